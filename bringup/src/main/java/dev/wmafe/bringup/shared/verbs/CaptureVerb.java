package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Clocks;
import dev.wmafe.Colour;
import dev.wmafe.Snapshot;
import dev.wmafe.bringup.Profile;
import dev.wmafe.bringup.shared.camera.Camera;
import dev.wmafe.bringup.shared.camera.CameraOptions;
import dev.wmafe.bringup.shared.camera.Recording;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.CommandContext;
import dev.wmafe.bringup.shared.command.CommonOptions;
import dev.wmafe.bringup.shared.command.Destination;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Pipes;
import dev.wmafe.bringup.shared.command.Preflight;
import dev.wmafe.bringup.shared.command.Progress;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import dev.wmafe.bringup.shared.command.Wording;
import dev.wmafe.bringup.shared.measuring.FlatField;
import dev.wmafe.imaging.PixelSink;
import dev.wmafe.imaging.shared.BusLayout;
import dev.wmafe.imaging.shared.PixelFiles;
import dev.wmafe.pixels.Light;
import dev.wmafe.pixels.LineRequest;
import dev.wmafe.shared.roles.Setup;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** {@code afe capture}. */
final class CaptureVerb implements Verb {
  static final Syntax.Option OUT =
      new Syntax.Option(
          "--out",
          "FILE",
          "Where to write: .csv, .npy, .png or .tiff; - for CSV on standard output.");
  private static final Syntax.Option LINES =
      new Syntax.Option(
          "--lines", "N", "How many lines. Default: until the source ends, or Ctrl-C.");
  private static final Syntax.Option PROFILE =
      new Syntax.Option(
          "--profile",
          "FILE",
          "Gives the sensor and the clocks, and with no port the registers. It is not applied.");
  private static final Syntax.Option LIGHT =
      new Syntax.Option("--light", "LIGHT", "dark, white, red, green or blue. Default: on.");
  private static final Syntax.Option ALLOW_GAPS =
      Syntax.Option.flag("--allow-gaps", "Exit 0 even if lines or bytes were lost.");
  private static final int GAPS_IN_WORDS = 10;

  private enum Lighting {
    DARK,
    WHITE,
    RED,
    GREEN,
    BLUE
  }

  @Override
  public String name() {
    return "capture";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of(
            "Save lines of pixels as the chip converts them.",
            "Ctrl-C ends the capture, and leaves a valid file. If anything was lost, it says where"
                + " and the exit status is 1.",
            "Example: afe capture --source bridge: --pixels 2048 --lines 100 --out scan.png")
        .with(OUT, LINES)
        .with(CameraOptions.ALL)
        .with(LIGHT, PROFILE, ALLOW_GAPS)
        .with(FlatField.OPTIONS);
  }

  @Override
  public Step parse(Arguments arguments) {
    Capture capture = new Capture(arguments);
    return Step.of(capture::foresee, capture);
  }

  private static final class Capture implements Step {
    private final CameraOptions options;
    private final Optional<ProfileOperand> profile;
    private final Arguments arguments;
    private final Destination out;
    private final long lines;
    private final Optional<Lighting> lighting;
    private final boolean usesThePort;
    private final Optional<Function<FlatField.Lines, FlatField>> references;

    Capture(Arguments arguments) {
      this.arguments = arguments;
      options = new CameraOptions(arguments, Optional.empty());
      usesThePort = arguments.has(CommonOptions.PORT) || options.needsAPort();
      profile =
          arguments.has(PROFILE) || !usesThePort
              ? Optional.of(ImagingOptions.profile(arguments))
              : Optional.empty();
      out = ImagingOptions.required(arguments, OUT, arguments::output);
      out.file().ifPresent(file -> PixelFiles.capacity(file, 1));
      if (options.file().filter(out::replaces).isPresent()) {
        throw AfeException.invalid(
            out + " is the source itself, which would be lost. Name another file.");
      }
      lines = arguments.option(LINES, Capture::lineCount).orElse(Long.MAX_VALUE);
      references = FlatField.parse(arguments, out);
      lighting = arguments.choice(LIGHT, Lighting.values());
      if (profile.isEmpty()) {
        Chip<?> unused = arguments.chip();
      }
    }

    private static long lineCount(String text) {
      int count = CameraOptions.count(text);
      if (count < 1 || count == Integer.MAX_VALUE) {
        throw AfeException.invalid(
            "Give from 1 to 2,000,000,000 lines, or leave it out for no end.");
      }
      return count;
    }

    @Override
    public void foresee(Preflight preflight) {
      if (usesThePort) {
        arguments
            .namedChip()
            .ifPresent(
                chip -> ImagingOptions.foreseeCamera(preflight, options, chip, camera -> {}));
        arguments.namedChip().flatMap(preflight::state).ifPresent(BusLayout::of);
      }
    }

    @Override
    public Report run(CommandContext context) {
      Optional<Profile<?>> given = profile.map(ProfileOperand::get);
      Chip<?> chip = given.<Chip<?>>map(Profile::chip).orElseGet(arguments::chip);
      Supplier<Report> work =
          () -> {
            try (Camera camera =
                Camera.find(options, chip, context, usesThePort).orElseThrow(Camera::noPixels)) {
              given.flatMap(Profile::sensor).ifPresent(camera::setSensor);
              LineRequest request = request(camera, given, chip, context);
              Optional<FlatField> flat = references.map(read -> read.apply(about(camera, request)));
              return record(
                  camera,
                  flat.filter(any -> request.pixels().isEmpty())
                      .map(known -> request.withPixels(known.width()))
                      .orElse(request),
                  flat,
                  context);
            }
          };
      return usesThePort ? context.board().atomically(work) : work.get();
    }

