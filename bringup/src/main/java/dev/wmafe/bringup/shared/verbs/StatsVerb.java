package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.AfeException;
import dev.wmafe.bringup.Profile;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.Columns;
import dev.wmafe.bringup.shared.command.Destination;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Progress;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import dev.wmafe.bringup.shared.command.Wording;
import dev.wmafe.bringup.shared.measuring.ColumnNames;
import dev.wmafe.bringup.shared.measuring.LineSurvey;
import dev.wmafe.imaging.Decoded;
import dev.wmafe.imaging.Plots;
import dev.wmafe.imaging.Statistics;
import dev.wmafe.imaging.shared.FileKind;
import dev.wmafe.imaging.shared.LogicCaptures;
import dev.wmafe.imaging.shared.NoiseParts;
import dev.wmafe.imaging.shared.PixelFiles;
import dev.wmafe.pixels.SensorLayout;
import dev.wmafe.shared.files.Input;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.shared.text.PixelRanges;
import dev.wmafe.shared.text.Quantity;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** {@code afe stats}. */
final class StatsVerb implements Verb {
  private static final Logger LOG = LoggerFactory.getLogger(StatsVerb.class);
  private static final int USUAL_PLOT_WIDTH = 16_384;

  @Override
  public String name() {
    return "stats";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of(
            "Show the mean, noise, extremes and clip counts of each colour. Needs no port.",
            "With several lines of one scene, it splits the noise into temporal, fixed-pattern and"
                + " line-to-line.",
            "--plot draws the first line and the histogram of all pixels.")
        .operands(
            "FILE",
            1,
            1,
            "Pixels as a table, .npy, PGM, PPM, PNG or TIFF; or, with --profile, any capture that"
                + " decode takes; - for standard input.")
        .with(
            ImagingOptions.PROFILE,
            ImagingOptions.RANGE,
            ImagingOptions.PLOT,
            ImagingOptions.COLUMNS)
        .with(DecoderOptions.ALL.toArray(new Syntax.Option[0]));
  }

  @Override
  public Step parse(Arguments arguments) {
    Supplier<Input> file = arguments.input(arguments.operands().get(0));
    Optional<ProfileOperand> profile =
        arguments.has(ImagingOptions.PROFILE) || arguments.namedChip().isPresent()
            ? Optional.of(ImagingOptions.profile(arguments))
            : Optional.empty();
    Optional<Destination> plot = ImagingOptions.plot(arguments);
    Optional<Integer> width = arguments.option(DecoderOptions.WIDTH, ImagingOptions::count);
    Optional<SensorLayout.Range> range = arguments.option(ImagingOptions.RANGE, PixelRanges::parse);
    return context -> {
      Optional<Profile<?>> registers = profile.map(ProfileOperand::get);
      Optional<Setup<?>> setup = registers.map(known -> new Setup<>(known.state()));
      LineSurvey survey =
          new LineSurvey(
              setup.map(Setup::highestOutput).orElse(0xFFFF),
              width,
              registers.flatMap(Profile::sensor),
              range);
      boolean twoColours = setup.filter(known -> known.channels() == 2).isPresent();
      Findings findings;
      try (Progress progress = context.progress();
          Input input = file.get()) {
        findings =
            isCapture(input, arguments, setup)
                ? decode(input, registers, arguments, survey, progress)
                : readPixels(input, arguments, twoColours, survey, progress);
      }
      List<String> doubts = survey.finish();
      doubts.forEach(doubt -> LOG.warn("{}", doubt));
      int drawn =
          Math.min(width.orElse(USUAL_PLOT_WIDTH), survey.keptWidth().orElse(USUAL_PLOT_WIDTH));
      plot.ifPresent(
          out ->
              out.draw(png -> Plots.lineAndHistogram(survey.statistics, Math.max(1, drawn), png)));
      return report(survey, findings, doubts);
    };
  }

  /** What was learned of the file besides its pixels. */
  private record Findings(List<String> lines, UnaryOperator<Json> json) {}

  private static boolean isCapture(Input input, Arguments arguments, Optional<Setup<?>> setup) {
    // High bytes can look like text, so there the user's word counts.
    boolean highBytes = setup.filter(known -> known.isOn(Role.HIGH_BYTE_ONLY)).isPresent();
    return LogicCaptures.isLogic(input, ImagingOptions.channels(arguments))
        || (highBytes && arguments.has(DecoderOptions.LAYOUT))
        || FileKind.of(input) == FileKind.BYTES;
  }

