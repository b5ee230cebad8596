package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Colour;
import dev.wmafe.bringup.shared.camera.Camera;
import dev.wmafe.bringup.shared.camera.CameraOptions;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.CommandContext;
import dev.wmafe.bringup.shared.command.Preflight;
import dev.wmafe.imaging.Statistics;
import dev.wmafe.pixels.Light;
import dev.wmafe.pixels.PixelLine;
import dev.wmafe.shared.roles.Setup;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Quantity;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The mean level or the noise of a captured line, in codes: {@code LEVEL_RED}, {@code DARK_NOISE}.
 */
final class PixelGauge implements Gauge {
  private static final Pattern NAME =
      Pattern.compile("(?i)(DARK_)?(LEVEL|NOISE)(?:_(RED|GREEN|BLUE))?");
  private static final Pattern RANGE =
      Pattern.compile("(\\d{1,9}(?:\\.\\d+)?)\\.\\.(\\d{1,9}(?:\\.\\d+)?)");

  private final String name;
  private final Light light;
  private final boolean noise;
  private final Optional<Colour> colour;
  private final Chip<?> chip;
  private final CameraOptions options;

  private PixelGauge(Matcher form, Arguments arguments) {
    name = form.group().toUpperCase(Locale.ROOT);
    light = form.group(1) == null ? Light.WHITE : Light.DARK;
    noise = name.contains("NOISE");
    colour =
        Optional.ofNullable(form.group(3))
            .map(text -> Colour.valueOf(text.toUpperCase(Locale.ROOT)));
    chip = arguments.chip();
    options = new CameraOptions(arguments, Optional.empty());
  }

  static Optional<Gauge> named(String name, Arguments arguments) {
    Matcher form = NAME.matcher(name);
    return form.matches() ? Optional.of(new PixelGauge(form, arguments)) : Optional.empty();
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String group() {
    return "pixels";
  }

  @Override
  public void foresee(Preflight preflight) {
    ImagingOptions.foreseeCamera(preflight, options, chip, this::requireTheLight);
    preflight.state(chip).ifPresent(state -> column(new Setup<>(state)));
  }

  private void requireTheLight(Camera camera) {
    if (light == Light.DARK) {
      camera.requireSwitchedLight(name + " needs a dark line");
    }
  }

  private int column(Setup<?> setup) {
    if (!setup.isPixelByPixel()) {
      Optional<Colour> converted =
          setup.autoCycles() ? Optional.empty() : setup.find(setup.colourRole());
      if (colour.isPresent() && !colour.equals(converted)) {
        throw AfeException.invalid(
            "The chip is not set to convert "
                + Names.of(colour.get())
                + " alone. Set it to, or ask for "
                + name.substring(0, name.lastIndexOf('_'))
                + ".");
      }
      return 0;
    }
    return colour
        .map(setup.colours()::indexOf)
        .filter(column -> column >= 0)
        .orElseThrow(
            () ->
                AfeException.invalid(
                    "The chip converts "
                        + setup.channels()
                        + " colours. Name one of them, as in "
                        + (noise ? "NOISE" : "LEVEL")
                        + "_GREEN."));
  }

  private double measure(Readout readout) {
    Setup<?> setup = new Setup<>(readout.registers(chip));
    int column = column(setup);
    Statistics.Figures figures =
        readout.line(light, context -> capture(context, setup)).figures(column);
    return noise ? figures.noise() : figures.mean();
  }

  private Statistics capture(CommandContext context, Setup<?> setup) {
    PixelLine line =
        context
            .board()
            .atomically(
                () -> {
                  try (Camera camera = Camera.open(options, chip, context)) {
                    requireTheLight(camera);
                    PixelLine whole = camera.capture(light, setup.litColour());
                    return camera
                        .sensor()
                        .filter(layout -> camera.marksLines())
                        .map(layout -> camera.only(List.of(layout.picture()), whole))
                        .orElse(whole);
                  }
                });
    Statistics statistics = new Statistics(chip.highestCode());
    statistics.accept(line.codes(), line.pixels() * line.columns(), line.columns());
    return statistics;
  }

  @Override
  public Value read(Readout readout) {
    double value = measure(readout);
    String text = Quantity.fixed(value, 2);
    return new Value(text, text + " codes", text, value);
  }

  @Override
  public Predicate<Readout> test(String wanted) {
    Matcher range = RANGE.matcher(wanted);
    if (!range.matches()
        || Double.parseDouble(range.group(1)) > Double.parseDouble(range.group(2))) {
      throw AfeException.invalid(
          Names.quote(wanted)
              + " is not a range of "
              + name
              + ". Give two numbers of codes, the lower first, as in "
              + (noise ? "0..12.5." : "59000..61000."));
    }
    double low = Double.parseDouble(range.group(1));
    double high = Double.parseDouble(range.group(2));
    return readout -> measure(readout) >= low && measure(readout) <= high;
  }
}
