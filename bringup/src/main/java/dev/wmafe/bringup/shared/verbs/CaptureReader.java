package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.bringup.shared.command.Destination;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Wording;
import dev.wmafe.imaging.Confidence;
import dev.wmafe.imaging.DecodeListener;
import dev.wmafe.imaging.Decoded;
import dev.wmafe.imaging.Decoder;
import dev.wmafe.imaging.OutputTiming;
import dev.wmafe.imaging.PixelSink;
import dev.wmafe.imaging.shared.PixelFiles;
import dev.wmafe.shared.files.Input;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.shared.text.Quantity;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decodes one capture for a command, and words what was found in it. */
final class CaptureReader implements DecodeListener {
  private static final Logger LOG = LoggerFactory.getLogger(CaptureReader.class);

  private final Decoder decoder;
  private final Input input;
  private final DoubleConsumer progress;
  private Optional<OutputTiming> timing = Optional.empty();

  CaptureReader(Decoder decoder, Input input, DoubleConsumer progress) {
    this.decoder = decoder.withProgress(progress);
    this.input = input;
    this.progress = progress;
  }

  @Override
  public void timing(OutputTiming found) {
    timing = Optional.of(found);
  }

  /** A regular file is opened again by name, since a sigrok session is read out of order. */
  Decoded decode(PixelSink sink) {
    Decoder heard = decoder.withListener(this);
    return warned(
        input.regularFile().isPresent()
            ? heard.decode(input.regularFile().get(), sink)
            : heard.decode(input.name(), input.stream(progress), sink));
  }

  /** Standard output gets CSV. */
  Decoded decode(Destination out) {
    if (out.file().isEmpty()) {
      return PixelFiles.writeCsv(out.stream(), this::decode);
    }
    Decoder heard = decoder.withListener(this);
    return warned(
        input.regularFile().isPresent()
            ? heard.decode(input.regularFile().get(), out.file().get())
            : heard.decode(input.name(), input.stream(progress), out.file().get()));
  }

  private static Decoded warned(Decoded decoded) {
    decoded.warnings().forEach(warning -> LOG.warn("{}", warning));
    return decoded;
  }

  List<String> describe(Decoded decoded) {
    List<String> lines = new ArrayList<>();
    decoded.alignment().ifPresent(found -> lines.add(describe(found, decoded.columns())));
    timing
        .filter(found -> found.delayNanos().isPresent() && found.marginNanos().isPresent())
        .ifPresent(
            found ->
                lines.add(
                    "The outputs change "
                        + Quantity.fixed(found.delayNanos().getAsDouble(), 1)
                        + " ns after MCLK, and are sampled with a margin of "
                        + Quantity.fixed(found.marginNanos().getAsDouble(), 1)
                        + " ns."));
    if (decoded.overRange() > 0) {
      lines.add(
          "The chip flagged " + Numbers.count(decoded.overRange(), "sample") + " as out of range.");
    }
    return lines;
  }

  private static String describe(Decoded.Alignment found, int columns) {
    return "Read as "
        + Names.of(found.layout())
        + ", "
        + Numbers.count(found.bytesPerPixel(), "byte")
        + " a pixel, from byte "
        + Quantity.plain(found.start(), 12)
        + ". Alignment: "
        + Names.of(found.words())
        + "."
        + (columns > 1 && found.colours() != Confidence.GIVEN
            ? " Colour order: " + Names.of(found.colours()) + "."
            : "");
  }

  /** Adds all but the count of pixels. */
  Json putFindings(Json json, Decoded decoded) {
    Json stuck = new Json();
    decoded.stuckLines().forEach((line, high) -> stuck.put(line, high ? 1 : 0));
    return json.put("columns", decoded.columns())
        .put("alignment", decoded.alignment().map(CaptureReader::json).orElse(null))
        .put("timing", timing.map(CaptureReader::json).orElse(null))
        .put(
            "slips",
            Json.each(
                decoded.slips(),
                slip ->
                    new Json()
                        .put("offset", slip.offset())
                        .put("pixel", slip.pixel())
                        .put("bytes_lost", slip.bytesLost())))
        .put("stuck_lines", stuck)
        .put("over_range", decoded.overRange())
        .put("warnings", Json.each(decoded.warnings(), Wording::forCommands));
  }

  private static Json json(Decoded.Alignment found) {
    return new Json()
        .put("layout", Names.of(found.layout()))
        .put("bytes_per_pixel", found.bytesPerPixel())
        .put("start", found.start())
        .put("words", Names.of(found.words()))
        .put("colours", Names.of(found.colours()));
  }

  private static Json json(OutputTiming found) {
    return new Json()
        .put("delay_ns", orNull(found.delayNanos()))
        .put("margin_ns", orNull(found.marginNanos()));
  }

  private static @Nullable Double orNull(OptionalDouble value) {
    return value.isPresent() ? value.getAsDouble() : null;
  }
}
