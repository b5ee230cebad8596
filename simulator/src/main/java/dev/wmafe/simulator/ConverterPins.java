package dev.wmafe.simulator;

import dev.wmafe.simulator.internal.InputPins;
import dev.wmafe.simulator.internal.LiveConverter;
import java.util.Objects;
import java.util.function.LongFunction;

/**
 * The converter at its pins, edge by edge, and a sensor before it. Everything happens at the
 * board's present time, which passes with {@link SimulatedBoard#advance}. Not thread-safe.
 *
 * <p>Codes, words and latencies are those of {@link SignalPath#drive}, by the registers as they are
 * at each pixel. Only the noise of several channels is drawn in another order. The input is sampled
 * one MCLK period after the rising edge that sees VSMP, plus VDEL periods with VSMP detect. In the
 * WM8213's normal timing it is sampled as VSMP falls. RSMP is not modelled.
 *
 * <p>The ratio is learnt from VSMP. A pixel is garbage unless the two intervals before it are equal
 * and a legal ratio, so the first two of a capture may be. MCLK may pause for any time. A read-back
 * takes over the highest OP pin.
 *
 * <table>
 *   <caption>The rules of its {@link Violation}s</caption>
 *   <tr><th>Rule<th>Cause
 *   <tr><td>tPER, tMCLKH, tMCLKL<td>MCLK is too fast
 *   <tr><td>tVSMPSU, tVSMPH, tVPER<td>VSMP is too near rising MCLK, or on a WM8259 too frequent
 *   <tr><td>tVSD, tMRVSR, tMFVSF, tVSFMR<td>VSMP is misplaced in the WM8213's normal timing. It must
 *       fall while MCLK is low, and with one channel 9.5 ns or more after MCLK
 *   <tr><td>VSMP width<td>without VSMP detect, two rising edges in a row see VSMP high
 *   <tr><td>pixel ratio<td>two intervals in a row are illegal, or irregular
 *   <tr><td>tPD, tPZE<td>the bus is sampled too soon after MCLK or OEB
 *   <tr><td>sensor settling, sensor start<td>see {@link #setInput}
 *   <tr><td>bus contention<td>an {@link EmulatedFtdi} drives a pin that the chip drives
 * </table>
 *
 * <p>The WM8213's legacy timing is assumed to have the WM8199's set-up and hold. The WM8196 is
 * given the WM8152's limits, and the WM8214 the WM8199's for MCLK.
 */
public final class ConverterPins {
  private final LiveConverter converter;

  ConverterPins(LiveConverter converter) {
    this.converter = converter;
  }

  /** Sets the levels from now on; both start low. If both change, MCLK does so first. */
  public void drive(boolean mclk, boolean vsmp) {
    converter.drive(mclk, vsmp);
  }

  /**
   * OP7..OP0 now; pins that the chip lacks are 0. Within the datasheet's longest output delay of an
   * edge that starts a slot, the word is inverted and sampling it is a violation.
   */
  public int sample() {
    return converter.sample(0);
  }

  /** Sets the sensor's levels from now on; both start low. If both change, start does so first. */
  public void driveSensor(boolean clock, boolean start) {
    converter.sensor().drive(clock, start);
  }

  /**
   * Sets what the inputs see, which until then is 0 V. The function is asked for line 0, 1, 2 and
   * so on as the chip first samples each, so a line that is never sampled takes no number.
   *
   * <p>While the sensor's clock has never been high, each sample takes the next pixel, running on
   * into the next line. From then on the sensor is a CIS:
   *
   * <ul>
   *   <li>Each rising clock moves on one pixel, and past the end the last pixel stays.
   *   <li>A clock that rises or falls with start high is pixel 0 of a new line. It is a violation
   *       if start is high at the rise and no longer at the fall.
   *   <li>Sampling within 100 ns of the rise is a violation.
   *   <li>Until a line has begun, the inputs are at 0 V.
   * </ul>
   */
  public void setInput(LongFunction<InputLine> lines) {
    Objects.requireNonNull(lines, "lines");
    converter
        .sensor()
        .setLines(
            number -> {
              InputLine line = Objects.requireNonNull(lines.apply(number), "a line is null");
              return new InputPins.Levels(line.resetLevels(), line.videoLevels());
            });
  }

  LiveConverter converter() {
    return converter;
  }
}
