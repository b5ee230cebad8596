package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.AfeException;
import dev.wmafe.bringup.WriteList;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.imaging.SerialCapture;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.transport.Frame;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The writes of a list or of a logic capture.
 *
 * @param unit what they are counted in: line or frame
 * @param number gives that count, from 1, for an index
 */
record Writes(List<Frame.Write> writes, String unit, IntUnaryOperator number) {
  private static final Logger LOG = LoggerFactory.getLogger(Writes.class);

  static Writes read(Arguments arguments) {
    Path file = arguments.path(arguments.operands().get(0));
    Optional<SerialCapture> capture = SerialCapture.read(file, ImagingOptions.channels(arguments));
    if (capture.isEmpty()) {
      WriteList list = ReplayVerb.read(arguments);
      return new Writes(list.writes(), "line", list::lineOf);
    }
    List<Frame> frames = capture.get().frames();
    if (capture.get().shortFrames() > 0) {
      LOG.warn(
          "{}: {} came after fewer than 14 clocks, and cannot be read.",
          file,
          Numbers.count(capture.get().shortFrames(), "SEN pulse"));
    }
    int[] indices =
        IntStream.range(0, frames.size())
            .filter(i -> frames.get(i) instanceof Frame.Write)
            .toArray();
    if (indices.length == 0) {
      throw AfeException.invalid(
          file
              + " has no writes, and "
              + Numbers.count(frames.size(), "read")
              + ". Check the probes and --channels: SEN pulses high after each frame.");
    }
    return new Writes(
        Arrays.stream(indices).mapToObj(i -> (Frame.Write) frames.get(i)).toList(),
        "frame",
        i -> indices[i] + 1);
  }
}
