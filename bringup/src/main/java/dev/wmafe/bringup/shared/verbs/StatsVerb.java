package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.AfeException;
import dev.wmafe.Colour;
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
import dev.wmafe.imaging.Decoded;
import dev.wmafe.imaging.Decoder;
import dev.wmafe.imaging.Plots;
import dev.wmafe.imaging.Statistics;
import dev.wmafe.shared.converter.Converter;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.shared.text.Quantity;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** {@code afe stats}. */
final class StatsVerb implements Verb {
  private static final int USUAL_PLOT_WIDTH = 16_384;

  @Override
  public String name() {
    return "stats";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of(
            "Show the mean, noise, extremes and clip counts of each colour. Needs no port.",
            "--plot draws the first line and the histogram of all pixels.")
        .operands(
            "FILE",
            1,
            1,
            "Pixels as .csv or .npy; or, with --profile, any capture that decode takes.")
        .with(ImagingOptions.PROFILE, ImagingOptions.PLOT)
        .with(DecoderOptions.ALL.toArray(new Syntax.Option[0]));
  }

  @Override
  public Step parse(Arguments arguments) {
    Path file = arguments.path(arguments.operands().get(0));
    Optional<ProfileOperand> profile =
        arguments.has(ImagingOptions.PROFILE) || arguments.namedChip().isPresent()
            ? Optional.of(ImagingOptions.profile(arguments))
            : Optional.empty();
    Optional<Destination> plot = ImagingOptions.plot(arguments);
    int width =
        arguments.option(DecoderOptions.WIDTH, ImagingOptions::count).orElse(USUAL_PLOT_WIDTH);
    return context -> {
      Optional<Profile<?>> registers = profile.map(ProfileOperand::get);
      Statistics statistics =
          new Statistics(
              registers.map(known -> Converter.of(known.chip()).highestCode()).orElse(0xFFFF));
      Optional<Decoded> decoded;
      try (Progress progress = context.progress()) {
        decoded = read(file, registers, arguments, statistics, progress);
      }
      List<String> lines = decoded.map(DecodeVerb::describe).orElseGet(ArrayList::new);
      plot.ifPresent(
          out -> out.draw(png -> Plots.lineAndHistogram(statistics, Math.max(1, width), png)));
      return report(statistics, lines);
    };
  }

  private static Optional<Decoded> read(
      Path file,
      Optional<Profile<?>> profile,
      Arguments arguments,
      Statistics into,
      Progress progress) {
    if (!Decoder.isCapture(file, ImagingOptions.channels(arguments))) {
      for (Syntax.Option option : DecoderOptions.ALL) {
        if (arguments.has(option) && !option.equals(DecoderOptions.WIDTH)) {
          throw AfeException.invalid(
              option.name()
                  + " is for a capture, and "
                  + file
                  + " holds pixels already. Leave it out.");
        }
      }
      into.read(file, progress);
      return Optional.empty();
    }
    Profile<?> registers =
        profile.orElseThrow(
            () ->
                AfeException.invalid(
                    file
                        + " is not pixels as .csv or .npy. To read it as a capture of the bus, give"
                        + " --profile."));
    return Optional.of(
        DecoderOptions.decoder(arguments, registers).withProgress(progress).decode(file, into));
  }

  private static Report report(Statistics statistics, List<String> lines) {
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
      String name =
          statistics.columns() == 1 ? "mono" : Names.of(List.of(Colour.values()).get(column));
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
              .put("clipped_high", figures.clippedHigh()));
    }
    lines.addAll(columns.lines());
    lines.add(Numbers.count(statistics.pixels(), "pixel") + ".");
    return Report.of(
        lines, () -> new Json().put("pixels", statistics.pixels()).put("colours", colours));
  }
}
