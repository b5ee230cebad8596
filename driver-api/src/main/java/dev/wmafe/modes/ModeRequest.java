package dev.wmafe.modes;

import dev.wmafe.Clocks;
import dev.wmafe.Colour;
import dev.wmafe.Frequency;
import dev.wmafe.chips.Edge;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a board needs from a mode. Immutable: each {@code with} method returns a new request. */
public final class ModeRequest {
  /**
   * Takes the sample pulse from an edge of any pixel-rate clock on VSMP.
   *
   * @param edge which edge
   * @param delay MCLK periods after it, 0 to 7
   */
  public record VsmpDetect(Edge edge, int delay) {}

  private final Sensor sensor;
  private final ColourMode colour;
  private final Frequency mclk;
  private final Frequency pixelRate;
  private @Nullable Colour input;
  private @Nullable VsmpDetect vsmpDetect;
  private boolean autoCycle;
  private boolean powerSaving;
  private boolean legacyTiming;

  private ModeRequest(Sensor sensor, ColourMode colour, Frequency mclk, Frequency pixelRate) {
    this.sensor = sensor;
    this.colour = colour;
    this.mclk = mclk;
    this.pixelRate = pixelRate;
  }

  /** A request with no extras. */
  public static ModeRequest of(
      Sensor sensor, ColourMode colour, Frequency mclk, Frequency pixelRate) {
    return new ModeRequest(sensor, colour, mclk, pixelRate);
  }

  /** The channel for monochrome, or the one input pin that all colours arrive on, line by line. */
  public ModeRequest withInput(Colour channel) {
    return changed(copy -> copy.input = channel);
  }

  /** Line by line, each pulse on RLC/ACYC moves on to the next colour. */
  public ModeRequest withAutoCycle() {
    return changed(copy -> copy.autoCycle = true);
  }

  /** Turns VSMP detection on. Without this it is left as it is. */
  public ModeRequest withVsmpDetect(Edge edge, int delay) {
    return changed(copy -> copy.vsmpDetect = new VsmpDetect(edge, delay));
  }

  /** Powers down the channels that the mode does not use. */
  public ModeRequest withPowerSaving() {
    return changed(copy -> copy.powerSaving = true);
  }

  /**
   * Asks a chip that has two timings for the one with two MCLK periods a conversion, which is the
   * only one that the others have. VSMP detection implies it.
   */
  public ModeRequest withLegacyTiming() {
    return changed(copy -> copy.legacyTiming = true);
  }

  private ModeRequest changed(Consumer<ModeRequest> change) {
    ModeRequest copy = new ModeRequest(sensor, colour, mclk, pixelRate);
    copy.input = input;
    copy.vsmpDetect = vsmpDetect;
    copy.autoCycle = autoCycle;
    copy.powerSaving = powerSaving;
    copy.legacyTiming = legacyTiming;
    change.accept(copy);
    return copy;
  }

  /** The kind of sensor. */
  public Sensor sensor() {
    return sensor;
  }

  /** How it delivers colour. */
  public ColourMode colour() {
    return colour;
  }

  /** Both clocks. */
  public Clocks clocks() {
    return Clocks.of(mclk, pixelRate);
  }

  /** See {@link #withInput}. */
  public Optional<Colour> input() {
    return Optional.ofNullable(input);
  }

  /** See {@link #withVsmpDetect}. */
  public Optional<VsmpDetect> vsmpDetect() {
    return Optional.ofNullable(vsmpDetect);
  }

  /** See {@link #withAutoCycle}. */
  public boolean autoCycles() {
    return autoCycle;
  }

  /** See {@link #withLegacyTiming}. */
  public boolean wantsLegacyTiming() {
    return legacyTiming;
  }

  /** See {@link #withPowerSaving}. */
  public boolean savesPower() {
    return powerSaving;
  }
}
