package dev.wmafe.bringup.shared.camera;

import dev.wmafe.AfeException;
import dev.wmafe.pixels.LineListener;
import dev.wmafe.pixels.LineRequest;
import dev.wmafe.pixels.LineSource;
import dev.wmafe.pixels.PixelLine;
import dev.wmafe.pixels.PixelSource;
import dev.wmafe.shared.text.Numbers;
import java.util.OptionalInt;

/** A stream from something that captures one line each time it is asked, and sees to the light. */
record LineByLine(LineSource lines) implements PixelSource {
  @Override
  public void read(LineRequest request, LineListener listener) {
    OptionalInt length = request.pixels();
    for (long sequence = 0; sequence < request.lines() && listener.wantsMore(); sequence++) {
      PixelLine line = lines.capture(request.light(), request.colour());
      if (line.pixels() != length.orElse(line.pixels())
          || line.columns() != request.state().samplesPerPixel()) {
        throw new AfeException(
            AfeException.Kind.CAPTURE,
            "The captured line has %s in %s, and %d in %d are needed. Change the capture, or what is asked of it."
                .formatted(
                    Numbers.count(line.pixels(), "pixel"),
                    Numbers.count(line.columns(), "column"),
                    length.orElse(line.pixels()),
                    request.state().samplesPerPixel()));
      }
      length = OptionalInt.of(line.pixels());
      listener.line(sequence, line.codes(), line.columns());
    }
  }

  @Override
  public boolean marksLines() {
    return true;
  }

  @Override
  public boolean switchesLight() {
    return true;
  }
}
