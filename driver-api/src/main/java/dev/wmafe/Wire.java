package dev.wmafe;

import dev.wmafe.shared.plugins.CheckedTransport;
import dev.wmafe.transport.Frame;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A transport as the device uses it: every frame and reply is logged. */
final class Wire {
  private static final Logger LOG = LoggerFactory.getLogger(Device.class);

  private final Chip<?> chip;
  private final CheckedTransport transport;

  Wire(Chip<?> chip, CheckedTransport transport) {
    this.chip = chip;
    this.transport = transport;
  }

  /** Sends frames, of which {@code reads} are reads, to a chip believed to be in {@code state}. */
  int[] exchange(List<? extends Frame> frames, int reads, Snapshot<?> state) {
    int[] words;
    try {
      words = transport.exchange(frames, reads);
    } catch (AfeException e) {
      log(frames, new int[0], state);
      throw e;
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
