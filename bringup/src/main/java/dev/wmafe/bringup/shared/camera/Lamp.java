package dev.wmafe.bringup.shared.camera;

import dev.wmafe.AfeException;
import dev.wmafe.Colour;
import dev.wmafe.board.shared.Board;
import dev.wmafe.bringup.shared.command.StopRequest;
import dev.wmafe.pixels.Light;
import dev.wmafe.shared.ftdi.LampPins;
import dev.wmafe.transport.Gpio;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.slf4j.LoggerFactory;

/** A light on the bridge's spare pins. It is put out when it is closed, or the board is. */
final class Lamp implements AutoCloseable {
  private final Board board;
  private final LampPins pins;
  private final Duration settling;
  private final StopRequest stop;

  /** The levels that it was last given. Empty while the pins are not its own. */
  private volatile Map<String, Boolean> driven = Map.of();

  Lamp(Board board, LampPins pins, Duration settling, StopRequest stop) {
    this.board = board;
    this.pins = pins;
    this.settling = settling;
    this.stop = stop;
  }

  /**
   * Refuses pins that the port lacks, or that the source has. Driving one of those could harm it.
   */
  void requireFree(Map<String, String> signalsByPin) {
    Gpio gpio = board.pins();
    for (LampPins.Pin pin : pins.pins()) {
      String signal = signalsByPin.get(pin.name());
      if (signal != null) {
        throw AfeException.invalid(
            "The lamp and "
                + signal
                + " are both on "
                + pin.name()
                + ". Give each a pin of its own.");
      }
      if (!gpio.pins().contains(pin.name())) {
        throw AfeException.invalid(
            "The lamp's "
                + pin.name()
                + " is not a spare pin. Choose from "
                + String.join(", ", gpio.pins())
                + ".");
      }
    }
  }

  Map<String, Boolean> litLevels() {
    return pins.levels(Light.WHITE, Optional.empty());
  }

  /** Returns whether the light had to be changed, in which case it has had time to settle. */
  boolean set(Light light, Optional<Colour> colour) {
    return drive(pins.levels(light, colour));
  }

  /** Another client may have switched a pin. */
  boolean hasBeenMoved() {
    return !driven.isEmpty() && !driven.equals(levelsNow());
  }

  private Map<String, Boolean> levelsNow() {
    Gpio gpio = board.pins();
    return pins.pins().stream()
        .collect(Collectors.toMap(LampPins.Pin::name, pin -> gpio.get(pin.name())));
  }

  <T> T keptDuring(Supplier<T> work) {
    Map<String, Boolean> before = levelsNow();
    try {
      return work.get();
    } finally {
      try {
        boolean unused = !before.equals(levelsNow()) && drive(before);
      } catch (AfeException boardGone) {
        LoggerFactory.getLogger(Lamp.class)
            .debug("The lamp is not put back: {}", boardGone.getMessage());
      }
    }
  }

  private boolean drive(Map<String, Boolean> wanted) {
    boolean changed =
        board.atomically(
            () -> {
              Gpio gpio = board.pins();
              if (wanted.equals(driven) && !hasBeenMoved()) {
                return false;
              }
              board.beforeClosing(this::putOut);
              driven = wanted;
              wanted.forEach(gpio::set);
              return true;
            });
    if (changed) {
      stop.pause(settling);
    }
    return changed;
  }

  private void putOut(Gpio gpio) {
    if (driven.isEmpty()) {
      return;
    }
    boolean interrupted = Thread.interrupted();
    try {
      pins.levels(Light.DARK, Optional.empty()).forEach(gpio::set);
      driven = Map.of();
    } catch (AfeException e) {
      // A board that is closing puts it out itself.
      if (e.kind() != AfeException.Kind.CLOSED) {
        driven = Map.of();
        LoggerFactory.getLogger(Lamp.class).warn("The lamp may still be on. {}", e.getMessage());
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  @Override
  public void close() {
    try {
      if (!driven.isEmpty()) {
        putOut(board.pins());
      }
    } catch (AfeException closing) {
      LoggerFactory.getLogger(Lamp.class)
          .debug("The lamp is left to the board: {}", closing.getMessage());
    }
  }
}
