package dev.wmafe.system;

import dev.wmafe.board.shared.Board;
import dev.wmafe.chips.Chips;
import dev.wmafe.contract.Bench;
import dev.wmafe.contract.TransportContract;
import dev.wmafe.ft232hmock.EmulatedFt232h;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.transport.Transports;
import dev.wmafe.web.shared.BenchServer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;

/** The contract on {@code server:}, through HTTP and the real FT232H transport to each chip. */
class ServerContractTest extends TransportContract {
  private static final List<Bench> BENCHES = new ArrayList<>();
  private static final List<AutoCloseable> RUNNING = new ArrayList<>();

  /** A server reads its chip as it starts, so that is done before the suite counts frames. */
  @BeforeAll
  static void startServers() {
    for (ChipModel model : ChipModel.values()) {
      Wired wired = Wired.of(model, 512, "CONTRACT" + model);
      Board board = Board.opening(() -> EmulatedFt232h.open(wired.ftdi()));
      BenchServer server = new BenchServer(board, Chips.named(model.name()), Optional.empty(), 0);
      RUNNING.addAll(List.of(server, board));
      String port = "server:" + server.tcpPort() + "?token=" + server.token();
      BENCHES.add(Bench.simulated(wired.board(), () -> Transports.open(port)));
    }
  }

  @AfterAll
  static void stopServers() throws Exception {
    for (AutoCloseable each : RUNNING) {
      each.close();
    }
  }

  @Override
  protected List<Bench> benches() {
    return BENCHES;
  }
}
