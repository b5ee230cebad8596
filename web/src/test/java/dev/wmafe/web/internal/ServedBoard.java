package dev.wmafe.web.internal;

import dev.wmafe.simulator.ChipModel;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A WM8199 behind a server, new for each test. */
abstract class ServedBoard {
  static final String CALIBRATE = "{'kind': 'calibrate'}";
  static final String PROFILE = "chip = 'WM8199'\n[fields]\nPGA_RED = 9\n";

  @TempDir Path folder;
  Rig rig;
  Client api;

  @BeforeEach
  void start() {
    rig = new Rig(ChipModel.WM8199, folder);
    api = new Client(rig.server);
  }

  @AfterEach
  void stop() {
    rig.close();
  }

  Client.Answer endOf(Client.Answer job) {
    String path = "jobs/" + job.at("id");
    Client.until("the job ends", () -> !api.get(path).at("status").equals("running"));
    return api.get(path);
  }
}
