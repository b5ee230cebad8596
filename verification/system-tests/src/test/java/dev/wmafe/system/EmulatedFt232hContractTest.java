package dev.wmafe.system;

import dev.wmafe.ft232hmock.EmulatedFt232h;
import dev.wmafe.simulator.ChipModel;
import java.util.stream.Stream;

class EmulatedFt232hContractTest extends TransportContract {
  @Override
  Stream<Board> boards() {
    return Stream.of(ChipModel.values())
        .flatMap(
            chip -> Stream.of(board(chip, 512, "ft232h:"), board(chip, 64, "ft232h:?sck=max")));
  }

  private static Board board(ChipModel chip, int packetSize, String port) {
    Wired wired = Wired.of(chip, packetSize, "FT1");
    return Board.simulated(wired.board(), () -> EmulatedFt232h.open(wired.ftdi(), port));
  }
}
