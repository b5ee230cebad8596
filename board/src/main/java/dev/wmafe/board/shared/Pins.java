package dev.wmafe.board.shared;

import dev.wmafe.transport.Gpio;
import java.util.List;
import java.util.Optional;

/** The bridge's spare pins, used in turn with everything else on the board. */
final class Pins implements Gpio {
  private final Board board;
  private final Gpio gpio;

  Pins(Board board, Gpio gpio) {
    this.board = board;
    this.gpio = gpio;
  }

  @Override
  public List<String> pins() {
    return gpio.pins();
  }

  @Override
  public void set(String pin, boolean high) {
    change(pin, Optional.of(high), () -> gpio.set(pin, high));
  }

  @Override
  public void release(String pin) {
    change(pin, Optional.empty(), () -> gpio.release(pin));
  }

  @Override
  public boolean get(String pin) {
    return board.atomically(() -> gpio.get(pin));
  }

  private void change(String pin, Optional<Boolean> level, Runnable action) {
    board.atomically(
        () -> {
          action.run();
          board.publish(new BoardEvent.PinChange(pin, level));
        });
  }
}
