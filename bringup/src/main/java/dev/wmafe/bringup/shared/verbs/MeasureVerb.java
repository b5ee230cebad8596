package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Snapshot;
import dev.wmafe.bringup.shared.camera.Camera;
import dev.wmafe.bringup.shared.camera.CameraOptions;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.CommonOptions;
import dev.wmafe.bringup.shared.command.Progress;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import dev.wmafe.bringup.shared.measuring.CameraReport;
import dev.wmafe.bringup.shared.measuring.ConverterReport;
import dev.wmafe.bringup.shared.measuring.Dimmer;
import dev.wmafe.bringup.shared.measuring.LiveSeries;
import dev.wmafe.bringup.shared.measuring.ReportPage;
import dev.wmafe.imaging.shared.BusLayout;
import dev.wmafe.imaging.shared.PixelFiles;
import dev.wmafe.imaging.shared.measure.Descriptor;
import dev.wmafe.imaging.shared.measure.Linearity;
import dev.wmafe.imaging.shared.measure.Series;
import dev.wmafe.imaging.shared.measure.WholePeriods;
import dev.wmafe.pixels.LineRequest;
import dev.wmafe.pixels.SensorLayout;
import dev.wmafe.shared.converter.Converter;
import dev.wmafe.shared.files.Input;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.shared.text.PixelRanges;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;

/** {@code afe measure}. */
final class MeasureVerb implements Verb {
  private static final Syntax.Option RAMP =
      Syntax.Option.flag(
          "--ramp",
          "FILE holds pixels of a ramp past both ends: give the converter's INL and DNL.");
  private static final Syntax.Option SINE = Syntax.Option.flag("--sine", "The same, from a sine.");
  private static final Syntax.Option STEPS =
      new Syntax.Option("--steps", "N", "How many levels of light. Default: 50.");
  private static final Syntax.Option LINES =
      new Syntax.Option("--lines", "N", "The lines in each image. Default: 100.");
  private static final Syntax.Option LIGHT_CMD =
      new Syntax.Option(
          "--light-cmd",
          "CMD",
          "Your program that sets the light to AFE_LEVEL, from 0 to 1. It may print the light that"
              + " it measures.");
  private static final Syntax.Option ASK =
      Syntax.Option.flag("--ask", "Ask for each level of light to be set by hand.");
  private static final Syntax.Option PROFILE =
      new Syntax.Option(
          "--profile",
          "FILE",
          "Gives the sensor, or with FILE the registers for the report. It is not applied.");

  private static final List<Syntax.Option> OF_A_SOURCE =
      List.of(STEPS, LINES, LIGHT_CMD, ASK, ImagingOptions.RANGE, ImagingOptions.CAPTURE_CMD);

  @Override
  public String name() {
    return "measure";
  }

  @Override
  public Syntax syntax() {
    return ImagingOptions.withCamera(
        Syntax.of(
                "Measure a camera by the method of EMVA 1288, or a converter's INL and DNL.",
                "With no FILE it takes the series from the source, at the chip's present registers."
                    + " If the series cannot give the figures, it says why and the exit status is"
                    + " 1.",
                "Example: afe measure --source fifo: --light-cmd ./dim.sh --report camera.html")
            .operands(
                "FILE",
                0,
                1,
                "An EMVA 1288 descriptor file, or with --ramp or --sine a file of pixels.")
            .with(STEPS, LINES, LIGHT_CMD, ASK, ImagingOptions.RANGE, PROFILE, RAMP, SINE)
            .with(ReportPage.OPTIONS));
  }

  @Override
  public Step parse(Arguments arguments) {
    boolean ofTheConverter = arguments.has(RAMP) || arguments.has(SINE);
    if ((arguments.has(RAMP) && arguments.has(SINE))
        || (ofTheConverter && arguments.operands().isEmpty())) {
      throw AfeException.invalid(
          "Give one of --ramp and --sine, and the file that 'afe capture' or 'afe decode' made of"
              + " that signal.");
    }
    Optional<Supplier<ReportPage>> page = ReportPage.parse(arguments);
    Optional<ProfileOperand> profile =
        arguments.has(PROFILE) ? Optional.of(ImagingOptions.profile(arguments)) : Optional.empty();
    if (arguments.operands().isEmpty()) {
      return fromASource(arguments, profile, page);
    }
    for (Syntax.Option option : OF_A_SOURCE) {
      if (arguments.has(option)) {
        throw AfeException.invalid(
            option.name()
                + " is for a series that is taken from a source. Leave it out, or the file.");
      }
    }
    if (ofTheConverter) {
      return fromAHistogram(arguments, profile, page);
    }
    String name = arguments.operands().get(0);
    Path file = arguments.path(name);
    return context -> {
      try (Progress progress = context.progress()) {
        CameraReport result = new CameraReport(Descriptor.read(file, progress), name);
        Optional<Snapshot<?>> state = profile.map(given -> given.get().state());
        page.ifPresent(start -> result.fill(start.get()).save(state));
        return result.report(state.map(Snapshot::chip));
      }
    };
  }

