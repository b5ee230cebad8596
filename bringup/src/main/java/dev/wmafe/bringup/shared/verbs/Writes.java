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
import dev.wmafe.chips.Chips;
import dev.wmafe.imaging.shared.LogicCaptures;
import dev.wmafe.imaging.shared.Oddity;
import dev.wmafe.imaging.shared.SerialTrace;
import dev.wmafe.shared.files.Input;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.transport.Frame;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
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
  private static final String CHECK_THE_PROBES =
      "Check the probes and --channels: SEN pulses high after each frame.";

  /** Reads the operand, which is a list or a logic capture, and has writes. */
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
      Writes captured = ofCapture(input, channels, arguments.genericChip().isPresent());
      if (captured.writes.isEmpty()) {
        throw onlyShortFrames(
            captured.name,
            captured.trace.orElseThrow(),
            arguments.genericChip().or(arguments::namedChip));
      }
      return captured;
    }
  }

  /** With no chip named, the frames are called short only if that is proved for the fastest. */
  private static AfeException onlyShortFrames(
      String name, SerialTrace trace, Optional<Chip<?>> named) {
    Chip<?> chip =
        named.orElseGet(
            () ->
                Collections.min(
                    Chips.all(), Comparator.comparingDouble(each -> each.timing().sckHighOrLow())));
    Finding cause = new SerialReport(trace, chip).shortFrames();
    return AfeException.invalid(
        noWrites(name, trace)
            + cause.message()
            + (cause.isError() ? "" : " The sample rate may be too low.")
            + (looksMiswired(trace) ? " " + CHECK_THE_PROBES : ""));
  }

  /** Firmware that miscounts still sends a byte or so, and does not clock during the pulse. */
  private static boolean looksMiswired(SerialTrace trace) {
    return trace.seen(Oddity.SHORT).clocks() < Byte.SIZE || trace.seen(Oddity.SCK_DURING_SEN).any();
  }

  private static String noWrites(String name, SerialTrace trace) {
    return name + " has no writes, and " + Numbers.count(trace.frames().size(), "read") + ". ";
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
    if (writes.isEmpty() && trace.isPresent()) {
      findings.add(
          new Finding(
              Finding.Severity.ERROR,
              "no-writes",
              "SEN",
              "No write could be decoded."
                  + (looksMiswired(trace.get()) ? " " + CHECK_THE_PROBES : "")));
    }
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
    // Short frames are a fault of the traffic, which a check reports, and not of the file.
    if (writes.isEmpty() && !trace.seen(Oddity.SHORT).any()) {
      throw AfeException.invalid(noWrites(input.name(), trace) + CHECK_THE_PROBES);
    }
    return new Writes(
        input.name(), writes, "frame", writes::numberOf, Optional.empty(), Optional.of(trace));
  }
}
