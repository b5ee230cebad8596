package dev.wmafe.system;

import dev.wmafe.contract.Bench;
import dev.wmafe.contract.TransportContract;
import dev.wmafe.ft232hmock.EmulatedFt232h;
import dev.wmafe.simulator.ChipModel;
import java.util.List;
import java.util.stream.Stream;

class EmulatedFt232hContractTest extends TransportContract {
  @Override
  protected List<Bench> benches() {
    return Stream.of(ChipModel.values())
        .flatMap(chip -> Stream.of(bench(chip, 512, "ft232h:"), bench(chip, 64, "ft232h:?sck=max")))
        .toList();
  }

  private static Bench bench(ChipModel chip, int packetSize, String port) {
    Wired wired = Wired.of(chip, packetSize, "FT1");
    return Bench.simulated(wired.board(), () -> EmulatedFt232h.open(wired.ftdi(), port));
  }
}