    private LineRequest request(
        Camera camera, Optional<Profile<?>> given, Chip<?> chip, CommandContext context) {
      // A recording is of the registers that it was made at, which only a profile can tell.
      boolean asksTheChip = usesThePort && (camera.isLive() || given.isEmpty());
      Snapshot<?> state =
          asksTheChip ? context.registers(chip).known() : given.orElseThrow().state();
      if (given.isPresent() && !given.get().state().writes().equals(state.writes())) {
        LoggerFactory.getLogger(CaptureVerb.class)
            .warn(
                "The chip does not hold the profile's registers. The capture goes by the chip's.");
      }
      BusLayout unused = BusLayout.of(state);
      lighting
          .filter(light -> light != Lighting.WHITE)
          .ifPresent(
              light ->
                  camera.requireSwitchedLight("--light " + Names.of(light) + " was asked for"));
      Optional<Colour> colour =
          lighting.isEmpty()
              ? new Setup<>(state).litColour()
              : Stream.of(Colour.values())
                  .filter(each -> each.name().equals(lighting.get().name()))
                  .findAny();
      LineRequest request = camera.request(state);
      return request
          .withClocks(given.map(Profile::clocks).orElse(Clocks.UNKNOWN).orElse(request.clocks()))
          .withLines(lines)
          .withLight(
              lighting.equals(Optional.of(Lighting.DARK)) ? Light.DARK : Light.WHITE, colour);
    }

    private static FlatField.Lines about(Camera camera, LineRequest request) {
      if (camera.isLive()) {
        camera.requireMarkedLines("A correction");
      }
      return new FlatField.Lines(
          Optional.of(request.state().chip()),
          Optional.of(request.state()),
          request.sensor(),
          request.pixels().stream().boxed().findAny(),
          request.colour().filter(any -> request.state().samplesPerPixel() == 1),
          Optional.empty());
    }

    private Report record(
        Camera camera, LineRequest request, Optional<FlatField> flat, CommandContext context) {
      Chip<?> chip = request.state().chip();
      long capacity =
          out.file()
              .map(file -> PixelFiles.capacity(file, request.state().samplesPerPixel()))
              .orElse(Long.MAX_VALUE);
      if (lines < Long.MAX_VALUE && lines * request.pixels().orElse(1) > capacity) {
        throw AfeException.invalid(
            "The picture would be over the limit of 4 GB. Write a .npy file instead.");
      }
      List<AfeException> failure = new ArrayList<>();
      try (Progress progress = context.progress();
          Recording recording = new Recording(lines, capacity, context.stop(), progress)) {
        Consumer<PixelSink> fill =
            sink ->
                failure.addAll(
                    recording.record(listener -> camera.read(request, listener), sink).stream()
                        .toList());
        if (flat.isPresent()) {
          flat.get().write("The capture", out, fill::accept);
        } else {
          out.writeLines(chip.bits(), fill);
        }
        if (!failure.isEmpty()) {
          AfeException cause = failure.get(0);
          throw new AfeException(
              cause.kind() == AfeException.Kind.INVALID ? AfeException.Kind.CAPTURE : cause.kind(),
              cause.getMessage() + " " + String.join(" ", describe(recording, flat)),
              cause);
        }
        return Report.of(
                describe(recording, flat),
                () ->
                    json(chip, recording).put("correction", flat.map(FlatField::json).orElse(null)))
            .passedIf(recording.gapCount() == 0 || arguments.has(ALLOW_GAPS));
      }
    }

    private List<String> describe(Recording recording, Optional<FlatField> flat) {
      List<String> text = new ArrayList<>();
      for (Recording.Gap gap :
          recording.gaps().subList(0, Math.min(GAPS_IN_WORDS, recording.gaps().size()))) {
        long count = gap.lines().orElse(0);
        text.add(
            (count == 0
                    ? "There is a gap of unknown length at line "
                        + gap.line()
                        + ", so what follows may be out of place. "
                    : count == 1
                        ? "Line " + gap.line() + " is lost. "
                        : "Lines " + gap.line() + " to " + (gap.line() + count - 1) + " are lost. ")
                + gap.why());
      }
      if (recording.gapCount() > GAPS_IN_WORDS) {
        text.add("There are " + recording.gapCount() + " gaps in all.");
      }
      flat.map(FlatField::describe).ifPresent(text::addAll);
      text.add(
          (recording.wasStopped() ? "Stopped, and wrote " : "Wrote ")
              + CorrectVerb.size(
                  flat.map(FlatField::lines).orElse(recording.lines()),
                  flat.map(FlatField::pixels).orElse(recording.pixels()),
                  recording.columns())
              + " to "
              + out
              + (recording.blankLines() == 0
                  ? ""
                  : ", with zeros for the " + Numbers.count(recording.blankLines(), "lost line"))
              + ".");
      return text;
    }

    private Json json(Chip<?> chip, Recording recording) {
      return Json.about(chip)
          .put("file", out.file().map(Path::toString).orElse(Pipes.NAME))
          .put("lines", recording.lines())
          .put("pixels", recording.pixels())
          .put("columns", recording.columns())
          .put("lost_lines", recording.blankLines())
          .put("gap_count", recording.gapCount())
          .put("gaps", Json.each(recording.gaps(), Recording.Gap::json))
          .put("stopped", recording.wasStopped())
          .put("warnings", Json.each(recording.warnings(), Wording::forCommands));
    }
  }
}
