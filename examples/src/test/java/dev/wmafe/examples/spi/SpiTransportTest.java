package dev.wmafe.examples.spi;

import dev.wmafe.Frequency;
import dev.wmafe.contract.Bench;
import dev.wmafe.contract.TransportContract;
import java.util.List;

/** How to prove a transport. For your board, return {@code List.of(Bench.real(chip, opener))}. */
class SpiTransportTest extends TransportContract {
  @Override
  protected List<Bench> benches() {
    return Bench.everySimulatedChip(
        board -> new SpiTransport(new SimulatedSpiBus(board, Frequency.ofMegahertz(5))));
  }
}
