package dev.wmafe.cli.campaign;

import dev.wmafe.AfeException;
import dev.wmafe.Colour;
import dev.wmafe.ft232hmock.EmulatedFt232h;
import dev.wmafe.pixels.Light;
import dev.wmafe.pixels.LineSource;
import dev.wmafe.pixels.PixelLine;
import dev.wmafe.transport.Frame;
import dev.wmafe.transport.Gpio;
import dev.wmafe.transport.SerialTiming;
import dev.wmafe.transport.Transport;
import java.util.List;
import java.util.Optional;

/** The real FT232H transport, with faults let loose before each use and the judge told after. */
final class WatchedBridge implements Transport, LineSource, Gpio {
  private final Bench bench;
  private final Faults faults;
  private final Judge judge;
  private final Transport transport;

  WatchedBridge(Bench bench, Faults faults, Judge judge) {
    this.bench = bench;
    this.faults = faults;
    this.judge = judge;
    transport = EmulatedFt232h.open(bench.ftdi, bench.port);
  }

  @Override
  public int[] exchange(List<? extends Frame> frames) {
    faults.beforeUsb(frames);
    try {
      int[] words = transport.exchange(frames);
      judge.exchanged(frames, faults.isBoardSound());
      return words;
    } finally {
      faults.afterUsb();
    }
  }

  @Override
  public PixelLine capture(Light light, Optional<Colour> colour) {
    faults.beforeCapture();
    return bench.capture(light, colour);
  }

  @Override
  public void set(String pin, boolean high) {
    changePin(() -> gpio(transport).set(pin, high), Optional.of(high));
  }

  @Override
  public void release(String pin) {
    changePin(() -> gpio(transport).release(pin), Optional.empty());
  }

  private void changePin(Runnable change, Optional<Boolean> level) {
    faults.beforeUsb(List.of());
    try {
      change.run();
      judge.pinSet(level);
    } catch (AfeException e) {
      judge.pinChangeFailed(e.getMessage());
      throw e;
    } finally {
      faults.afterUsb();
    }
  }

  @Override
  public boolean get(String pin) {
    faults.requireAlive();
    return gpio(transport).get(pin);
  }

  @Override
  public List<String> pins() {
    return gpio(transport).pins();
  }

  private static Gpio gpio(Transport transport) {
    return transport.gpio().orElseThrow();
  }

  @Override
  public Optional<Gpio> gpio() {
    return Optional.of(this);
  }

  @Override
  public void prepare(SerialTiming timing) {
    transport.prepare(timing);
  }

  @Override
  public boolean canReadBack() {
    return transport.canReadBack();
  }

  @Override
  public Optional<String> id() {
    return transport.id();
  }

  @Override
  public void close() {
    if (!faults.hasKilled()) {
      transport.close();
    }
  }
}
