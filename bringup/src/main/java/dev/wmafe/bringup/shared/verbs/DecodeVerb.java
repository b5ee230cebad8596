package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.Clocks;
import dev.wmafe.bringup.Profile;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.Destination;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Progress;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import dev.wmafe.bringup.shared.command.Wording;
import dev.wmafe.chips.Chips;
import dev.wmafe.imaging.Confidence;
import dev.wmafe.imaging.Decoded;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.shared.text.Quantity;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** {@code afe decode}. */
final class DecodeVerb implements Verb {
  private static final Logger LOG = LoggerFactory.getLogger(DecodeVerb.class);
  private static final Syntax.Option OUT =
      new Syntax.Option(
          "--out", "FILE", "Where to write: .csv, .npy, or with --width .png or .tiff.");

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
            "A .vcd, .sr or .csv from a logic analyser; any other file is raw bytes.")
        .with(ImagingOptions.PROFILE, OUT)
        .with(DecoderOptions.ALL.toArray(new Syntax.Option[0]));
  }

  @Override
  public Step parse(Arguments arguments) {
    ProfileOperand profile = ImagingOptions.profile(arguments);
    Path capture = arguments.path(arguments.operands().get(0));
    Path out =
        ImagingOptions.required(
            arguments, OUT, name -> Destination.at(arguments.path(name)).file().orElseThrow());
    // Refuses a mistyped option before a script starts.
    DecoderOptions.decoder(arguments, Profile.of(Chips.all().get(0).defaults(), Clocks.UNKNOWN));
    return context -> {
      Profile<?> registers = profile.get();
      Decoded decoded;
      try (Progress progress = context.progress()) {
        decoded =
            DecoderOptions.decoder(arguments, registers)
                .withProgress(progress)
                .decode(capture, out);
      }
      List<String> lines = describe(decoded);
      lines.add(
          "Wrote "
              + Numbers.count(decoded.pixels(), decoded.columns() == 3 ? "colour pixel" : "pixel")
              + " to "
              + out
              + ".");
      return Report.of(
          lines, () -> json(Json.about(registers.chip()).put("file", out.toString()), decoded));
    };
  }

  /** Logs the warnings, and returns the rest. */
  static List<String> describe(Decoded decoded) {
    decoded.warnings().forEach(warning -> LOG.warn("{}", warning));
    List<String> lines = new ArrayList<>();
    decoded
        .alignment()
        .ifPresent(
            found ->
                lines.add(
                    "Read as "
                        + Names.of(found.layout())
                        + ", "
                        + found.bytesPerPixel()
                        + " bytes a pixel, from byte "
                        + Quantity.plain(found.start(), 12)
                        + ". Alignment: "
                        + Names.of(found.words())
                        + "."
                        + (decoded.columns() == 3 && found.colours() != Confidence.GIVEN
                            ? " Colour order: " + Names.of(found.colours()) + "."
                            : "")));
    if (decoded.overRange() > 0) {
      lines.add(
          "The chip flagged " + Numbers.count(decoded.overRange(), "sample") + " as out of range.");
    }
    return lines;
  }

  private static Json json(Json json, Decoded decoded) {
    Json stuck = new Json();
    decoded.stuckLines().forEach((line, high) -> stuck.put(line, high ? 1 : 0));
    return json.put("pixels", decoded.pixels())
        .put("columns", decoded.columns())
        .put(
            "alignment",
            decoded
                .alignment()
                .map(
                    found ->
                        new Json()
                            .put("layout", Names.of(found.layout()))
                            .put("bytes_per_pixel", found.bytesPerPixel())
                            .put("start", found.start())
                            .put("words", Names.of(found.words()))
                            .put("colours", Names.of(found.colours())))
                .orElse(null))
        .put(
            "slips",
            Json.each(
                decoded.slips(),
                slip ->
                    new Json()
                        .put("offset", slip.offset())
                        .put("pixel", slip.pixel())
                        .put("bytes_lost", slip.bytesLost())))
        .put("stuck_lines", stuck)
        .put("over_range", decoded.overRange())
        .put("warnings", decoded.warnings().stream().map(Wording::forCommands).toList());
  }
}
