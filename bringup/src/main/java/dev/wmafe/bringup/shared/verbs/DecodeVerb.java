package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.Chip;
import dev.wmafe.Clocks;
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
import dev.wmafe.chips.Chips;
import dev.wmafe.imaging.Decoded;
import dev.wmafe.imaging.Decoder;
import dev.wmafe.imaging.shared.PixelFiles;
import dev.wmafe.shared.files.Input;
import dev.wmafe.shared.text.Numbers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** {@code afe decode}. */
final class DecodeVerb implements Verb {

  private static final Syntax.Option OUT =
      new Syntax.Option(
          "--out",
          "FILE",
          "Where to write: .csv, .npy, or with --width .png or .tiff; - for CSV on standard"
              + " output.");

  @Override
  public String name() {
    return "decode";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of(
            "Turn a capture of the pixel bus into pixels. Needs no port.",
            "Example: afe decode bus.sr --profile board.toml --out pixels.csv")
        .operands(
            "CAPTURE",
            1,
            1,
            "A logic analyser's VCD, sigrok session or table, or raw bytes; - for standard input.")
        .with(ImagingOptions.PROFILE, OUT)
        .with(DecoderOptions.ALL)
        .with(FlatField.OPTIONS);
  }

  @Override
  public Step parse(Arguments arguments) {
    ProfileOperand profile = ImagingOptions.profile(arguments);
    Supplier<Input> capture = arguments.input(arguments.operands().get(0));
    Destination out = ImagingOptions.required(arguments, OUT, arguments::output);
    // Refuses a mistyped option before a script starts.
    DecoderOptions.decoder(arguments, Profile.of(Chips.all().get(0).defaults(), Clocks.UNKNOWN));
    Optional<Function<FlatField.Lines, FlatField>> references = FlatField.parse(arguments, out);
    return context -> {
      Profile<?> registers = profile.get();
      try (Progress progress = context.progress();
          Input input = capture.get()) {
        Decoder decoder = DecoderOptions.decoder(arguments, registers);
        if (references.isEmpty()) {
          CaptureReader reader = new CaptureReader(decoder, input, progress);
          return report(registers.chip(), reader, reader.decode(out), out, Optional.empty());
        }
        FlatField flat =
            references
                .get()
                .apply(
                    new FlatField.Lines(
                        Optional.of(registers.chip()),
                        Optional.of(registers.state()),
                        registers.sensor(),
                        arguments.option(DecoderOptions.WIDTH, ImagingOptions::count),
                        Optional.empty(),
                        Optional.empty()));
        CaptureReader reader = new CaptureReader(decoder.withWidth(flat.width()), input, progress);
        List<Decoded> decoded = new ArrayList<>();
        flat.write(input.name(), out, sink -> decoded.add(reader.decode(sink)));
        return report(registers.chip(), reader, decoded.get(0), out, Optional.of(flat));
      }
    };
  }

  private static Report report(
      Chip<?> chip,
      CaptureReader reader,
      Decoded decoded,
      Destination out,
      Optional<FlatField> flat) {
    List<String> lines = reader.describe(decoded);
    flat.map(FlatField::describe).ifPresent(lines::addAll);
    long pixels = flat.map(done -> done.lines() * done.pixels()).orElse(decoded.pixels());
    lines.add(
        "Wrote "
            + Numbers.count(pixels, decoded.columns() > 1 ? "colour pixel" : "pixel")
            + " to "
            + out
            + ".");
    if (decoded.columns() == 2 && out.file().filter(PixelFiles::isPicture).isPresent()) {
      lines.add("The chip converts only red and green, so the picture's blue is 0.");
    }
    String file = out.file().map(Path::toString).orElse(Pipes.NAME);
    return Report.of(
        lines,
        () ->
            reader.putFindings(
                Json.about(chip)
                    .put("file", file)
                    .put("pixels", pixels)
                    .put("correction", flat.map(FlatField::json).orElse(null)),
                decoded));
  }
}
