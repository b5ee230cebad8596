package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.bringup.Profile;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.Destination;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Pipes;
import dev.wmafe.bringup.shared.command.Progress;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import dev.wmafe.bringup.shared.measuring.FlatField;
import dev.wmafe.imaging.shared.PixelFiles;
import dev.wmafe.pixels.SensorLayout;
import dev.wmafe.shared.files.Input;
import dev.wmafe.shared.text.Numbers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;

/** {@code afe correct}. */
final class CorrectVerb implements Verb {
  private static final Syntax.Option PROFILE =
      new Syntax.Option(
          "--profile",
          "FILE",
          "The registers that the lines were taken at, and the sensor to crop and shift by.");

  @Override
  public String name() {
    return "correct";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of(
            "Take shading, streaks and colour fringes out of a scan. Needs no port.",
            "Example: afe correct scan.npy --dark dark.csv --white white.csv --out clean.png")
        .operands(
            "FILE",
            1,
            1,
            "Lines of pixels as a table, .npy, PGM, PPM, PNG or TIFF; - for standard input.")
        .with(FlatField.OPTIONS)
        .with(CaptureVerb.OUT, PROFILE, DecoderOptions.WIDTH);
  }

  @Override
  public Step parse(Arguments arguments) {
    Supplier<Input> file = arguments.input(arguments.operands().get(0));
    Destination out = ImagingOptions.required(arguments, CaptureVerb.OUT, arguments::output);
    out.file().ifPresent(name -> PixelFiles.capacity(name, 1));
    if (out.replaces(arguments.path(arguments.operands().get(0)))) {
      throw AfeException.invalid(
          out + " is the scan itself, which would be lost. Name another file.");
    }
    Function<FlatField.Lines, FlatField> references =
        FlatField.parse(arguments, out).orElseThrow(FlatField::needsBoth);
    Optional<ProfileOperand> given =
        arguments.has(PROFILE) ? Optional.of(ImagingOptions.profile(arguments)) : Optional.empty();
    Optional<Integer> width =
        arguments.option(
            DecoderOptions.WIDTH, text -> SensorLayout.of(ImagingOptions.count(text)).pixels());
    return context -> {
      Optional<Profile<?>> profile = given.map(ProfileOperand::get);
      FlatField flat =
          references.apply(
              new FlatField.Lines(
                  profile.<Chip<?>>map(Profile::chip).or(arguments::namedChip),
                  profile.map(Profile::state),
                  profile.flatMap(Profile::sensor),
                  width,
                  Optional.empty(),
                  Optional.of(arguments.path(arguments.operands().get(0)))));
      boolean twoColours =
          profile.filter(known -> known.state().samplesPerPixel() == 2).isPresent();
      try (Progress progress = context.progress();
          Input input = file.get()) {
        flat.write(
            input.name(),
            out,
            sink ->
                PixelFiles.read(input, List.of(), twoColours, flat.highestCode(), sink, progress)
                    .forEach(note -> LoggerFactory.getLogger(CorrectVerb.class).warn("{}", note)));
      }
      List<String> lines = new ArrayList<>(flat.describe());
      lines.add("Wrote " + size(flat.lines(), flat.pixels(), flat.columns()) + " to " + out + ".");
      return Report.of(
          lines,
          () ->
              new Json()
                  .put("file", out.file().map(Path::toString).orElse(Pipes.NAME))
                  .put("correction", flat.json()));
    };
  }

  static String size(long lines, int pixels, int columns) {
    return Numbers.count(lines, "line")
        + " of "
        + Numbers.count(pixels, columns > 1 ? "colour pixel" : "pixel");
  }
}
