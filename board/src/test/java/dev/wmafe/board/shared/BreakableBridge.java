package dev.wmafe.board.shared;

import dev.wmafe.mock.MockTransport;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.transport.Frame;
import dev.wmafe.transport.Gpio;
import dev.wmafe.transport.SerialTiming;
import dev.wmafe.transport.Transport;
import java.util.List;
import java.util.Optional;

/** A mock bridge with a lasting name, which fails for as long as it is given a failure. */
final class BreakableBridge implements Transport {
  final SimulatedBoard chip = new SimulatedBoard(ChipModel.WM8199);
  final MockTransport mock = MockTransport.on(chip);
  volatile RuntimeException failure;

  @Override
  public int[] exchange(List<? extends Frame> frames) {
    if (failure != null) {
      throw failure;
    }
    return mock.exchange(frames);
  }

  @Override
  public void prepare(SerialTiming timing) {
    mock.prepare(timing);
  }

  @Override
  public Optional<String> id() {
    return Optional.of("breakable");
  }

  @Override
  public Optional<Gpio> gpio() {
    return mock.gpio();
  }
}
