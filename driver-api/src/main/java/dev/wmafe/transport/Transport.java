package dev.wmafe.transport;

import dev.wmafe.AfeException;
import dev.wmafe.Voltage;
import dev.wmafe.pixels.PixelSource;
import java.util.List;
import java.util.Optional;

/**
 * Carries frames to one chip, and knows nothing of registers. Only {@link #exchange} has to be
 * written. A device makes one exchange at a time.
 */
public interface Transport extends AutoCloseable {
  /**
   * Sends the frames in order and returns once they have left the pins.
   *
   * <p>On failure any leading part of the list may have been sent, but no frame twice and no other
   * frame. The next call should reconnect if it needs to.
   *
   * @return the byte that the chip sent for each {@link Frame.Read}, 0 to 255, in order
   * @throws AfeException if the bridge fails
   */
  int[] exchange(List<? extends Frame> frames);

  /**
   * Tells the transport the limits of the chip that it will drive, before the first exchange.
   *
   * @throws AfeException if the transport was set up to break them
   */
  default void prepare(SerialTiming timing) {}

  /** Whether SDO is wired, so that read frames can be answered. */
  default boolean canReadBack() {
    return true;
  }

  /**
   * A name for this bridge and wiring that stays the same from one run to the next, under which
   * state may be saved. Empty if what is behind it does not outlive the transport.
   */
  default Optional<String> id() {
    return Optional.empty();
  }

  /** The voltage that the bridge drives for a high, if known. */
  default Optional<Voltage> logicLevel() {
    return Optional.empty();
  }

  /** The bridge's spare pins, if it has any. */
  default Optional<Gpio> gpio() {
    return Optional.empty();
  }

  /** The serial clock, if its rate can be changed. */
  default Optional<SerialClock> clock() {
    return Optional.empty();
  }

  /** The pixels that this port has of its own, as a mock does. */
  default Optional<PixelSource> pixelSource() {
    return Optional.empty();
  }

  /** Lets go of the bridge, leaving SEN low and latching nothing. Closing twice is harmless. */
  @Override
  default void close() {}
}
