package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Clocks;
import dev.wmafe.Finding;
import dev.wmafe.board.shared.Registers;
import dev.wmafe.bringup.WriteList;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.ClockOptions;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Reports;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.transport.Frame;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * {@code write}, {@code read}, {@code replay} and {@code explain} for the generic chip. Nothing is
 * known of the part, so they send only the frames that were asked for, and vouch for none.
 */
final class GenericSteps {
  private static final Logger LOG = LoggerFactory.getLogger(GenericSteps.class);
  private static final int A4 = 0x10;
  private static final int MOST_LISTED = 16;

  private GenericSteps() {}

  static Step write(Chip<?> chip, List<Frame.Write> writes, Arguments arguments) {
    refuseClocks(arguments);
    return Step.of(
        preflight -> preflight.writeWithoutMap(chip),
        context -> {
          context.registers(chip).write(writes, Clocks.UNKNOWN);
          String sent =
              writes.size() > MOST_LISTED
                  ? Numbers.count(writes.size(), "frame")
                  : writes.stream().map(Frame.Write::toString).collect(Collectors.joining(" "));
          return Report.of(
              List.of("Sent " + sent + ". Nothing was checked or read back: there is no map."),
              () ->
                  Json.about(chip)
                      .put("verified", false)
                      .put("unverified", Json.each(writes, Reports::writeJson))
                      .put("writes", Json.each(writes, Reports::writeJson))
                      .put("fields", new Json()));
        });
  }

  static Step replay(Chip<?> chip, Arguments arguments) {
    Writes list = Writes.ofList(arguments);
    Step sending = write(chip, list.writes(), arguments);
    return Step.of(
        sending::foresee,
        context -> {
          warnOfReadsLeftOut(list);
          return list.withExtract(sending.run(context));
        });
  }

  private static void refuseClocks(Arguments arguments) {
    for (Syntax.Option clock : List.of(ClockOptions.MCLK, ClockOptions.PIXEL_RATE)) {
      if (arguments.has(clock)) {
        throw AfeException.invalid(
            clock.name()
                + " needs a register map to be checked against, and --chip generic has none. Leave"
                + " it out.");
      }
    }
  }

  /** Where a list shows only the wire, its reader has had to tell reads from writes by a4. */
  private static void warnOfReadsLeftOut(Writes list) {
    List<String> leftOut =
        list.extract()
            .filter(taken -> List.of("spi", "log").contains(taken.form()))
            .map(WriteList.Extract::leftOut)
            .orElse(List.of());
    if (leftOut.stream().anyMatch(item -> item.matches("\\d+ reads? .*"))) {
      LOG.warn(
          "Reads were left out, and among SPI words any frame with a4 set counts as one. If this"
              + " part takes those as writes, give the list as pairs, such as 0x30=0x12.");
    }
  }

  static Step read(Chip<?> chip, Arguments arguments) {
    List<Frame.Read> reads =
        arguments.operands().stream().map(word -> new Frame.Read(WriteVerb.hex(word))).toList();
    return Step.of(
        preflight -> preflight.board().ifPresent(board -> requireSdo(board.registers(chip))),
        context -> context.board().atomically(() -> read(context.registers(chip), reads)));
  }

  private static Report read(Registers<?> registers, List<Frame.Read> reads) {
    requireSdo(registers);
    List<Frame.Write> heard = new ArrayList<>();
    List<String> lines = new ArrayList<>();
    Map<Integer, Integer> latest = new LinkedHashMap<>();
    for (Frame.Read read : reads) {
      Frame.Write answer = new Frame.Write(read.address(), registers.readUndocumented(read));
      heard.add(answer);
      lines.add(answer.toString());
      latest.put(answer.address(), answer.data());
    }
    int first = heard.get(0).data();
    if ((first == 0 || first == 0xFF) && heard.stream().allMatch(each -> each.data() == first)) {
      LOG.warn(
          "Every byte was {}, which is also what a stuck or unwired SDO gives, or a part with no"
              + " read-back. Read a register that should hold something else.",
          Numbers.hexDigits(first));
    }
    lines.add("These are the bytes as they came on SDO. Nothing shows that a chip answered.");
    lines.add("A part with no read-back may take a read as a write of 00 to the address + 0x10.");
    return Report.of(
        lines,
        () ->
            Json.about(registers.chip())
                .put("source", "sdo")
                .put("verified", false)
                .put("registers", Reports.registersJson(latest))
                .put("reads", Json.each(heard, Reports::writeJson)));
  }

  private static void requireSdo(Registers<?> registers) {
    if (!registers.canReadBack()) {
      throw AfeException.invalid(
          "Nothing can be read: SDO is not wired, and --chip generic keeps no shadow. Wire SDO, and"
              + " leave sdo=none out of the port.");
    }
  }

  static Step explain(Chip<?> chip, Arguments arguments) {
    refuseClocks(arguments);
    Writes list = Writes.read(arguments);
    return context -> {
      warnOfReadsLeftOut(list);
      return list.withExtract(
          new Report(out -> print(list, chip, out), () -> json(list, chip), Report.DONE));
    };
  }

  private static String meaning(Frame.Write frame) {
    String write = "writes " + Numbers.hex(frame.data()) + " to " + Numbers.hex(frame.address());
    return (frame.address() & A4) == 0
        ? write
        : "a4 is set: reads " + Numbers.hex(frame.address() & ~A4) + ", or on some parts " + write;
  }

  private static boolean isInDoubt(Writes list, int index) {
    return list.trace()
        .filter(trace -> trace.isInDoubt(list.number().applyAsInt(index)))
        .isPresent();
  }

  private static void print(Writes list, Chip<?> chip, Consumer<String> out) {
    out.accept("By address, with no register map:");
    for (int index = 0; index < list.writes().size(); index++) {
      int number = list.number().applyAsInt(index);
      Frame.Write frame = list.writes().get(index);
      out.accept(
          list.unit()
              + " "
              + number
              + (number < 10 ? "   " : "  ")
              + frame
              + "  "
              + meaning(frame)
              + (isInDoubt(list, index) ? "  (bits in doubt)" : ""));
    }
    out.accept("");
    Optional<SerialReport> serial = list.serial(chip);
    List<String> table = serial.map(SerialReport::table).orElse(List.of());
    if (!table.isEmpty()) {
      table.forEach(out);
      out.accept("Timing is judged against the slowest limits that we know, not this part's own.");
      out.accept("");
    }
    serial.flatMap(SerialReport::padding).ifPresent(out);
    list.wireFindings(chip).stream().map(Finding::toString).forEach(out);
    serial.flatMap(SerialReport::unchecked).ifPresent(out);
    out.accept("No write was judged. With no chip named, explain ranks the maps that they fit.");
  }

  private static Json json(Writes list, Chip<?> chip) {
    Iterable<Json> frames =
        () ->
            IntStream.range(0, list.writes().size())
                .mapToObj(
                    index -> {
                      Frame.Write frame = list.writes().get(index);
                      return Reports.writeJson(frame)
                          .put(list.unit(), list.number().applyAsInt(index))
                          .put("meaning", meaning(frame))
                          .put("in_doubt", isInDoubt(list, index))
                          .put("may_be_read", (frame.address() & A4) != 0);
                    })
                .iterator();
    return Json.about(chip)
        .put("writes_judged", false)
        .put("writes", frames)
        .put("findings", Json.each(list.wireFindings(chip), Reports::findingJson))
        .put(
            "serial",
            list.serial(chip)
                .map(serial -> serial.json().put("against", "slowest_known"))
                .orElse(null));
  }
}
