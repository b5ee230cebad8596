package dev.wmafe.simulator;

import dev.wmafe.simulator.internal.BoardFaultKind;
import dev.wmafe.simulator.internal.Circuit;
import dev.wmafe.simulator.internal.ConverterFaults;
import dev.wmafe.simulator.internal.Require;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Something wrong with a board, as an immutable value for {@link SimulatedBoard#inject}. A fault
 * lasts until {@link SimulatedBoard#clearFaults} unless it is said to happen once.
 */
public final class BoardFault {
  /** The call that made it. */
  private final String call;

  private final Consumer<Circuit> effect;

  private BoardFault(BoardFaultKind kind, long amount) {
    if (amount < 0) {
      throw new IllegalArgumentException(kind.describe(amount) + ": must not be negative");
    }
    call = kind.describe(amount);
    effect = circuit -> circuit.inject(kind, amount);
  }

  private BoardFault(String name, List<Object> arguments, Consumer<ConverterFaults> change) {
    call =
        arguments.stream().map(String::valueOf).collect(Collectors.joining(", ", name + "(", ")"));
    effect = circuit -> change.accept(circuit.converterFaults());
  }

  /** SDO always reads high. */
  public static BoardFault sdoStuckHigh() {
    return new BoardFault(BoardFaultKind.SDO_STUCK_HIGH, 0);
  }

  /** SDO always reads low. */
  public static BoardFault sdoStuckLow() {
    return new BoardFault(BoardFaultKind.SDO_STUCK_LOW, 0);
  }

  /**
   * The host reads its own SDI, as when a breakout's I2C switch joins D1 to D2. The resistor on SDO
   * lets the host win.
   */
  public static BoardFault sdoJoinedToSdi() {
    return new BoardFault(BoardFaultKind.SDO_JOINED_TO_SDI, 0);
  }

  /** The chip sees SEN low, so it latches nothing. */
  public static BoardFault senCut() {
    return new BoardFault(BoardFaultKind.SEN_CUT, 0);
  }

  /** SDO floats and the bridge's pull-up reads high. No effect on a chip that has no OEB. */
  public static BoardFault oebHigh() {
    return new BoardFault(BoardFaultKind.OEB_HIGH, 0);
  }

  /** The registers return to their defaults, nothing latches, and SDO reads low. */
  public static BoardFault powerOff() {
    return new BoardFault(BoardFaultKind.POWER_OFF, 0);
  }

  /** The power cycles once, as soon as {@code n} more frames have latched; 0 means now. */
  public static BoardFault powerLossAfterFrames(int n) {
    return new BoardFault(BoardFaultKind.POWER_LOSS, n);
  }

  /** The chip takes the wrong bit once, at this rising SCK edge from now; the next is 0. */
  public static BoardFault flipSdi(int clock) {
    return new BoardFault(BoardFaultKind.FLIP_SDI, clock);
  }

  /** The host sees the wrong bit once, at this rising SCK edge from now; the next is 0. */
  public static BoardFault flipSdo(int clock) {
    return new BoardFault(BoardFaultKind.FLIP_SDO, clock);
  }

  /** SDO arrives this much later, as over long wiring. */
  public static BoardFault slowSdo(long extraPicos) {
    return new BoardFault(BoardFaultKind.SLOW_SDO, extraPicos);
  }

  /**
   * The wire from an OP pin to whatever reads the pixels is stuck. As with the other faults of the
   * bus, SDO branches off before it and still works.
   *
   * @param line 0 to 7
   */
  public static BoardFault busLineStuck(int line, boolean high) {
    int mask = lineMask(line);
    return new BoardFault(
        "busLineStuck",
        List.of(line, high),
        faults -> faults.addWireFault(levels -> high ? levels | mask : levels & ~mask));
  }

  /** Two lines of the pixel bus touch. Where they differ, both take the level that wins. */
  public static BoardFault busLinesShorted(int one, int other, boolean highWins) {
    int both = pairMask(one, other);
    return new BoardFault(
        "busLinesShorted",
        List.of(one, other, highWins),
        faults ->
            faults.addWireFault(
                levels ->
                    !differ(levels, both) ? levels : highWins ? levels | both : levels & ~both));
  }

  /** Two lines of the pixel bus are crossed. */
  public static BoardFault busLinesSwapped(int one, int other) {
    int both = pairMask(one, other);
    return new BoardFault(
        "busLinesSwapped",
        List.of(one, other),
        faults -> faults.addWireFault(levels -> differ(levels, both) ? levels ^ both : levels));
  }

  /**
   * An amplifier's gain is multiplied by this; with 0 it is dead.
   *
   * @param channel 0 to 2, for red, green and blue. One channel that serves every colour is 0.
   */
  public static BoardFault gainError(int channel, double factor) {
    requireChannel(channel);
    Require.finite("the factor", factor);
    return new BoardFault(
        "gainError", List.of(channel, factor), faults -> faults.gainFactor[channel] *= factor);
  }

  /** These volts are added where a channel's offset DAC joins the signal. */
  public static BoardFault offsetError(int channel, double volts) {
    requireChannel(channel);
    Require.finite("the offset", volts);
    return new BoardFault(
        "offsetError", List.of(channel, volts), faults -> faults.offsetVolts[channel] += volts);
  }

  /** A channel's noise is multiplied by this. */
  public static BoardFault noisy(int channel, double factor) {
    requireChannel(channel);
    Require.finite("the factor", factor);
    return new BoardFault(
        "noisy", List.of(channel, factor), faults -> faults.noiseFactor[channel] *= factor);
  }

  /**
   * A channel's amplifier takes these bits of its code as 0. The register reads back as written.
   */
  public static BoardFault deadGainBits(int channel, int mask) {
    requireChannel(channel);
    return new BoardFault(
        "deadGainBits", List.of(channel, mask), faults -> faults.deadGainBits[channel] |= mask);
  }

  /** As {@link #deadGainBits}, for a channel's offset DAC. */
  public static BoardFault deadOffsetBits(int channel, int mask) {
    requireChannel(channel);
    return new BoardFault(
        "deadOffsetBits", List.of(channel, mask), faults -> faults.deadOffsetBits[channel] |= mask);
  }

  /** As {@link #deadGainBits}, for the clamp DAC. */
  public static BoardFault deadClampBits(int mask) {
    return new BoardFault("deadClampBits", List.of(mask), faults -> faults.deadClampBits |= mask);
  }

  private static void requireChannel(int channel) {
    Require.between("the channel", channel, 0, 2);
  }

  private static int lineMask(int line) {
    return 1 << Require.between("the bus line", line, 0, 7);
  }

  private static int pairMask(int one, int other) {
    if (one == other) {
      throw new IllegalArgumentException("the two bus lines must differ, and both are " + one);
    }
    return lineMask(one) | lineMask(other);
  }

  private static boolean differ(int levels, int pair) {
    return Integer.bitCount(levels & pair) == 1;
  }

  void applyTo(Circuit circuit) {
    effect.accept(circuit);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BoardFault fault && call.equals(fault.call);
  }

  @Override
  public int hashCode() {
    return call.hashCode();
  }

  @Override
  public String toString() {
    return call;
  }
}
