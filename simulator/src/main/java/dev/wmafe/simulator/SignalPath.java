package dev.wmafe.simulator;

import dev.wmafe.simulator.internal.Circuit;
import dev.wmafe.simulator.internal.FrontEnd;
import dev.wmafe.simulator.internal.LiveConverter;
import dev.wmafe.simulator.internal.PinDelays;
import dev.wmafe.simulator.internal.Require;
import dev.wmafe.simulator.shared.datasheets.Datasheets;
import dev.wmafe.simulator.shared.datasheets.Role;

/**
 * A board's way from volts to codes and the pixel bus, by its registers as they are at each call.
 * It takes no simulated time. Not thread-safe.
 *
 * <p>Where the datasheets are silent, these are assumed:
 *
 * <ul>
 *   <li>Fractions of a code are dropped towards zero, and every chip clips at both ends.
 *   <li>With the chip or its ADC powered down, every code is 0 and the bus is low.
 *   <li>A channel that is powered down gives the ADC 0 V. So does a reserved CHAN, INTM or FM.
 *   <li>The WM8259's tied inputs both take the mean of pins 0 and 1.
 *   <li>AVDD is its typical 5 V, or 3.3 V on the WM8213 and WM8259. An input above it or below
 *       ground is held at that rail, and is a {@link Violation} whether or not the input is in use.
 *   <li>A coupling capacitor charges fully in one clamp pulse, and with no clamp leaks to ground.
 *   <li>With no capacitor, the sensor overpowers a closed clamp switch.
 *   <li>While OEB or OPD is high the bus reads high.
 *   <li>The WM8196 acts as the WM8199, and the WM8214 as the WM8213.
 * </ul>
 *
 * <p>And of the WM8213:
 *
 * <ul>
 *   <li>Its noise figures are for the 2 V range. With LOWREFS the noise is the same in volts.
 *   <li>The codes are garbage with TWOCHAN beside MONO or LINEBYLINE, with CDS while auto-cycling,
 *       and with ADCREFPD or VRXPD, since the board supplies no references.
 *   <li>Line by line it samples the red pin, whatever the colour.
 *   <li>In normal timing with CDS, the board pulses RSMP in every pixel and never during VSMP. So
 *       RLCEN alone clamps, and with CLAMPCTRL nothing does.
 *   <li>In normal timing without CDS, CLAMPCTRL clamps on the first pixel of each line.
 *   <li>In legacy timing the pin clamps only with CDS.
 *   <li>While auto-cycling, in either timing, it takes RLCEN and CLAMPCTRL together to clamp.
 *   <li>In normal timing a pixel's conversions take its first periods, and the rest are garbage.
 *   <li>In legacy timing the bus is the WM8199's, and there is none for two channels.
 * </ul>
 */
public final class SignalPath {
  private static final int LONGEST_LATENCY = 999;

  private final ChipModel model;
  private final FrontEnd frontEnd;
  private final ConverterPins pins;

  SignalPath(ChipModel model, Circuit circuit) {
    this.model = model;
    frontEnd = new FrontEnd(model, circuit);
    pins = new ConverterPins(new LiveConverter(frontEnd, circuit));
  }

  /** The same converter at its pins, edge by edge. Every call returns the same one. */
  public ConverterPins pins() {
    return pins;
  }

  /** Fits a part in place of the ideal one, and starts its stream of noise afresh. */
  public void setPart(Part part) {
    frontEnd.setPart(part.seed(), part.hasErrors(), part.hasNoise(), part.bend());
  }

  /**
   * Sets the level that the board drives on VRLC/VBIAS, at first 0 V. It is the clamp level and the
   * single-ended reference while VRLCEXT or VRLCDACPD is set. It has no effect on the WM8146, whose
   * reference is VMID: an output, fixed at 2.5 V.
   *
   * @throws IllegalArgumentException if the level is not finite
   */
  public void setExternalReference(double volts) {
    frontEnd.setExternalReference(Require.finite("the external reference", volts));
  }

