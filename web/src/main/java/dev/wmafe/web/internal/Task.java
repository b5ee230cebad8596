package dev.wmafe.web.internal;

import dev.wmafe.AfeException;
import dev.wmafe.Coupling;
import dev.wmafe.board.shared.Board;
import dev.wmafe.board.shared.Registers;
import dev.wmafe.bringup.shared.camera.Camera;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.measuring.Reference;
import dev.wmafe.bringup.shared.verbs.Calibrations;
import dev.wmafe.bringup.shared.verbs.SelftestReport;
import dev.wmafe.bringup.shared.verbs.Selftests;
import dev.wmafe.imaging.Calibrated;
import dev.wmafe.imaging.Calibration;
import dev.wmafe.imaging.Targets;
import dev.wmafe.imaging.shared.selftest.SelftestResult;
import dev.wmafe.pixels.Light;
import dev.wmafe.pixels.LineRequest;
import dev.wmafe.pixels.LineSource;
import dev.wmafe.pixels.PixelLine;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;

/**
 * The work of a job, which runs as a job of the board and so can be cancelled.
 *
 * @param work is given something to tell how many captures it has made
 */
public record Task(JobState.Kind kind, int expectedCaptures, Function<IntConsumer, Outcome> work) {

  /** {@code summary} is a sentence or two. */
  public record Outcome(String summary, Report report) {}

  public static <C> Task calibration(Bench<C> bench, CalibrationWish wish) {
    Camera camera = bench.captures().requireCamera();
    Board board = bench.board();
    boolean threeTimes =
        wish.lineByLine()
            || new Setup<>(board.state().registers(bench.chip())).isOn(Role.LINE_BY_LINE);
    return new Task(
        JobState.Kind.CALIBRATE,
        (wish.darkPixels().isPresent() ? 3 : 6) * (threeTimes ? 3 : 1),
        progress -> {
          Calibration plan = wish.plan().withCoupling(couplingOf(board)).withProgress(progress);
          Calibrated<C> result =
              Calibrations.run(board, bench.chip(), plan, camera, wish.darkPixels());
          result.warning().ifPresent(bench.warnings()::withdraw); // the summary has it
          return new Outcome(summary(result), Calibrations.report(result));
        });
  }

  private static Coupling couplingOf(Board board) {
    return board.coupling().orElse(Coupling.DC);
  }

  private static String summary(Calibrated<?> result) {
    String levels =
        result.channels().stream()
            .map(
                each ->
                    "%s %d to %d"
                        .formatted(
                            Names.of(each.colour()),
                            Math.round(each.black()),
                            Math.round(each.white())))
            .collect(Collectors.joining(", "));
    return "Calibrated in "
        + Numbers.count(result.captures(), "capture")
        + ": "
        + levels
        + "."
        + misses(result)
        + result.warning().map(warning -> " " + Problems.wording(warning)).orElse("");
  }

  /** Coarse gains can leave white visibly off the line that the plot has for it. */
  private static String misses(Calibrated<?> result) {
    Targets targets = result.targets();
    StringBuilder text = new StringBuilder();
    for (Calibrated.Channel each : result.channels()) {
      long percent =
          Math.round(
              100
                  * Math.abs(
                      (each.white() - targets.white()) / (targets.white() - targets.black())));
      if (percent > 3) {
        text.append(
            " The gain's steps leave %s's white %d%% off its target."
                .formatted(Names.of(each.colour()), percent));
      }
    }
    return text.toString();
  }

  public static <C> Task selftest(Bench<C> bench) {
    Camera camera = bench.captures().requireCamera();
    camera.requireLive("A self-test");
    Board board = bench.board();
    return new Task(
        JobState.Kind.SELFTEST,
        0,
        progress -> {
          int[] captures = {0};
          LineSource counted =
              (light, colour) -> {
                PixelLine line = camera.capture(light, colour);
                progress.accept(++captures[0]);
                return line;
              };
          SelftestResult result =
              board.atomically(
                  () -> Selftests.run(board.registers(bench.chip()), counted, couplingOf(board)));
          return new Outcome(
              SelftestReport.verdict(result)
                  + result.faults().stream()
                      .map(fault -> " " + Problems.wording(fault.message()))
                      .collect(Collectors.joining()),
              SelftestReport.of(result));
        });
  }

  public static <C> Task reference(Bench<C> bench, Light light) {
    Camera camera = bench.captures().requireCamera();
    camera.requireLive("A reference");
    camera.requireMarkedLines("A reference");
    return new Task(
        JobState.Kind.REFERENCE,
        Reference.LINES,
        progress -> {
          Registers<C> registers = bench.board().registers(bench.chip());
          Setup<C> setup = new Setup<>(registers.known());
          if (setup.autoCycles()) {
            throw AfeException.invalid(
                "While the chip auto-cycles, nothing tells which colour a line has. Set one colour"
                    + " first.");
          }
          LineRequest request = camera.request(setup.state()).withLight(light, setup.litColour());
          PixelLine levels =
              registers.trial(
                  "Taking a reference", device -> Reference.mean(camera, request, progress));
          bench.references().keep(light, levels, setup.state());
          String summary =
              "Took the " + Names.of(light) + " reference from " + Reference.LINES + " lines.";
          return new Outcome(
              summary,
              Report.of(
                  List.of(summary),
                  () ->
                      Json.about(bench.chip())
                          .put("light", Names.of(light))
                          .put("pixels", levels.pixels())));
        });
  }
}
