package dev.wmafe.cli.campaign;

import dev.wmafe.board.shared.Board;
import dev.wmafe.imaging.Targets;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.SplittableRandom;

/** Someone at the page, pressing its buttons at random. */
final class PageRun {
  private PageRun() {}

  static void run(Bench bench, Faults faults, Judge judge, SplittableRandom random)
      throws IOException {
    judge.newProgram("page");
    Lines lines = new Lines(bench, random);
    try (Board board = Board.opening(() -> new WatchedBridge(bench, faults, judge));
        PageClient page = new PageClient(board, bench.chip)) {
      faults.newProgram(board::cancelJob, false);
      for (int left = 2 + random.nextInt(8); left > 0; left--) {
        String action =
            List.of(
                    "set",
                    "set",
                    "set",
                    "write",
                    "load",
                    "load",
                    "reset",
                    "undo",
                    "read",
                    "restore",
                    "calibrate",
                    "probe")
                .get(random.nextInt(12));
        faults.beforeLine(action);
        judge.beginLine(action + " on the page");
        Claim claim = press(action, page, board, bench, lines);
        judge.note(claim.toString());
        judge.endLine(claim);
      }
      faults.mend();
    }
    faults.afterProgram();
  }

  private static Claim press(String action, PageClient page, Board board, Bench bench, Lines lines)
      throws IOException {
    if (action.equals("calibrate")) {
      String outcome = page.calibrate(Targets.usual(bench.chip)).orElse("");
      return Claim.ofView(page.view(), outcome.startsWith("Calibrated"), outcome);
    }
    if (action.equals("probe")) {
      board.probe();
      return Claim.ofView(page.view(), false, "");
    }
    String write = lines.write();
    PageClient.Answer answer =
        switch (action) {
          case "set" -> page.set(lines.setting());
          case "write" -> page.write(write);
          case "load" -> page.change("PUT profile", Files.readString(lines.profile()));
          case "read" -> page.change("POST refresh", "");
          case "restore" -> page.change("POST rewrite", "");
          default -> page.change("POST " + action, "");
        };
    // Reading the chip, and writing the shown values again, leave the last good state alone.
    boolean changes = !action.equals("read") && !action.equals("restore");
    return Claim.ofView(answer.view(), answer.done() && changes, "");
  }
}
