package dev.wmafe.bringup.internal.export;

import dev.wmafe.AfeException;
import dev.wmafe.Snapshot;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.transport.Frame;
import dev.wmafe.transport.SerialTiming;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A profile's writes under the user's name, and the pieces of text that formats share. */
public final class ExportedWrites {
  /** A sender meets every limit this many times over, for skew, slow edges and clock tolerance. */
  private static final int MARGIN = 2;

  private static final Pattern SHORT_LINE = Pattern.compile("\\S.{0,79}(?= |$)|\\S{80}");

  final Snapshot<?> state;
  final List<Frame.Write> writes;
  final String description;
  final String name;

  public ExportedWrites(Snapshot<?> state, String description, String name) {
    this(state, state.writes(), description, name);
  }

  private ExportedWrites(
      Snapshot<?> state, List<Frame.Write> writes, String description, String name) {
    if (!name.matches("[A-Za-z][A-Za-z0-9_]{0,62}")) {
      throw AfeException.invalid(
          Names.quote(name)
              + " cannot name a table. Use a letter, then up to 62 letters, digits and"
              + " underscores.");
    }
    this.state = state;
    this.description = description;
    this.name = name;
    this.writes = writes;
  }

  /** A sender runs at power-up, when the datasheets recommend a software reset before any write. */
  ExportedWrites afterAReset() {
    Frame.Write reset =
        state.chip().registers().stream()
            .map(register -> new Frame.Write(register.address(), 0))
            .filter(write -> state.chip().overwritesEverything(List.of(write)))
            .findFirst()
            .orElseThrow();
    return new ExportedWrites(
        state, Stream.concat(Stream.of(reset), writes.stream()).toList(), description, name);
  }

  /** The one wait that a sender puts between edges. Half a period of SCK is one step. */
  int stepNanos() {
    SerialTiming limits = state.chip().timing();
    double longest =
        Math.max(
            1e9 / limits.fastestWrite().hertz() / 2,
            Math.max(limits.senWidth(), Math.max(limits.sckToSen(), limits.senToSck())));
    return (int) Math.ceil(MARGIN * longest);
  }

  /** The rows of an array in C or Java. */
  String pairs() {
    return writes.stream()
        .map(
            write ->
                "    {%s, %s}, // %s\n"
                    .formatted(
                        Numbers.hex(write.address()),
                        Numbers.hex(write.data()),
                        state.describe(write)))
        .collect(Collectors.joining());
  }

  /** The items of a Verilog case statement that sets {@code frame} by an index of five bits. */
  String cases() {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < writes.size(); i++) {
      Frame.Write write = writes.get(i);
      text.append(
          "      5'd%s: frame = {6'h%s, 8'h%s};  // %s\n"
              .formatted(
                  i,
                  Numbers.hexDigits(write.address()),
                  Numbers.hexDigits(write.data()),
                  state.describe(write)));
    }
    return text + "      default: frame = 14'h0000;\n";
  }

  /** The description as comments, line for line. */
  String descriptionComments() {
    return comments(description.lines().map(ExportedWrites::harmless));
  }

  /**
   * The first lines of a sender. The description is wrapped, since a Verilog tool can fail on a
   * very long line, and loses what a synthesiser might obey even inside a comment.
   */
  String senderTitle() {
    return "// "
        + state.chip()
        + " set-up, exported by afe. It sends a software reset, then writes every register.\n"
        + comments(
            description
                .lines()
                .map(line -> harmless(line).replace('`', '\''))
                .map(line -> line.replaceAll("(?i)(translate|synthesis)_(?=o[nf])", "$1-"))
                .flatMap(line -> SHORT_LINE.matcher(line).results().map(MatchResult::group)));
  }

  /** The label keeps the user's words from the start of a comment, where tools look for pragmas. */
  private static String comments(Stream<String> lines) {
    return lines.map(line -> "// Description: " + line + "\n").collect(Collectors.joining());
  }

  /** A backslash, or a trigraph for one, could end a comment early in Java or extend it in C. */
  private static String harmless(String line) {
    return line.replaceAll("[^ -~]", "?").replace('\\', '/').replaceAll("\\?(?=\\?)", "? ");
  }
}
