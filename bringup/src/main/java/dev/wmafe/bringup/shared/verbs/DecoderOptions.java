package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.AfeException;
import dev.wmafe.bringup.Profile;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.imaging.Decoder;
import dev.wmafe.imaging.RawLayout;
import dev.wmafe.shared.text.Names;
import java.util.List;

/** The options that say how to read a capture of the pixel bus. */
final class DecoderOptions {
  static final Syntax.Option WIDTH =
      new Syntax.Option("--width", "PIXELS", "The pixels in a line.");
  private static final Syntax.Option SKIP =
      new Syntax.Option("--skip", "PIXELS", "Drop this many before the first line.");
  private static final Syntax.Option MERGE =
      Syntax.Option.flag("--merge-lines", "Join each red, green and blue line into one in colour.");
  private static final Syntax.Option LATENCY =
      new Syntax.Option(
          "--latency",
          "PERIODS",
          "MCLK periods from VSMP to the first word. Default: the datasheet's, or found.");
  static final Syntax.Option LAYOUT =
      new Syntax.Option(
          "--layout",
          "LAYOUT",
          "Of raw bytes: words, slots, packed or little_endian. Default: found.");
  private static final Syntax.Option START =
      new Syntax.Option("--start", "BYTE", "Where the first raw pixel starts. Default: found.");

  static final List<Syntax.Option> ALL =
      List.of(WIDTH, SKIP, MERGE, ImagingOptions.CHANNELS, LATENCY, LAYOUT, START);

  private DecoderOptions() {}

  static Decoder decoder(Arguments arguments, Profile<?> profile) {
    Decoder decoder =
        Decoder.of(profile.state(), profile.clocks())
            .withChannels(ImagingOptions.channels(arguments));
    decoder =
        arguments.option(WIDTH, ImagingOptions::count).map(decoder::withWidth).orElse(decoder);
    decoder = arguments.option(SKIP, ImagingOptions::count).map(decoder::withSkip).orElse(decoder);
    decoder =
        arguments.option(START, ImagingOptions::count).map(decoder::withStart).orElse(decoder);
    decoder =
        arguments
            .option(LATENCY, DecoderOptions::periods)
            .map(decoder::withLatency)
            .orElse(decoder);
    decoder = arguments.choice(LAYOUT, RawLayout.values()).map(decoder::withLayout).orElse(decoder);
    return arguments.has(MERGE) ? decoder.withMergedLines() : decoder;
  }

  private static double periods(String text) {
    if (!text.matches("\\d{1,6}(\\.\\d+)?")) {
      throw AfeException.invalid(
          Names.quote(text) + " is not a number of MCLK periods, such as 16.5.");
    }
    return Double.parseDouble(text);
  }
}
