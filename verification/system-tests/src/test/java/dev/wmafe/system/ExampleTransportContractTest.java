package dev.wmafe.system;

import dev.wmafe.examples.BitBangTransport;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.SimulatedBoard;
import java.util.stream.Stream;

class ExampleTransportContractTest extends TransportContract {
  @Override
  Stream<Board> boards() {
    return Stream.of(ChipModel.values())
        .map(SimulatedBoard::new)
        .map(
            board ->
                Board.simulated(board, () -> new BitBangTransport(BitBangTransport.pinsOf(board))));
  }
}
