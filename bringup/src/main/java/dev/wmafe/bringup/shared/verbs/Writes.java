package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.AfeException;
import dev.wmafe.bringup.WriteList;
import dev.wmafe.bringup.internal.packed.NumberedWrites;
import dev.wmafe.bringup.internal.text.Source;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.imaging.SerialCapture;
import dev.wmafe.imaging.shared.LogicCaptures;
import dev.wmafe.shared.files.Input;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.transport.Frame;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The writes of a list or of a logic capture.
 *
 * @param unit what they are counted in: line or frame
 * @param number gives that count, from 1, for an index
 */
record Writes(
    String name,
    List<Frame.Write> writes,
    String unit,
    IntUnaryOperator number,
    Optional<WriteList.Extract> extract) {
  private static final Logger LOG = LoggerFactory.getLogger(Writes.class);

  /** Reads the operand, which is a list or a logic capture. */
  static Writes read(Arguments arguments) {
    Map<String, String> channels = ImagingOptions.channels(arguments);
    try (Input input = open(arguments)) {
      return LogicCaptures.isLogic(input, channels)
          ? ofCapture(input, channels, arguments)
          : ofList(input, arguments);
    }
  }

  /** Reads the operand, which is a list. */
  static Writes ofList(Arguments arguments) {
    try (Input input = open(arguments)) {
      if (LogicCaptures.isLogic(input, Map.of())) {
        throw AfeException.invalid(
            input + " is a logic capture, and no write list. 'afe explain' shows its writes.");
      }
      return ofList(input, arguments);
    }
  }

  /** Starts a report by saying what was taken from a loose form. */
  Report withExtract(Report report) {
    if (extract.isEmpty()) {
      return report;
    }
    WriteList.Extract taken = extract.get();
    Json json =
        new Json()
            .put("form", taken.form())
            .put("function", taken.function().orElse(null))
            .put("writes", writes.size())
            .put("left_out", taken.leftOut());
    return new Report(
        out -> {
          out.accept(taken.toString());
          report.text().accept(out);
        },
        () -> report.json().get().put("taken", json),
        report.status());
  }

  private static Input open(Arguments arguments) {
    return arguments.input(arguments.operands().get(0)).get();
  }

  private static Writes ofList(Input input, Arguments arguments) {
    WriteList.Radix radix = ReplayVerb.radix(arguments);
    WriteList list =
        WriteList.parse(
            input.name(),
            Source.read(input.name(), input.stream(done -> {})).text(),
            radix,
            arguments.option(ReplayVerb.FUNCTION, name -> name).orElse(""));
    return new Writes(input.name(), list.writes(), "line", list::lineOf, list.extract());
  }

  private static Writes ofCapture(Input input, Map<String, String> channels, Arguments arguments) {
    String file = input.name();
    if (arguments.has(ReplayVerb.FUNCTION)) {
      throw AfeException.invalid(
          file + " is a logic capture, which has no functions. Leave out --function.");
    }
    SerialCapture capture =
        SerialCapture.read(file, input.stream(done -> {}), channels)
            .orElseThrow(
                () ->
                    AfeException.invalid(
                        file + " has no channel SCK. Name SCK, SDI and SEN with --channels."));
    List<Frame> frames = capture.frames();
    if (capture.shortFrames() > 0) {
      LOG.warn(
          "{}: {} came after fewer than 14 clocks, and cannot be read.",
          file,
          Numbers.count(capture.shortFrames(), "SEN pulse"));
    }
    NumberedWrites writes = new NumberedWrites();
    for (int i = 0; i < frames.size(); i++) {
      if (frames.get(i) instanceof Frame.Write write) {
        writes.append(write.address(), write.data(), i + 1);
      }
    }
    if (writes.isEmpty()) {
      throw AfeException.invalid(
          file
              + " has no writes, and "
              + Numbers.count(frames.size(), "read")
              + ". Check the probes and --channels: SEN pulses high after each frame.");
    }
    return new Writes(file, writes, "frame", writes::numberOf, Optional.empty());
  }
}