  /**
   * Puts a capacitor before each input, or takes it away; at first there is none. A pin then sees
   * the clamp level plus each pixel's step from reset to video. Converting while nothing clamps is
   * a {@link Violation}.
   */
  public void setAcCoupled(boolean coupled) {
    frontEnd.setAcCoupled(coupled);
  }

  /**
   * Holds the RLC or RLC/ACYC pin high, which clamps every pixel behind a capacitor, or low, as it
   * is at first. RLCINT takes its place while auto-cycling, and on a chip with no such pin. On the
   * WM8213 the pin is RSMP, high means that the board pulses it to clamp, and RLCEN must be set.
   */
  public void setRlcPin(boolean high) {
    frontEnd.setRlcPin(high);
  }

  /**
   * Sets the WM8146's latency at every ratio. The true figure is unknown; until this is called it
   * is the WM8199's.
   *
   * @param halfPeriods from the rising MCLK edge that sees VSMP high to the first word
   * @throws IllegalArgumentException unless it is odd, as words start on falling edges, and 1 to
   *     999
   * @throws IllegalStateException on any other chip
   */
  public void setLatency(int halfPeriods) {
    if (Datasheets.of(model).has(Role.LATENCY)) {
      throw new IllegalStateException("the " + model + "'s latency is set by its registers");
    }
    Require.between("the latency in half periods", halfPeriods, 1, LONGEST_LATENCY);
    if (halfPeriods % 2 == 0) {
      throw new IllegalArgumentException(
          "words start on falling edges, so the latency must be odd, not " + halfPeriods);
    }
    frontEnd.setLatency(halfPeriods);
  }

  /** 3 when converting colour pixel by pixel, 2 with TWOCHAN, else 1. */
  public int samplesPerPixel() {
    return frontEnd.samplesPerPixel();
  }

  /**
   * The output codes, 0 to 65535 or on the WM8146 0 to 4095. In colour each pixel gives red, green,
   * then blue, or only the first two.
   */
  public int[] convert(InputLine line) {
    return frontEnd.convert(line.resetLevels(), line.videoLevels());
  }

  /**
   * Pulses RLC/ACYC or RSMP once, which selects the next colour while LINEBYLINE and ACYCNRLC or
   * ACYC are both set and otherwise does nothing. Any reset, or a write to Auto-cycle Reset,
   * returns to red.
   */
  public void pulseAutoCycle() {
    frontEnd.pulseAutoCycle();
  }

  /**
   * Converts a line and puts it on the pixel bus.
   *
   * <p>The latency is 16.5 MCLK periods plus 2 for each step of DEL, or at 3:1 it is 23.5 plus 3
   * for each step. These are the WM8199's figures up to 8:1, and are assumed for other ratios and
   * chips, except that the WM8259 adds one period for each by which the ratio exceeds 8. With VSMP
   * detect on, the count starts VDEL periods after the first rising MCLK edge that follows the
   * chosen VSMP edge.
   *
   * <p>So it is on the WM8213 with LEGACY set. In its normal timing each period makes a conversion,
   * and the latency is 7 + DEL periods from the first rising MCLK edge after VSMP falls.
   *
   * @param mclkPerPixel an even number from 6. With one sample a pixel it may also be 3, where CDS
   *     needs CDSREF = 0, or 2, with CDS off. MODE4, MODE4LEG, MODE3 or VSMP6M must be set at 2 and
   *     only there, though a WM8259 that is not clamping can do without. In the WM8213's normal
   *     timing it is any number from the samples in a pixel.
   * @throws IllegalArgumentException if the registers' mode cannot run at that ratio
   * @throws IllegalStateException if no ratio would do: TCLK is set, whose test clocks are not
   *     simulated, or a WM8213 has nibbles without LEGACY, or TWOCHAN with MONO, LINEBYLINE or
   *     LEGACY
   */
  public BusCapture drive(InputLine line, int mclkPerPixel) {
    return new BusCapture(
        frontEnd.drive(line.resetLevels(), line.videoLevels(), mclkPerPixel),
        PinDelays.upTo(frontEnd.outputDelayNanos()));
  }
}
