package dev.wmafe.web.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.board.shared.Board;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.mock.MockTransport;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.web.internal.api.Api;
import dev.wmafe.web.internal.released.ReleasedRoutes;
import dev.wmafe.web.shared.PageWarnings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.junit.jupiter.api.Test;

/** Far more stalled clients than the server has threads. */
class SlowClientsTest {
  private static final int THREADS = 8;
  private static final int CLIENTS = 30;

  @Test
  void theyBlockNobodyAndLeaveNothingBehind() throws Exception {
    SimulatedBoard chip = new SimulatedBoard(ChipModel.WM8199);
    Server server = new Server(new QueuedThreadPool(THREADS, 4));
    ServerConnector connector = new ServerConnector(server, 1, 1);
    connector.setHost("127.0.0.1");
    connector.setAcceptedSendBufferSize(1024); // so that a reader stalls after a few events
    server.addConnector(connector);
    try (Board board = Board.opening(() -> MockTransport.on(chip));
        Bench<?> bench = Bench.open(board, Wm8199.CHIP, Optional.empty(), new PageWarnings())) {
      RequestGuard guard = new RequestGuard();
      server.setHandler(
          new Routes(
              new Api(bench, guard, new OwedAnswers()), new ReleasedRoutes(bench, guard), guard));
      server.start();
      Client api = new Client(connector.getLocalPort(), guard.token());
      List<Client.Call> stalled = new ArrayList<>();
      for (int each = 0; each < CLIENTS; each++) {
        stalled.add(api.with("Content-Length", "99").start("PATCH fields", "{'PGA_BLUE': 9}"));
        stalled.add(api.events());
      }
      assertThat(bench.events().readerCount()).isEqualTo(CLIENTS);
      for (int code = 1; code <= 100; code++) {
        api.ok("PATCH fields", "{'PGA_RED': " + code + "}");
        assertThat(chip.register(0x28)).isEqualTo(code);
      }
      stalled.forEach(Client.Call::close);
      Client.until(
          "all are forgotten",
          () -> bench.events().readerCount() == 0 && connector.getConnectedEndPoints().isEmpty());
      assertThat(api.get("fields").at("fields.PGA_BLUE.code")).isEqualTo("0");
    } finally {
      server.stop();
    }
  }
}
