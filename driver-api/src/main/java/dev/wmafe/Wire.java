package dev.wmafe;

import dev.wmafe.shared.text.Numbers;
import dev.wmafe.transport.Frame;
import dev.wmafe.transport.Transport;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A transport as the device uses it: logged, and held to its contract. */
final class Wire {
  private static final Logger LOG = LoggerFactory.getLogger(Device.class);

  private final Chip<?> chip;
  private final Transport transport;

  Wire(Chip<?> chip, Transport transport) {
    this.chip = chip;
    this.transport = transport;
  }

  /** Sends frames, of which {@code reads} are reads, to a chip believed to be in {@code state}. */
  int[] exchange(List<? extends Frame> frames, int reads, Snapshot<?> state) {
    int[] words;
    try {
      words = transport.exchange(frames);
    } catch (RuntimeException e) {
      log(frames, new int[0], state);
      throw e instanceof AfeException ours
          ? ours
          : new AfeException(AfeException.Kind.BRIDGE, "The transport failed: " + e, e);
    }
    boolean valid = words.length == reads;
    for (int word : words) {
      valid &= word >> 8 == 0;
    }
    if (!valid) {
      throw new AfeException(
          AfeException.Kind.BRIDGE,
          "The transport "
              + transport.getClass().getName()
              + " returned "
              + Numbers.count(words.length, "value")
              + " for "
              + Numbers.count(reads, "read")
              + ". It must return one, from 0 to 255, for each.");
    }
    log(frames, words, state);
    return words;
  }

  private void log(List<? extends Frame> frames, int[] words, Snapshot<?> before) {
    if (!LOG.isDebugEnabled()) {
      return;
    }
    Snapshot<?> state = before;
    int index = 0;
    for (Frame frame : frames) {
      if (frame instanceof Frame.Write write) {
        LOG.debug("write {}  {}", write, state.describe(write));
        state = state.after(write);
      } else if (index < words.length) {
        Frame.Write seen = new Frame.Write(frame.address(), words[index++]);
        LOG.debug(
            "read  {}  {}",
            seen,
            chip.register(frame.address()).filter(Register::isStored).isPresent()
                ? state.describe(seen)
                : "");
      } else {
        LOG.debug("read  {}   no answer", frame);
      }
    }
  }
}
