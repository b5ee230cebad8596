package dev.wmafe.mock;

import dev.wmafe.shared.ftdi.PinMap;
import dev.wmafe.transport.Gpio;
import java.util.BitSet;
import java.util.List;

/** An FT232H's spare pins with nothing on them: an input reads high, through its pull-up. */
final class MockGpio implements Gpio {
  private final PinMap map;
  private final Runnable requireOpen;
  private final BitSet drivenLow = new BitSet();

  MockGpio(PinMap map, Runnable requireOpen) {
    this.map = map;
    this.requireOpen = requireOpen;
  }

  @Override
  public List<String> pins() {
    return map.spareNames();
  }

  @Override
  public synchronized void set(String pin, boolean high) {
    requireOpen.run();
    drivenLow.set(map.spare(pin), !high);
  }

  @Override
  public synchronized boolean get(String pin) {
    return !drivenLow.get(map.spare(pin));
  }

  @Override
  public void release(String pin) {
    set(pin, true);
  }
}
