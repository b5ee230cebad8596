package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Clocks;
import dev.wmafe.Field;
import dev.wmafe.Snapshot;
import dev.wmafe.board.shared.Board;
import dev.wmafe.bringup.Profile;
import dev.wmafe.bringup.shared.camera.Camera;
import dev.wmafe.bringup.shared.camera.CameraOptions;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.CommandContext;
import dev.wmafe.bringup.shared.command.Destination;
import dev.wmafe.bringup.shared.command.Pipes;
import dev.wmafe.bringup.shared.command.Preflight;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.imaging.Targets;
import dev.wmafe.imaging.shared.ChannelMap;
import dev.wmafe.imaging.shared.PixelFiles;
import dev.wmafe.pixels.LineSource;
import dev.wmafe.shared.converter.Converter;
import dev.wmafe.shared.text.Names;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** The options that the commands about volts and pixels share. */
public final class ImagingOptions {
  static final Syntax.Option PROFILE =
      new Syntax.Option(
          "--profile", "FILE", "The chip's registers. Default: the defaults of --chip.");
  static final Syntax.Option REFERENCE =
      new Syntax.Option(
          "--reference",
          "VOLTS",
          "The sensor's reset level with CDS or a capacitor, or else the level that the board"
              + " drives on VRLC. Without it, levels are relative to it.");
  static final Syntax.Option COUPLING =
      new Syntax.Option(
          "--coupling",
          "ac|dc",
          "Whether the sensor is behind a capacitor. Default: the profile's, or else dc.");
  static final Syntax.Option SAVE =
      new Syntax.Option("--save", "FILE", "Write the result as a profile.");
  static final Syntax.Option PLOT = new Syntax.Option("--plot", "FILE.png", "Draw the result.");
  static final Syntax.Option CHANNELS =
      new Syntax.Option(
          "--channels",
          "MAP",
          "The capture's names for signals, as in MCLK=D0,VSMP=D1,OP0..7=D2..9.");
  static final Syntax.Option RANGE =
      new Syntax.Option(
          "--range",
          "FIRST-LAST",
          "The pixels of each line that count, from 0. Default: the picture of the profile's"
              + " [sensor], or all.");
  public static final Syntax.Option COLUMNS =
      new Syntax.Option(
          "--columns",
          "LIST",
          "Which columns of a table are pixels: one, or red,green or red,green,blue, by name or"
              + " by number from 1; or mono if all are.");
  public static final Syntax.Option CAPTURE_CMD =
      new Syntax.Option(
          "--capture-cmd",
          "CMD",
          "Your program that prints one line of pixels. It gets AFE_LIGHT and AFE_COLOUR.");

  private ImagingOptions() {}

  /** The profile, read when asked for if an earlier line of the script is yet to save it. */
  static ProfileOperand profile(Arguments arguments) {
    Optional<String> name = arguments.option(PROFILE, text -> text);
    if (name.isPresent()) {
      return new ProfileOperand(arguments, name.get(), arguments.namedChip());
    }
    Profile<?> defaults =
        Profile.of(
            arguments
                .namedChip()
                .orElseThrow(
                    () ->
                        AfeException.invalid(
                            "Give the chip's registers with --profile FILE, or --chip for its"
                                + " defaults."))
                .defaults(),
            Clocks.UNKNOWN);
    return new ProfileOperand(defaults);
  }

  static <T> T required(Arguments arguments, Syntax.Option option, Function<String, T> parser) {
    return arguments
        .option(option, parser)
        .orElseThrow(
            () ->
                AfeException.invalid(
                    "Give " + option.name() + " " + option.label() + ". " + option.help()));
  }

  static int count(String text) {
    return CameraOptions.count(text);
  }

  static Optional<Destination> plot(Arguments arguments) {
    return arguments.option(
        PLOT,
        name -> {
          if (!name.equals(Pipes.NAME) && !name.toLowerCase(Locale.ROOT).endsWith(".png")) {
            throw AfeException.invalid("A plot is a PNG. End its name in .png.");
          }
          return arguments.output(name);
        });
  }

  static Optional<Destination> save(Arguments arguments) {
    if (Stream.of(SAVE, PLOT)
        .allMatch(option -> Pipes.NAME.equals(arguments.options().get(option.name())))) {
      throw AfeException.invalid(
          "--save and --plot cannot both go to standard output. Name a file for one.");
    }
    return arguments.option(SAVE, name -> profileOutput(arguments, name));
  }

  /** Where a profile will be saved. Later lines of a script may read it from there. */
  static Destination profileOutput(Arguments arguments, String name) {
    Destination out = arguments.output(name);
    out.file().map(Preflight::key).ifPresent(arguments.savedEarlier()::add);
    return out;
  }

  /** On a 12-bit chip, targets that are past its range are taken as 16-bit ones and scaled. */
  public static Targets targets(Chip<?> chip, Optional<Integer> black, Optional<Integer> white) {
    Converter converter = Converter.of(chip);
    boolean wide = Math.max(black.orElse(0), white.orElse(0)) > converter.highestCode();
    int shift = wide ? 16 - converter.bits() : 0;
    Targets usual = Targets.usual(chip);
    return new Targets(
        black.map(code -> code >> shift).orElse(usual.black()),
        white.map(code -> code >> shift).orElse(usual.white()));
  }

  /** For a command that measures lines, which the user's own program may print. */
  public static Syntax withCamera(Syntax syntax) {
    return syntax.with(CameraOptions.ALL).with(CAPTURE_CMD, COLUMNS);
  }

  public static CameraOptions camera(Arguments arguments, Chip<?> chip) {
    return new CameraOptions(arguments, captureCommand(arguments, chip));
  }

  /** Opens the camera once ahead of a script's first write, and lets {@code check} refuse it. */
  static void foreseeCamera(
      Preflight preflight, CameraOptions options, Chip<?> chip, Consumer<Camera> check) {
    preflight
        .board()
        .ifPresent(
            board -> {
              try (Camera camera = Camera.open(options, chip, CommandContext.of(board))) {
                camera.requireLampPins();
                check.accept(camera);
              }
            });
  }

  /** The command as a source for a board, whose registers say what two columns of numbers are. */
  static Optional<Function<Board, LineSource>> captureCommand(Arguments arguments, Chip<?> chip) {
    Duration timeout = CameraOptions.timeout(arguments);
    if (arguments.has(COLUMNS) && !arguments.has(CAPTURE_CMD)) {
      throw AfeException.invalid(
          "--columns is for what --capture-cmd prints. Give both, or neither.");
    }
    return arguments.option(
        CAPTURE_CMD,
        command -> {
          Names.requireDecoded("The command", command);
          Names.requireDecoded("The working folder", System.getProperty("user.dir", ""));
          Function<BooleanSupplier, LineSource> source =
              PixelFiles.captureCommand(command, arguments.folder(), timeout, columns(arguments));
          return board -> source.apply(() -> board.state().registers(chip).samplesPerPixel() == 2);
        });
  }

  static List<String> columns(Arguments arguments) {
    return arguments
        .option(COLUMNS, text -> Arrays.stream(text.split(",", -1)).map(String::strip).toList())
        .orElse(List.of());
  }

  static Map<String, String> channels(Arguments arguments) {
    return arguments.option(CHANNELS, ChannelMap::parse).orElse(Map.of());
  }

  /** The fields that differ between two states. */
  static <C> List<Field.Stored<? super C, ?>> changed(Snapshot<C> before, Snapshot<C> after) {
    return after.chip().storedFields().stream()
        .filter(field -> before.code(field) != after.code(field))
        .toList();
  }
}