  private static Findings readPixels(
      Input input, Arguments arguments, boolean twoColours, LineSurvey into, Progress progress) {
    for (Syntax.Option option : DecoderOptions.ALL) {
      if (arguments.has(option) && !option.name().equals(DecoderOptions.WIDTH.name())) {
        throw AfeException.invalid(
            option.name()
                + " is for a capture, and "
                + input
                + " holds pixels already. Leave it out.");
      }
    }
    List<String> notes =
        PixelFiles.read(
            input,
            ImagingOptions.columns(arguments),
            twoColours,
            into.statistics.highestCode(),
            into,
            progress);
    notes.forEach(note -> LOG.warn("{}", note));
    return new Findings(
        List.of(), json -> json.put("warnings", Json.each(notes, Wording::forCommands)));
  }

  private static Findings decode(
      Input input,
      Optional<Profile<?>> profile,
      Arguments arguments,
      LineSurvey into,
      Progress progress) {
    if (profile.isEmpty()) {
      throw AfeException.invalid(
          input
              + " is no table, array or picture of pixels. To read it as a capture of the bus, give"
              + " --profile.");
    }
    if (arguments.has(ImagingOptions.COLUMNS)) {
      throw AfeException.invalid(
          "--columns is for pixels, and " + input + " is a capture of the bus. Leave it out.");
    }
    CaptureReader reader =
        new CaptureReader(DecoderOptions.decoder(arguments, profile.get()), input, progress);
    Decoded decoded = reader.decode(into);
    return new Findings(reader.describe(decoded), json -> reader.putFindings(json, decoded));
  }

  private static Report report(LineSurvey survey, Findings findings, List<String> doubts) {
    Statistics statistics = survey.statistics;
    Columns split = new Columns().add("", "Temporal", "Fixed pattern", "Line to line");
    List<String> lines = new ArrayList<>(findings.lines());
    Columns columns =
        new Columns()
            .add(
                "",
                "Mean",
                "Noise",
                "Std dev",
                "Lowest",
                "Highest",
                "At 0",
                "At " + statistics.highestCode());
    Json colours = new Json();
    for (int column = 0; column < statistics.columns(); column++) {
      String name = ColumnNames.of(column, statistics.columns());
      Optional<NoiseParts.Parts> parts = survey.noise.parts(column);
      parts.ifPresent(
          noise ->
              split.add(
                  name,
                  Quantity.fixed(noise.temporal(), 2),
                  Quantity.fixed(noise.fixedPattern(), 2),
                  Quantity.fixed(noise.lineToLine(), 2)));
      Statistics.Figures figures = statistics.figures(column);
      columns.add(
          name,
          Quantity.fixed(figures.mean(), 1),
          Quantity.fixed(figures.noise(), 2),
          Quantity.fixed(figures.deviation(), 1),
          Integer.toString(figures.lowest()),
          Integer.toString(figures.highest()),
          Long.toString(figures.clippedLow()),
          Long.toString(figures.clippedHigh()));
      colours.put(
          name,
          new Json()
              .put("mean", figures.mean())
              .put("noise", figures.noise())
              .put("deviation", figures.deviation())
              .put("min", figures.lowest())
              .put("max", figures.highest())
              .put("clipped_low", figures.clippedLow())
              .put("clipped_high", figures.clippedHigh())
              .put("temporal_noise", parts.map(NoiseParts.Parts::temporal).orElse(null))
              .put("fixed_pattern", parts.map(NoiseParts.Parts::fixedPattern).orElse(null))
              .put("line_noise", parts.map(NoiseParts.Parts::lineToLine).orElse(null)));
    }
    lines.addAll(columns.lines());
    if (split.rows().size() > 1) {
      lines.add(
          "If all "
              + survey.noise.lines()
              + " lines saw the same scene, their scatter is, in codes rms:");
      lines.addAll(split.lines());
    }
    lines.add(
        Numbers.count(statistics.pixels(), "pixel")
            + survey.range().map(range -> ", from " + range + " of each line").orElse("")
            + ".");
    return Report.of(
        lines,
        () ->
            findings
                .json()
                .apply(new Json().put("pixels", statistics.pixels()).put("colours", colours))
                .put("lines", survey.noise.lines() > 0 ? survey.noise.lines() : null)
                .put(
                    "range",
                    survey.range().map(range -> List.of(range.first(), range.last())).orElse(null))
                .put("notes", doubts));
  }
}
