package dev.wmafe.simulator;

import dev.wmafe.simulator.internal.BusVcd;
import dev.wmafe.simulator.internal.BusWaveform;
import dev.wmafe.simulator.internal.PinDelays;
import dev.wmafe.simulator.internal.PixelBus;
import java.io.IOException;
import java.io.Writer;

/**
 * A line as it appeared on the pixel bus. Immutable; every array is a fresh copy.
 *
 * <table>
 *   <caption>A sample's words, most significant first</caption>
 *   <tr><th>Chip<th>Pins<th>Words
 *   <tr><td>WM8146<td>OP7..OP0<td>d11..d4; then d3..d0, 0, two channel bits, the over-range flag
 *   <tr><td>WM8192, WM8196, WM8199, WM8213, WM8214<td>OP7..OP0<td>two bytes
 *   <tr><td>the same with MUXOP or OPFORM = 3<td>OP7..OP4<td>four nibbles; OP3..OP0 are assumed low
 *   <tr><td>the same with OPFORM = 1<td>OP7..OP0<td>the high byte, in both of its slots
 *   <tr><td>WM8152, WM8259<td>OP3..OP0<td>four nibbles
 * </table>
 *
 * <p>Bytes change on falling MCLK. Nibbles change on both edges, starting on a falling one. A
 * pixel's words come first and seeded garbage fills its remaining slots. At 3:1 the order is A A B,
 * or A B A B C D. That order is the WM8199's; it is unknown for the WM8146 and WM8259, and assumed
 * to be the same.
 *
 * <p>The WM8213 and WM8214 do likewise in legacy timing. In their normal timing the high byte
 * follows rising MCLK and the low byte falling MCLK, and no word comes twice at 3:1.
 */
public final class BusCapture {
  private final PixelBus bus;
  private final PinDelays delays;

  BusCapture(PixelBus bus, PinDelays delays) {
    this.bus = bus;
    this.delays = delays;
  }

  /**
   * Sets the time from an edge of MCLK to the change of the slowest output. It may be longer than a
   * slot. The default is the datasheet's longest: 75 ns for the WM8146 and WM8192, 30 for the
   * WM8196 and WM8199, 20 for the WM8152, 10 for the WM8213 and WM8214, and 13, 16 or 17 by OPDLY
   * for the WM8259.
   *
   * @throws IllegalArgumentException unless it is 0 to 1000 ns
   */
  public BusCapture withOutputDelay(double nanos) {
    return new BusCapture(bus, new PinDelays(nanos, delays.skewNanos(), delays.seed()));
  }

  /**
   * Sets how much sooner the fastest output changes than the slowest, though never before its edge.
   * The seed places each pin between the two. No datasheet gives a skew; the default is 2 ns.
   *
   * @throws IllegalArgumentException unless it is 0 to 1000 ns
   */
  public BusCapture withSkew(double nanos, long seed) {
    return new BusCapture(bus, new PinDelays(delays.longestNanos(), nanos, seed));
  }

  /** The codes, as {@link SignalPath#convert} gives them. */
  public int[] codes() {
    return bus.codes();
  }

  /**
   * OP7..OP0 in every slot from the first word of the first pixel, invalid slots included. A slot
   * is an MCLK period for bytes and half of one for nibbles, or for bytes in the WM8213's normal
   * timing. Pins that the chip lacks are 0.
   */
  public byte[] slots() {
    return bus.slots();
  }

  /** As {@link #slots}, with only each sample's own words, once each. */
  public byte[] words() {
    return bus.words();
  }

  /**
   * Writes MCLK, VSMP and the chip's OP pins as a value change dump (VCD) in whole nanoseconds,
   * then flushes, leaving the writer open.
   *
   * <p>After four idle periods VSMP pulses once for each pixel, changing as MCLK falls. With VSMP
   * detect on it is a square wave that has one of the chosen edges for each pixel. In the WM8213's
   * normal timing it rises a quarter period before MCLK falls. It falls a quarter period after, or
   * if that is under 10 ns, after 10 ns or 0.4 periods, whichever is less. RSMP is not shown.
   * Outputs change {@linkplain #withOutputDelay some time} after their MCLK edge, and carry garbage
   * until the first word. MCLK stops at the end of the last pixel's slots, or runs on to cover a
   * delay of half a slot or more.
   *
   * @throws IllegalArgumentException unless the frequency is 1 Hz to 100 MHz; the chip's own limit
   *     is not enforced
   */
  public void writeVcd(Writer out, double mclkHertz) throws IOException {
    BusVcd.write(new BusWaveform(bus, delays, mclkHertz), out);
  }

  /**
   * As {@link #writeVcd}, but as a logic analyser with its own clock sees the pins: each change
   * shows at the next sample. Times are in picoseconds.
   *
   * @param phase how long before the waveform starts the first sample is taken, from 0 up to 1
   *     sample
   * @throws IllegalArgumentException unless MCLK is 1 Hz to 100 MHz, the rate 1 to 1e11 samples a
   *     second, and the phase in its range
   */
  public void writeSampledVcd(Writer out, double mclkHertz, double samplesPerSecond, double phase)
      throws IOException {
    BusVcd.writeSampled(new BusWaveform(bus, delays, mclkHertz), out, samplesPerSecond, phase);
  }
}
