package dev.wmafe.system;

import dev.wmafe.contract.Bench;
import dev.wmafe.contract.TransportContract;
import dev.wmafe.mock.MockTransport;
import java.util.List;

class MockContractTest extends TransportContract {
  @Override
  protected List<Bench> benches() {
    return Bench.everySimulatedChip(MockTransport::on);
  }
}
