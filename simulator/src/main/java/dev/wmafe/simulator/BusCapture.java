package dev.wmafe.simulator;

import dev.wmafe.simulator.internal.BusVcd;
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
 *   <tr><td>WM8192, WM8199<td>OP7..OP0<td>two bytes
 *   <tr><td>the same with MUXOP = 3<td>OP7..OP4<td>four nibbles; OP3..OP0 are assumed low
 *   <tr><td>WM8152, WM8259<td>OP3..OP0<td>four nibbles
 * </table>
 *
 * <p>Bytes change on falling MCLK. Nibbles change on both edges, starting on a falling one. A
 * pixel's words come first and seeded garbage fills its remaining slots. At 3:1 the order is A A B,
 * or A B A B C D. That order is the WM8199's; it is unknown for the WM8146 and WM8259, and assumed
 * to be the same.
 */
public final class BusCapture {
  private final PixelBus bus;

  BusCapture(PixelBus bus) {
    this.bus = bus;
  }

  /** The codes, as {@link SignalPath#convert} gives them. */
  public int[] codes() {
    return bus.codes();
  }

  /**
   * OP7..OP0 in every slot from the first word of the first pixel, invalid slots included. A slot
   * is an MCLK period for bytes and half of one for nibbles. Pins that the chip lacks are 0.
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
   * detect on it is a square wave that has one of the chosen edges for each pixel. Outputs change 3
   * ns after their MCLK edge, and carry garbage until the first word. MCLK stops at the end of the
   * last pixel's slots.
   *
   * @throws IllegalArgumentException unless the frequency is 1 Hz to 100 MHz; the chip's own limit
   *     is not enforced
   */
  public void writeVcd(Writer out, double mclkHertz) throws IOException {
    BusVcd.write(bus, out, mclkHertz);
  }
}
