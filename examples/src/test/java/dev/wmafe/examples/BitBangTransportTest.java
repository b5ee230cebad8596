package dev.wmafe.examples;

import dev.wmafe.contract.Bench;
import dev.wmafe.contract.TransportContract;
import java.util.List;

class BitBangTransportTest extends TransportContract {
  @Override
  protected List<Bench> benches() {
    return Bench.everySimulatedChip(board -> new BitBangTransport(BitBangTransport.pinsOf(board)));
  }
}
