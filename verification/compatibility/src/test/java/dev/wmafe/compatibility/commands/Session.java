package dev.wmafe.compatibility.commands;

import dev.wmafe.compatibility.Afe;
import dev.wmafe.compatibility.EmulatedUsb;
import dev.wmafe.compatibility.Finished;
import dev.wmafe.compatibility.Folders;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.SimulatedBoard;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One section of a table of invocations: lines of shell that run in order, in one folder. */
record Session(String name, List<Row> rows) {
  private static final Pattern ROW = Pattern.compile("(\\d) (.+)");
  private static final Pattern CORRECTION = Pattern.compile(" +corrected (\\S+) to (\\S+): .+");

  /**
   * One invocation.
   *
   * @param corrections where the release was wrong: "status", "lines" or a JSON path, and the right
   *     value
   */
  record Row(int status, String line, Map<String, String> corrections) {}

  static List<Session> parse(String table) {
    List<Session> sessions = new ArrayList<>();
    List<Row> rows = new ArrayList<>();
    for (String line : Folders.rows(table)) {
      Matcher row = ROW.matcher(line);
      Matcher correction = CORRECTION.matcher(line);
      if (line.startsWith("[")) {
        rows = new ArrayList<>();
        sessions.add(new Session(line, rows));
      } else if (row.matches() && !sessions.isEmpty()) {
        rows.add(new Row(Integer.parseInt(row.group(1)), row.group(2), new LinkedHashMap<>()));
      } else if (correction.matches() && !rows.isEmpty()) {
        rows.get(rows.size() - 1).corrections.put(correction.group(1), correction.group(2));
      } else {
        throw new IllegalArgumentException(
            "'" + line + "' is not a [section], a row in one, or a correction with its reason.");
      }
    }
    return sessions;
  }

  /** Runs every row, in a new folder that starts as a copy of {@code files}. */
  List<Finished> run(Afe afe, Path files, Path scratch) {
    Path folder = Folders.fresh(scratch);
    Folders.copy(files, folder);
    if (!name.startsWith("[usb")) {
      return rows.stream().map(row -> afe.run(folder, row.line)).toList();
    }
    try (EmulatedUsb usb = new EmulatedUsb(new SimulatedBoard(ChipModel.WM8199))) {
      return rows.stream().map(row -> usb.run(afe, folder, row.line)).toList();
    }
  }
}
