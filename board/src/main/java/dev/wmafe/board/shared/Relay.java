package dev.wmafe.board.shared;

import dev.wmafe.AfeException;
import dev.wmafe.Frequency;
import dev.wmafe.Snapshot;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import dev.wmafe.shared.state.StateFile;
import dev.wmafe.transport.Frame;
import dev.wmafe.transport.SerialClock;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Lets another program's driver work on the chip. Its frames go out as they are, with none added,
 * and the shadow follows them. Only that driver knows whether its change succeeded, so the last
 * good state moves when it says so.
 */
public final class Relay<C> {
  /** The bytes that were read, and the SCK that they went at if the bridge has a choice. */
  public record Replies(List<Integer> bytes, Optional<Frequency> sck) {}

  private final Board board;
  private final Registers<C> registers;

  public Relay(Board board, Registers<C> registers) {
    this.board = board;
    this.registers = registers;
  }

  /** Sends frames. A given {@code sck} is an upper limit, and holds for these frames only. */
  public Replies exchange(List<Frame> frames, Optional<Frequency> sck) {
    return board.atomically(
        () -> {
          Optional<SerialClock> clock = board.transport().clock();
          Optional<Frequency> usual = clock.map(SerialClock::rate);
          sck.ifPresent(
              rate ->
                  clock
                      .orElseThrow(() -> AfeException.invalid("This bridge's SCK cannot be set."))
                      .set(rate));
          try {
            return new Replies(send(frames), clock.map(SerialClock::rate));
          } finally {
            sck.ifPresent(changed -> clock.orElseThrow().set(usual.orElseThrow()));
          }
        });
  }

  private List<Integer> send(List<Frame> frames) {
    Snapshot<C> before = registers.device().shadow();
    boolean writes = frames.stream().anyMatch(Frame.Write.class::isInstance);
    Supplier<int[]> exchange = () -> registers.device().exchange(frames);
    int[] words = writes ? registers.writing(exchange) : exchange.get();
    follow(before, frames, words);
    return Arrays.stream(words).boxed().toList();
  }

  /** Compares each byte that was read with what the shadow held at that moment. */
  private void follow(Snapshot<C> before, List<Frame> frames, int[] words) {
    Snapshot<C> state = before;
    Set<Integer> stored = before.registers().keySet();
    Set<Integer> unconfirmed = new HashSet<>(stored);
    Set<Integer> writtenAndUnread = new HashSet<>();
    boolean agrees = true;
    int next = 0;
    for (Frame frame : frames) {
      if (frame instanceof Frame.Write write) {
        Snapshot<C> after = state.after(write);
        state.differences(after).forEach(each -> writtenAndUnread.add(each.register().address()));
        unconfirmed.addAll(writtenAndUnread);
        state = after;
        continue;
      }
      int word = words[next++];
      if (stored.contains(frame.address()) && !new Setup<>(state).isOn(Role.OUTPUTS_OFF)) {
        agrees &= word == state.register(frame.address());
        unconfirmed.remove(frame.address());
        writtenAndUnread.remove(frame.address());
      }
    }
    if (!agrees) {
      registers.suspectDrift();
    }
    if (!agrees || !writtenAndUnread.isEmpty()) {
      registers.setReadBack(false);
    } else if (unconfirmed.isEmpty() && registers.device().isShadowKnown()) {
      registers.confirmByReading(state);
      registers.setReadBack(true);
    }
  }

  /** The last good state, which is trusted only if the chip is believed to hold it. */
  public Optional<StateFile.Saved> lastGood() {
    return board.atomically(
        () -> {
          BoardState now = registers.state(false);
          RestorePoint<C> point = registers.restorePoint();
          return point
              .state(false)
              .map(
                  good ->
                      new StateFile.Saved(
                          good,
                          now.status() == BoardState.Status.READY
                              && now.registers(good.chip()).equals(good),
                          point.guessed()));
        });
  }

  /** Moves the last good state. If it is trusted, the other driver has seen the chip take it. */
  public void keep(Snapshot<C> state, boolean trusted, long guessed) {
    board.atomically(
        () -> {
          Optional<Snapshot<C>> unused = registers.restorePoint().state(false); // opens its file
          registers.restorePoint().moveTo(state, guessed);
          if (trusted) {
            registers.confirm(state);
          }
        });
  }
}
