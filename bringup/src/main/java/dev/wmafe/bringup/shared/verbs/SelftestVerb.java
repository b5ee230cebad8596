package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.Chip;
import dev.wmafe.Coupling;
import dev.wmafe.board.shared.Board;
import dev.wmafe.board.shared.Registers;
import dev.wmafe.bringup.shared.camera.Camera;
import dev.wmafe.bringup.shared.camera.CameraOptions;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import dev.wmafe.bringup.shared.measuring.ReportPage;
import dev.wmafe.imaging.shared.selftest.Selftest;
import dev.wmafe.imaging.shared.selftest.SelftestResult;
import java.util.Optional;
import java.util.function.Supplier;

/** {@code afe selftest}. */
final class SelftestVerb implements Verb {
  private static final Syntax.Option COUPLING =
      new Syntax.Option(
          "--coupling",
          "ac|dc",
          "With ac a sensor is behind a capacitor, and the clamp is not swept. Default: that of a"
              + " profile applied in this script or shell, or else dc.");

  @Override
  public String name() {
    return "selftest";
  }

  @Override
  public Syntax syntax() {
    return ImagingOptions.withCamera(
        Syntax.of(
                "Show that the board converts, with the chip's own DACs as the signal.",
                "Checks each colour's offset, gain and noise, and the lines of the pixel bus. Keep"
                    + " any sensor dark. A fault gives exit status 1. The registers are put back.",
                "Example: afe selftest --source bridge:")
            .with(COUPLING)
            .with(ReportPage.OPTIONS));
  }

  @Override
  public Step parse(Arguments arguments) {
    return parse(arguments, arguments.chip());
  }

  private static <C> Step parse(Arguments arguments, Chip<C> chip) {
    Selftest.check(chip.defaults(), Coupling.DC);
    Optional<Coupling> given = arguments.choice(COUPLING, Coupling.values());
    CameraOptions options = ImagingOptions.camera(arguments, chip);
    Optional<Supplier<ReportPage>> page = ReportPage.parse(arguments);
    return Step.of(
        preflight -> {
          ImagingOptions.foreseeCamera(
              preflight, options, chip, camera -> camera.requireLive("A self-test"));
          Coupling coupling = given.or(preflight::coupling).orElse(Coupling.DC);
          preflight.state(chip).ifPresent(state -> Selftest.check(state, coupling));
          // It writes, but leaves no new state to follow.
          preflight.writeWithoutMap(chip);
        },
        context -> {
          Board board = context.board();
          Coupling coupling = given.or(board::coupling).orElse(Coupling.DC);
          return SelftestReport.of(
              board.atomically(
                  () -> {
                    try (Camera camera = Camera.open(options, chip, context)) {
                      camera.requireLive("A self-test");
                      Registers<C> registers = board.registers(chip);
                      SelftestResult result = Selftests.run(registers, camera, coupling);
                      page.ifPresent(
                          start ->
                              SelftestReport.fill(
                                      start.get(), result, MeasureVerb.origin(arguments, camera))
                                  .save(
                                      result.captures() > 0
                                          ? Optional.of(registers.known())
                                          : Optional.empty()));
                      return result;
                    }
                  }));
        });
  }
}
