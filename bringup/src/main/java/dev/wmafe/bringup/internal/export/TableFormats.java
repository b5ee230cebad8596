package dev.wmafe.bringup.internal.export;

import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.transport.Frame;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;

/** A profile's writes as a bare table, for firmware that sends them itself. */
public final class TableFormats {
  private TableFormats() {}

  public static String toC(ExportedWrites table) {
    return header(table, "{address, value}")
        + "#include <stdint.h>\n\n#define "
        + table.name.toUpperCase(Locale.ROOT)
        + "_WRITE_COUNT "
        + table.writes.size()
        + "\n\nconst uint8_t "
        + table.name
        + "_writes[][2] = {\n"
        + table.pairs()
        + "};\n";
  }

  public static String toJava(ExportedWrites table) {
    String type =
        Arrays.stream(table.name.split("_+"))
                .map(part -> part.substring(0, 1).toUpperCase(Locale.ROOT) + part.substring(1))
                .collect(Collectors.joining())
            + "Writes";
    return header(table, "{address, value}")
        + "final class "
        + type
        + " {\n  static final int[][] WRITES = {\n"
        + table.pairs()
        + "  };\n\n  private "
        + type
        + "() {}\n}\n";
  }

  public static String toVerilog(ExportedWrites table) {
    return header(table, "{address[5:0], value[7:0]}")
        + "module "
        + table.name
        + "_writes (\n"
        + "    input  wire [ 4:0] index,\n"
        + "    output reg  [13:0] frame,\n"
        + "    output wire        valid\n"
        + ");\n"
        + "  assign valid = index < 5'd"
        + table.writes.size()
        + ";\n\n  always @* begin\n    case (index)\n"
        + table.cases()
        + "    endcase\n  end\nendmodule\n";
  }

  public static String toCsv(ExportedWrites table) {
    StringBuilder text = new StringBuilder("address,value,meaning,description\n");
    for (Frame.Write write : table.writes) {
      String note = write.equals(table.writes.get(0)) ? cell(table.description) : "";
      text.append(
              CSVFormat.DEFAULT.format(
                  Numbers.hex(write.address()),
                  Numbers.hex(write.data()),
                  table.state.describe(write),
                  note))
          .append('\n');
    }
    return text.toString();
  }

  private static String header(ExportedWrites table, String layout) {
    return "// "
        + table.state.chip()
        + " set-up, exported by afe. Send each "
        + layout
        + " in order: 14 bits,\n"
        + "// most significant first, then pulse SEN. Every register is written, so no reset is"
        + " needed.\n"
        + table.descriptionComments();
  }

  /** A spreadsheet would run a cell that starts like a formula, even after a semicolon. */
  private static String cell(String text) {
    return Names.printable(text.replaceAll("\\s", " "))
        .replaceAll("(^|;)(?=[ \"]{0,64}[=+@-])", "$1'");
  }
}
