package dev.wmafe.pixels;

import dev.wmafe.AfeException;
import dev.wmafe.Clocks;
import dev.wmafe.Colour;
import dev.wmafe.Snapshot;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;

/**
 * What to read from a {@link PixelSource}. Immutable: each {@code with} method returns a new one.
 */
public final class LineRequest {
  /** The most pixels in a line. */
  public static final int LONGEST_LINE = 1 << 20;

  private final Snapshot<?> state;
  private Clocks clocks = Clocks.UNKNOWN;
  private Optional<SensorLayout> sensor = Optional.empty();
  private OptionalInt pixels = OptionalInt.empty();
  private long lines = Long.MAX_VALUE;
  private Light light = Light.WHITE;
  private Optional<Colour> colour = Optional.empty();
  private OptionalDouble brightness = OptionalDouble.empty();
  private Duration timeout = Duration.ofSeconds(30);

  private LineRequest(Snapshot<?> state) {
    this.state = state;
  }

  /** Lines without end, from a chip that holds these registers. */
  public static LineRequest of(Snapshot<?> state) {
    return new LineRequest(state);
  }

  /** The board's clocks. A source that makes its own ignores them. */
  public LineRequest withClocks(Clocks known) {
    return changed(copy -> copy.clocks = known);
  }

  /** The length of a line. Without it, that is the source's own, or else 1024. */
  public LineRequest withPixels(int count) {
    if (count < 1 || count > LONGEST_LINE) {
      throw AfeException.invalid("A line has from 1 to " + LONGEST_LINE + " pixels.");
    }
    return changed(copy -> copy.pixels = OptionalInt.of(count));
  }

  /** The sensor, which gives the length of a line. A simulated one takes its shape. */
  public LineRequest withSensor(SensorLayout layout) {
    return withPixels(layout.pixels()).changed(copy -> copy.sensor = Optional.of(layout));
  }

  /** How many lines to read, lost ones included. */
  public LineRequest withLines(long count) {
    if (count < 1) {
      throw AfeException.invalid("Ask for one line or more.");
    }
    return changed(copy -> copy.lines = count);
  }

  /** The light, for a source that {@linkplain PixelSource#switchesLight switches it}. */
  public LineRequest withLight(Light wanted, Optional<Colour> lit) {
    return changed(
        copy -> {
          copy.light = wanted;
          copy.colour = lit;
        });
  }

  /**
   * Asks a source that {@linkplain PixelSource#dimsLight dims the light} for an even field, from 0
   * for none to 1 for more than saturates the sensor.
   */
  public LineRequest withBrightness(double fraction) {
    if (Double.isNaN(fraction) || fraction < 0 || fraction > 1) {
      throw AfeException.invalid("A brightness is from 0 to 1, and not " + fraction + ".");
    }
    return changed(copy -> copy.brightness = OptionalDouble.of(fraction));
  }

  /** How long the source may stay silent before the reading fails. The default is 30 s. */
  public LineRequest withTimeout(Duration silence) {
    if (silence.isNegative() || silence.isZero()) {
      throw AfeException.invalid("Give a timeout above 0.");
    }
    return changed(copy -> copy.timeout = silence);
  }

  private LineRequest changed(Consumer<LineRequest> change) {
    LineRequest copy = new LineRequest(state);
    copy.clocks = clocks;
    copy.sensor = sensor;
    copy.pixels = pixels;
    copy.lines = lines;
    copy.light = light;
    copy.colour = colour;
    copy.brightness = brightness;
    copy.timeout = timeout;
    change.accept(copy);
    return copy;
  }

  /** The registers, which say what is on the bus. */
  public Snapshot<?> state() {
    return state;
  }

  /** See {@link #withClocks}. */
  public Clocks clocks() {
    return clocks;
  }

  /** See {@link #withPixels}. */
  public OptionalInt pixels() {
    return pixels;
  }

  /** See {@link #withSensor}. */
  public Optional<SensorLayout> sensor() {
    return sensor;
  }

  /** {@link Long#MAX_VALUE} for no end. */
  public long lines() {
    return lines;
  }

  /** White unless {@link #withLight} says otherwise. */
  public Light light() {
    return light;
  }

  /** The one colour to light, if not all. */
  public Optional<Colour> colour() {
    return colour;
  }

  /** See {@link #withBrightness}. */
  public OptionalDouble brightness() {
    return brightness;
  }

  /** See {@link #withTimeout}. */
  public Duration timeout() {
    return timeout;
  }
}
