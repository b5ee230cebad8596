package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Clocks;
import dev.wmafe.Coupling;
import dev.wmafe.board.shared.Board;
import dev.wmafe.board.shared.Registers;
import dev.wmafe.bringup.Profile;
import dev.wmafe.bringup.shared.camera.Camera;
import dev.wmafe.bringup.shared.camera.CameraOptions;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.Destination;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import dev.wmafe.bringup.shared.measuring.Reference;
import dev.wmafe.imaging.Calibrated;
import dev.wmafe.imaging.Calibration;
import dev.wmafe.imaging.Plots;
import dev.wmafe.pixels.Light;
import dev.wmafe.pixels.SensorLayout;
import dev.wmafe.shared.text.PixelRanges;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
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
  private static final Syntax.Option PROFILE =
      new Syntax.Option(
          "--profile",
          "FILE",
          "Takes the sensor and its coupling from this. It is not applied. Default: the one applied"
              + " in this script or shell.");
  private static final Syntax.Option COUPLING =
      new Syntax.Option(
          "--coupling",
          "ac|dc",
          "With ac the sensor is behind a capacitor, and the clamp is left alone. Default: that of"
              + " a profile applied in this script or shell, or else dc.");

  private static final Syntax.Option SAVE_DARK =
      new Syntax.Option(
          "--save-dark",
          "FILE",
          "Then save each pixel's dark level, as a CSV file for 'afe correct'.");
  private static final Syntax.Option SAVE_WHITE =
      new Syntax.Option("--save-white", "FILE", "The same for white.");

  @Override
  public String name() {
    return "calibrate";
  }

  @Override
  public Syntax syntax() {
    return ImagingOptions.withCamera(
        Syntax.of(
                "Put black and white on their codes, by capturing lines.",
                "If that cannot be done, the exit status is 1 and the registers are put back.",
                "Example: afe calibrate --black 2000 --white 60000 --source bridge: --lamp D6")
            .with(
                BLACK,
                WHITE,
                DARK_PIXELS,
                LINE_BY_LINE,
                PEAK,
                COUPLING,
                PROFILE,
                ImagingOptions.SAVE,
                SAVE_DARK,
                SAVE_WHITE,
                ImagingOptions.PLOT));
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
    Optional<SensorLayout.Range> dark = arguments.option(DARK_PIXELS, PixelRanges::parse);
    Calibration lined = arguments.has(LINE_BY_LINE) ? plain.withLineByLine() : plain;
    Optional<Coupling> given = arguments.choice(COUPLING, Coupling.values());
    Calibration asked = arguments.has(PEAK) ? lined.withPeakWhite() : lined;
    CameraOptions options = ImagingOptions.camera(arguments, chip);
    Optional<ProfileOperand> described =
        arguments.has(PROFILE) ? Optional.of(ImagingOptions.profile(arguments)) : Optional.empty();
    Optional<Destination> save = ImagingOptions.save(arguments);
    Optional<Destination> plot = ImagingOptions.plot(arguments);
    Map<Light, Destination> references = references(arguments);
    return Step.of(
        preflight -> {
          ImagingOptions.foreseeCamera(
              preflight, options, chip, camera -> requireFit(camera, references));
          Coupling coupling = given.or(preflight::coupling).orElse(Coupling.DC);
          preflight.state(chip).ifPresent(asked.withCoupling(coupling)::check);
          preflight.calibrate();
          save.ifPresent(file -> SaveVerb.foresee(preflight, chip, Clocks.UNKNOWN, file));
        },
        context -> {
          Board board = context.board();
          Optional<Profile<?>> about = described.map(ProfileOperand::get);
          Optional<Coupling> coupling =
              given.or(() -> about.flatMap(Profile::coupling)).or(board::coupling);
          Calibration calibration = asked.withCoupling(coupling.orElse(Coupling.DC));
          Optional<SensorLayout> sensor = about.flatMap(Profile::sensor).or(board::sensor);
          Calibrated<C> result =
              board.atomically(
                  () -> {
                    try (Camera camera = Camera.open(options, chip, context)) {
                      sensor.ifPresent(camera::setSensor);
                      requireFit(camera, references);
                      Calibrated<C> done = Calibrations.run(board, chip, calibration, camera, dark);
                      afterwards(chip, () -> save(references, board.registers(chip), camera, done));
                      return done;
                    }
                  });
          afterwards(
              chip,
              () -> {
                Profile<C> registers = Profile.of(result.after(), board.state().clocks());
                Profile<C> profile = sensor.map(registers::withSensor).orElse(registers);
                save.ifPresent(
                    out -> out.save(coupling.map(profile::withCoupling).orElse(profile)));
                plot.ifPresent(out -> out.draw(png -> Plots.beforeAndAfter(result, png)));
              });
          return Calibrations.report(result);
        });
  }

  private static Map<Light, Destination> references(Arguments arguments) {
    Map<Light, Destination> files = new EnumMap<>(Light.class);
    Function<String, Destination> table =
        name -> {
          if (!name.toLowerCase(Locale.ROOT).endsWith(".csv")) {
            throw AfeException.invalid("A reference is saved as a table. End its name in .csv.");
          }
          Destination file = arguments.output(name);
          if (files.values().stream().anyMatch(other -> other.replaces(arguments.path(name)))) {
            throw AfeException.invalid("That is the dark reference's file too. Name another.");
          }
          return file;
        };
    arguments.option(SAVE_DARK, table).ifPresent(file -> files.put(Light.DARK, file));
    arguments.option(SAVE_WHITE, table).ifPresent(file -> files.put(Light.WHITE, file));
    return files;
  }

  private static void requireFit(Camera camera, Map<Light, Destination> references) {
    camera.requireLive("A calibration");
    if (!references.isEmpty()) {
      camera.requireMarkedLines("A reference");
    }
    if (references.containsKey(Light.DARK)) {
      camera.requireSwitchedLight("A dark reference was asked for");
    }
  }

  /** Both are taken before either is written, so that a failure leaves no new one beside an old. */
  private static <C> void save(
      Map<Light, Destination> references,
      Registers<C> registers,
      Camera camera,
      Calibrated<C> result) {
    Map<Destination, String> texts = new LinkedHashMap<>();
    references.forEach(
        (light, file) ->
            texts.put(
                file, Reference.take(registers, camera, light, result.channels().size() > 1)));
    texts.forEach(Destination::write);
  }

  private static void afterwards(Chip<?> chip, Runnable work) {
    try {
      work.run();
    } catch (AfeException e) {
      throw new AfeException(
          e.kind(),
          e.getMessage()
              + " The "
              + chip
              + " is calibrated and stays so: 'afe save FILE' saves its registers.",
          e);
    }
  }
}
