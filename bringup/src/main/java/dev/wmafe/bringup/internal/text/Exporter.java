package dev.wmafe.bringup.internal.text;

import dev.wmafe.AfeException;
import dev.wmafe.Snapshot;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.transport.Frame;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;

/** A profile's writes as a table for firmware. */
public final class Exporter {
  private final Snapshot<?> state;
  private final List<Frame.Write> writes;
  private final String description;
  private final String name;

  public Exporter(Snapshot<?> state, String description, String name) {
    if (!name.matches("[A-Za-z][A-Za-z0-9_]{0,62}")) {
      throw AfeException.invalid(
          Names.quote(name)
              + " cannot name a table. Use a letter, then up to 62 letters, digits and"
              + " underscores.");
    }
    this.state = state;
    this.description = description;
    this.name = name;
    writes = state.writes();
  }

  public String toC() {
    return header("{address, value}")
        + "#include <stdint.h>\n\n#define "
        + name.toUpperCase(Locale.ROOT)
        + "_WRITE_COUNT "
        + writes.size()
        + "\n\nconst uint8_t "
        + name
        + "_writes[][2] = {\n"
        + pairs("    ")
        + "};\n";
  }

  public String toJava() {
    String type =
        Arrays.stream(name.split("_+"))
                .map(part -> part.substring(0, 1).toUpperCase(Locale.ROOT) + part.substring(1))
                .collect(Collectors.joining())
            + "Writes";
    return header("{address, value}")
        + "final class "
        + type
        + " {\n  static final int[][] WRITES = {\n"
        + pairs("    ")
        + "  };\n\n  private "
        + type
        + "() {}\n}\n";
  }

  public String toVerilog() {
    StringBuilder text = new StringBuilder(header("{address[5:0], value[7:0]}"));
    text.append(
        "module "
            + name
            + "_writes (\n"
            + "    input  wire [ 4:0] index,\n"
            + "    output reg  [13:0] frame,\n"
            + "    output wire        valid\n"
            + ");\n"
            + "  assign valid = index < 5'd"
            + writes.size()
            + ";\n\n  always @* begin\n    case (index)\n");
    for (int i = 0; i < writes.size(); i++) {
      Frame.Write write = writes.get(i);
      text.append(
          "      5'd"
              + i
              + ": frame = {6'h"
              + Numbers.hexDigits(write.address())
              + ", 8'h"
              + Numbers.hexDigits(write.data())
              + "};  // "
              + state.describe(write)
              + "\n");
    }
    return text + "      default: frame = 14'h0000;\n    endcase\n  end\nendmodule\n";
  }

  public String toCsv() {
    StringBuilder text = new StringBuilder("address,value,meaning,description\n");
    for (Frame.Write write : writes) {
      String note = write.equals(writes.get(0)) ? cell(description) : "";
      text.append(
              CSVFormat.DEFAULT.format(
                  Numbers.hex(write.address()),
                  Numbers.hex(write.data()),
                  state.describe(write),
                  note))
          .append('\n');
    }
    return text.toString();
  }

  private String pairs(String indent) {
    return writes.stream()
        .map(
            write ->
                indent
                    + "{"
                    + Numbers.hex(write.address())
                    + ", "
                    + Numbers.hex(write.data())
                    + "}, // "
                    + state.describe(write)
                    + "\n")
        .collect(Collectors.joining());
  }

  private String header(String layout) {
    String about =
        description
            .lines()
            .map(line -> "// Description: " + comment(line) + "\n")
            .collect(Collectors.joining());
    return "// "
        + state.chip()
        + " set-up, exported by afe. Send each "
        + layout
        + " in order: 14 bits,\n"
        + "// most significant first, then pulse SEN. Every register is written, so no reset is"
        + " needed.\n"
        + about;
  }

  /** A backslash, or a trigraph for one, could end a comment early in Java or extend it in C. */
  private static String comment(String line) {
    return line.replaceAll("[^ -~]", "?").replace('\\', '/').replaceAll("\\?(?=\\?)", "? ");
  }

  /** A spreadsheet would run a cell that starts like a formula, even after a semicolon. */
  private static String cell(String text) {
    return Names.printable(text.replaceAll("\\s", " "))
        .replaceAll("(^|;)(?=[ \"]{0,64}[=+@-])", "$1'");
  }
}
