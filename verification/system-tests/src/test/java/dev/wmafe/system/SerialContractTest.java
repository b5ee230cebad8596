package dev.wmafe.system;

import dev.wmafe.contract.Bench;
import dev.wmafe.contract.TransportContract;
import dev.wmafe.rig.AvrTools;
import dev.wmafe.rig.Prerequisites;
import dev.wmafe.rig.UnoRig;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.transport.Transports;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** The contract through real jSerialComm and the sketch's real binary. */
class SerialContractTest extends TransportContract {
  private final List<UnoRig> unos = new ArrayList<>();
  @TempDir Path folder;

  @Override
  protected List<Bench> benches() {
    Prerequisites.require(AvrTools.isAvailable(), AvrTools.PACKAGES);
    return Stream.of(ChipModel.values())
        .map(
            chip -> {
              SimulatedBoard board = new SimulatedBoard(chip);
              UnoRig uno = Programs.uno(board, folder.resolve("tty" + unos.size()), 0);
              unos.add(uno);
              return Bench.simulated(board, () -> Transports.open(uno.port()));
            })
        .toList();
  }

  @AfterEach
  void unplug() {
    unos.forEach(UnoRig::close);
  }
}
