package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Clocks;
import dev.wmafe.Coupling;
import dev.wmafe.board.shared.Board;
import dev.wmafe.bringup.Profile;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.Destination;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import dev.wmafe.imaging.Calibrated;
import dev.wmafe.imaging.Calibration;
import dev.wmafe.imaging.Plots;
import dev.wmafe.pixels.LineSource;
import java.util.Optional;
import java.util.function.Function;

/** {@code afe calibrate}. */
final class CalibrateVerb implements Verb {
  private static final Syntax.Option BLACK =
      new Syntax.Option("--black", "CODE", "Where black should land. Default: 2000 of 65535.");
  private static final Syntax.Option WHITE =
      new Syntax.Option("--white", "CODE", "Where white should land. Default: 60000 of 65535.");
  private static final Syntax.Option DARK_PIXELS =
      new Syntax.Option(
          "--dark-pixels",
          "FIRST-LAST",
          "The sensor's masked pixels, such as 0-31. Halves the captures.");
  private static final Syntax.Option LINE_BY_LINE =
      Syntax.Option.flag(
          "--line-by-line", "Calibrate all three colours of a chip that converts one at a time.");
  private static final Syntax.Option PEAK =
      Syntax.Option.flag("--peak", "Take the highest peak for white, as a line spectrum needs.");
  private static final Syntax.Option COUPLING =
      new Syntax.Option(
          "--coupling",
          "ac|dc",
          "With ac the sensor is behind a capacitor, and the clamp is left alone. Default: that of"
              + " a profile applied in this script or shell, or else dc.");

  @Override
  public String name() {
    return "calibrate";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of(
            "Put black and white on their codes, by capturing lines.",
            "If that cannot be done, the exit status is 1 and the registers are put back.",
            "Example: afe calibrate --black 2000 --white 60000 --capture-cmd ./grab-line")
        .with(
            BLACK,
            WHITE,
            DARK_PIXELS,
            LINE_BY_LINE,
            PEAK,
            COUPLING,
            ImagingOptions.CAPTURE_CMD,
            ImagingOptions.CAPTURE_TIMEOUT,
            ImagingOptions.COLUMNS,
            ImagingOptions.SAVE,
            ImagingOptions.PLOT);
  }

  @Override
  public Step parse(Arguments arguments) {
    return parse(arguments, arguments.chip());
  }

  private static <C> Step parse(Arguments arguments, Chip<C> chip) {
    Calibration plain =
        Calibration.to(
            ImagingOptions.targets(
                chip,
                arguments.option(BLACK, ImagingOptions::count),
                arguments.option(WHITE, ImagingOptions::count)));
    plain.check(chip.defaults());
    Calibration masked =
        arguments
            .option(DARK_PIXELS, text -> Calibrations.withDarkPixels(plain, text))
            .orElse(plain);
    Calibration lined = arguments.has(LINE_BY_LINE) ? masked.withLineByLine() : masked;
    Optional<Coupling> given = arguments.choice(COUPLING, Coupling.values());
    Calibration asked = arguments.has(PEAK) ? lined.withPeakWhite() : lined;
    Optional<Function<Board, LineSource>> command = ImagingOptions.captureCommand(arguments, chip);
    Optional<Destination> save = ImagingOptions.save(arguments);
    Optional<Destination> plot = ImagingOptions.plot(arguments);
    return Step.of(
        preflight -> {
          preflight.board().ifPresent(board -> source(board, command));
          Coupling coupling = given.or(preflight::coupling).orElse(Coupling.DC);
          preflight.state(chip).ifPresent(asked.withCoupling(coupling)::check);
          preflight.calibrate();
          save.ifPresent(file -> SaveVerb.foresee(preflight, chip, Clocks.UNKNOWN, file));
        },
        context -> {
          Board board = context.board();
          Optional<Coupling> coupling = given.or(board::coupling);
          Calibration calibration = asked.withCoupling(coupling.orElse(Coupling.DC));
          Calibrated<C> result = Calibrations.run(board, chip, calibration, source(board, command));
          try {
            Profile<C> profile = Profile.of(result.after(), board.state().clocks());
            save.ifPresent(out -> out.save(coupling.map(profile::withCoupling).orElse(profile)));
            plot.ifPresent(out -> out.draw(png -> Plots.beforeAndAfter(result, png)));
          } catch (AfeException e) {
            throw new AfeException(
                e.kind(),
                e.getMessage()
                    + " The "
                    + chip
                    + " is calibrated and stays so: 'afe save FILE' saves its registers.",
                e);
          }
          return Calibrations.report(result);
        });
  }

  private static LineSource source(Board board, Optional<Function<Board, LineSource>> command) {
    return command
        .map(source -> source.apply(board))
        .or(board::lineSource)
        .orElseThrow(
            () ->
                AfeException.invalid(
                    "Pixels do not pass through this port. Give --capture-cmd with a program that"
                        + " prints one line as CSV."));
  }
}