  private static Step fromAHistogram(
      Arguments arguments, Optional<ProfileOperand> profile, Optional<Supplier<ReportPage>> page) {
    String name = arguments.operands().get(0);
    Supplier<Input> file = arguments.input(name);
    return context -> {
      Optional<Snapshot<?>> state = profile.map(given -> given.get().state());
      Optional<Chip<?>> chip = state.<Chip<?>>map(Snapshot::chip).or(arguments::namedChip);
      int highestCode = chip.map(known -> Converter.of(known).highestCode()).orElse(0xFFFF);
      WholePeriods periods = new WholePeriods(highestCode);
      boolean twoColours = state.filter(known -> known.samplesPerPixel() == 2).isPresent();
      try (Progress progress = context.progress();
          Input input = file.get()) {
        PixelFiles.read(
                input,
                ImagingOptions.columns(arguments),
                twoColours,
                highestCode,
                periods,
                progress)
            .forEach(note -> LoggerFactory.getLogger(MeasureVerb.class).warn("{}", note));
      }
      ConverterReport result =
          new ConverterReport(
              periods.histograms(),
              arguments.has(RAMP) ? Linearity.Signal.RAMP : Linearity.Signal.SINE,
              chip,
              name);
      page.ifPresent(start -> result.fill(start.get()).save(state));
      return result.report();
    };
  }

  private static Step fromASource(
      Arguments arguments, Optional<ProfileOperand> profile, Optional<Supplier<ReportPage>> page) {
    Chip<?> chip = arguments.chip();
    CameraOptions options = ImagingOptions.camera(arguments, chip);
    int steps = arguments.option(STEPS, text -> between(text, 9, 1000)).orElse(50);
    int lines = arguments.option(LINES, text -> between(text, 1, 100_000)).orElse(100);
    Optional<SensorLayout.Range> range = arguments.option(ImagingOptions.RANGE, PixelRanges::parse);
    Optional<Dimmer> dimmer = dimmer(arguments);
    Consumer<Camera> check =
        camera -> {
          camera.requireLive("A measurement");
          camera.requireMarkedLines("A measurement");
          if (dimmer.isEmpty() && !camera.dimsLight()) {
            throw AfeException.invalid(
                "Nothing steps the light. Give --light-cmd with a program that does, or --ask.");
          }
        };
    return Step.of(
        preflight -> ImagingOptions.foreseeCamera(preflight, options, chip, check),
        context ->
            context
                .board()
                .atomically(
                    () -> {
                      try (Camera camera = Camera.open(options, chip, context);
                          Progress progress =
                              arguments.has(ASK) ? done -> {} : context.progress()) {
                        check.accept(camera);
                        profile.flatMap(given -> given.get().sensor()).ifPresent(camera::setSensor);
                        LineRequest request = camera.request();
                        BusLayout unused = BusLayout.of(request.state());
                        Optional<SensorLayout.Range> kept =
                            range.or(() -> camera.sensor().map(SensorLayout::picture));
                        Series series =
                            new LiveSeries(
                                    camera,
                                    request,
                                    dimmer.orElseGet(Dimmer::ofTheSource),
                                    kept,
                                    steps,
                                    lines,
                                    context.stop())
                                .take(progress);
                        CameraReport result =
                            new CameraReport(
                                series,
                                origin(arguments, camera)
                                    + ", with "
                                    + Numbers.count(lines, "line")
                                    + " an image"
                                    + kept.map(some -> " and pixels " + some).orElse(""));
                        page.ifPresent(
                            start -> result.fill(start.get()).save(Optional.of(request.state())));
                        return result.report(Optional.of(chip));
                      }
                    }));
  }

  /**
   * Names the port too, so that no page of a simulated board passes for a real one's. A server's
   * token is left out.
   */
  static String origin(Arguments arguments, Camera camera) {
    return (arguments.has(ImagingOptions.CAPTURE_CMD)
            ? "a capture command"
            : camera
                .name()
                .map(name -> "the source '" + name + "'")
                .orElse("the board's own source"))
        + arguments
            .option(
                CommonOptions.PORT,
                port ->
                    " on the port '" + port.replaceFirst("(?is)^(\\s*server:[^?]*).*", "$1") + "'")
            .orElse("");
  }

  private static Optional<Dimmer> dimmer(Arguments arguments) {
    if (arguments.has(ASK) && arguments.has(LIGHT_CMD)) {
      throw AfeException.invalid("--ask and --light-cmd both set the light. Give one.");
    }
    return arguments.has(ASK)
        ? Optional.of(Dimmer.byAsking(arguments.pipes()))
        : arguments.option(
            LIGHT_CMD,
            command -> {
              Names.requireDecoded("The command", command);
              return Dimmer.byCommand(
                  command, arguments.folder(), CameraOptions.timeout(arguments));
            });
  }

  private static int between(String text, int least, int most) {
    int count = ImagingOptions.count(text);
    if (count < least || count > most) {
      throw AfeException.invalid("Give from " + least + " to " + most + ".");
    }
    return count;
  }
}
