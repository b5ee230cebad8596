package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Finding;
import dev.wmafe.bringup.WriteList;
import dev.wmafe.bringup.internal.packed.NumberedWrites;
import dev.wmafe.bringup.internal.text.Source;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.imaging.shared.LogicCaptures;
import dev.wmafe.imaging.shared.Oddity;
import dev.wmafe.imaging.shared.SerialTrace;
import dev.wmafe.shared.files.Input;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.transport.Frame;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The writes of a list or of a logic capture.
 *
 * @param unit what they are counted in: line or frame
 * @param number gives that count, from 1, for an index
 * @param trace the capture, if it is one
 */
record Writes(
    String name,
    List<Frame.Write> writes,
    String unit,
    IntUnaryOperator number,
    Optional<WriteList.Extract> extract,
    Optional<SerialTrace> trace) {
  /** Reads the operand, which is a list or a logic capture. */
  static Writes read(Arguments arguments) {
    Map<String, String> channels = ImagingOptions.channels(arguments);
    try (Input input = open(arguments)) {
      if (!LogicCaptures.isLogic(input, channels)) {
        return ofList(input, arguments);
      }
      if (arguments.has(ReplayVerb.FUNCTION)) {
        throw AfeException.invalid(
            input + " is a logic capture, which has no functions. Leave out --function.");
      }
      return ofCapture(input, channels, arguments.genericChip().isPresent());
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
    return new Report(
        out -> {
          out.accept(extract.get().toString());
          report.text().accept(out);
        },
        () -> report.json().get().put("taken", extractJson()),
        report.status());
  }

  @Nullable Json extractJson() {
    return extract
        .map(
            taken ->
                new Json()
                    .put("form", taken.form())
                    .put("function", taken.function().orElse(null))
                    .put("writes", writes.size())
                    .put("left_out", taken.leftOut()))
        .orElse(null);
  }

  /** What a capture shows of the serial port. */
  Optional<SerialReport> serial(Chip<?> chip) {
    return trace.map(captured -> new SerialReport(captured, chip));
  }

  /** What is wrong with how the writes were sent, for a capture or an analyser's SPI words. */
  List<Finding> wireFindings(Chip<?> chip) {
    List<Finding> findings = new ArrayList<>();
    serial(chip).ifPresent(serial -> findings.addAll(serial.findings()));
    IntStream words =
        extract.filter(taken -> taken.form().equals("spi")).isPresent()
            ? writes.stream().mapToInt(Frame::bits)
            : trace.map(SerialTrace::twoByteWords).orElseGet(IntStream::empty);
    Padding.atTheWrongEnd(words, chip).ifPresent(findings::add);
    return findings;
  }

  private static Input open(Arguments arguments) {
    return arguments.input(arguments.operands().get(0)).get();
  }

  private static Writes ofList(Input input, Arguments arguments) {
    return ofList(Source.read(input.name(), input.stream(done -> {})), arguments);
  }

  static Writes ofList(Source source, Arguments arguments) {
    WriteList list =
        WriteList.parse(
            source.name(),
            source.text(),
            ReplayVerb.radix(arguments),
            arguments.option(ReplayVerb.FUNCTION, name -> name).orElse(""));
    return new Writes(
        source.name(), list.writes(), "line", list::lineOf, list.extract(), Optional.empty());
  }

  static Writes ofCapture(Input input, Map<String, String> channels) {
    return ofCapture(input, channels, false);
  }

  /** {@code everyFrame} keeps those with a4 set too, which an unknown part may take as writes. */
  private static Writes ofCapture(Input input, Map<String, String> channels, boolean everyFrame) {
    SerialTrace trace =
        SerialTrace.read(input, channels)
            .orElseThrow(
                () ->
                    AfeException.invalid(
                        input + " has no channel SCK. Name SCK, SDI and SEN with --channels."));
    List<Frame> frames = trace.frames();
    NumberedWrites writes = new NumberedWrites();
    for (int i = 0; i < frames.size(); i++) {
      Frame frame = frames.get(i);
      if (everyFrame || frame instanceof Frame.Write) {
        writes.append(frame.bits() >> 8, frame.bits() & 0xFF, i + 1);
      }
    }
    if (writes.isEmpty()) {
      long unread = trace.seen(Oddity.SHORT).count();
      throw AfeException.invalid(
          input
              + " has no writes, and "
              + Numbers.count(frames.size(), "read")
              + (unread == 0
                  ? ""
                  : ". "
                      + Numbers.count(unread, "SEN pulse")
                      + " came after fewer than 14 clocks, so the sample rate may be too low")
              + ". Check the probes and --channels: SEN pulses high after each frame.");
    }
    return new Writes(
        input.name(), writes, "frame", writes::numberOf, Optional.empty(), Optional.of(trace));
  }
}
