package dev.wmafe.board.shared;

import dev.wmafe.transport.Frame;
import dev.wmafe.transport.SerialTiming;
import dev.wmafe.transport.Transport;
import java.util.List;
import java.util.Optional;

/**
 * The part of a transport that a device uses, with listeners on its frames. The board closes it.
 */
final class TappedTransport implements Transport {
  private final Transport transport;
  private final List<FrameListener> listeners;
  private boolean prepared;

  TappedTransport(Transport transport, List<FrameListener> listeners) {
    this.transport = transport;
    this.listeners = listeners;
  }

  @Override
  public int[] exchange(List<? extends Frame> frames) {
    int[] words = null;
    try {
      words = transport.exchange(frames);
      return words;
    } finally {
      for (FrameListener listener : listeners) {
        listener.exchanged(frames, words);
      }
    }
  }

  @Override
  public void prepare(SerialTiming timing) {
    // A transport is promised one call, and a board may start one device after another on it.
    if (!prepared) {
      transport.prepare(timing);
      prepared = true;
    }
  }

  @Override
  public boolean canReadBack() {
    return transport.canReadBack();
  }

  @Override
  public Optional<String> id() {
    return transport.id();
  }
}
