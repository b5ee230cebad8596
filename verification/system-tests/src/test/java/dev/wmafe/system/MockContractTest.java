package dev.wmafe.system;

import dev.wmafe.mock.MockTransport;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.SimulatedBoard;
import java.util.stream.Stream;

class MockContractTest extends TransportContract {
  @Override
  Stream<Board> boards() {
    return Stream.of(ChipModel.values())
        .map(SimulatedBoard::new)
        .map(board -> Board.simulated(board, () -> MockTransport.on(board)));
  }
}
