package dev.wmafe.web.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.board.shared.Board;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.mock.MockTransport;
import dev.wmafe.simulator.BoardFault;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.web.shared.BenchServer;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** What the routes do to the simulated chip, and what they say of it. */
class ApiCommandsTest extends ServedBoard {
  /** The datasheet's gain is 208 / (283 - code), and CDS is bit 1 of set-up register 1. */
  @Test
  void fieldsTakeValuesAsAProfileDoes() {
    Client.Answer set = api.ok("PATCH fields", "{'PGA_RED': '2.0x', 'DAC_RED': 108, 'CDS': false}");
    assertThat(rig.registers())
        .containsEntry(0x28, 179)
        .containsEntry(0x20, 108)
        .containsEntry(1, 1);
    assertThat(set.at("verified")).isEqualTo("true");
    assertThat(set.json().getAsJsonArray("writes")).hasSize(3);
    assertThat(api.get("fields").at("fields.PGA_RED.value")).isEqualTo("2.0");
    assertThat(api.get("fields?names=CDS").json().getAsJsonObject("fields").keySet())
        .containsExactly("CDS");
    assertThat(api.ok("PATCH fields?verify=false", "{'PGA_RED': 1, 'PGA_RGB': 2}").at("verified"))
        .isEqualTo("false");
    assertThat(rig.registers()).containsEntry(0x28, 1).containsEntry(0x29, 2);
  }

  @Test
  void aChangeBehindTheServersBackIsReadFoundAndMended() {
    api.ok("PATCH registers", "{'0x20': 5}");
    rig.change(board -> board.load(0x20, 6));
    assertThat(api.get("state").at("registers.0x20")).isEqualTo("5");
    assertThat(api.ok("POST check", "").at("differences.0.to")).isEqualTo("6");
    assertThat(api.get("registers").at("registers.0x20")).isEqualTo("6");
    api.ok("POST restore", "");
    assertThat(rig.register(0x20)).isEqualTo(5);
  }

  @Test
  void pinsAreDrivenAndRead() {
    api.ok("PATCH pins", "{'D6': 1}");
    assertThat(rig.ftdi.pins(0) & rig.ftdi.directions(0) & 0x40).isNotZero();
    rig.ftdi.driveInput(0, 7, false);
    assertThat(api.get("pins?names=D6,D7").at("pins")).isEqualTo("{\"D6\":1,\"D7\":0}");
    api.send("GET pins/D6=0", "").problem(400, "invalid");
    assertThat(rig.ftdi.pins(0) & 0x40).isNotZero();
  }

  @Test
  void aGroupIsUndoneAsOneAndThenThereIsNothingToUndo() {
    api.ok("PATCH fields?undo_group=a", "{'PGA_RED': 1}");
    api.ok("PATCH fields?undo_group=a", "{'PGA_RED': 2}");
    api.ok("POST undo", "");
    assertThat(rig.register(0x28)).isZero();
    assertThat(api.send("POST undo", "").problem(400, "invalid")).contains("nothing to undo");
  }

  @Test
  void aBrokenRuleIsRefusedWithItsFindingsUnlessForced() {
    Client.Answer refused = api.send("PATCH fields", "{'MODE4': true}");
    assertThat(refused.problem(422, "invalid")).contains("force=true");
    assertThat(refused.at("findings.0.message")).contains("CDS");
    assertThat(rig.register(1)).isEqualTo(0x03);
    api.ok("PATCH fields?force=true", "{'MODE4': true}");
    assertThat(rig.register(1)).isEqualTo(0x43);
  }

  @Test
  void aModeWithNoClockIsRefusedSinceNothingWouldBeSet() {
    String wish = "{'sensor': 'ccd', 'colour': 'pixel', 'pixel_rate': '4MHz'}";
    assertThat(api.send("PUT mode", wish).problem(400, "invalid")).contains("mclk", "dry_run");
  }

  @Test
  void aByteThatCouldBeHexOrDecimalIsRefused() {
    assertThat(api.send("PATCH registers", "{'20': '10'}").problem(400, "invalid")).contains("0x");
    assertThat(rig.register(0x20)).isEqualTo(0x80);
  }

  @Test
  void anotherDriversReadingDoesNotMakeUpForAFailedCheck() {
    api.ok("PATCH fields", "{'PGA_RED': 50}");
    api.ok("POST frames", "{'frames': [{'address': 4, 'data': 0}]}");
    assertThat(api.ok("POST check", "").at("differences.0.from")).isEqualTo("50");
    api.ok(
        "POST frames",
        rig.registers().keySet().stream()
            .map(address -> "{'address': " + address + ", 'read': true}")
            .collect(Collectors.joining(",", "{'frames': [", "]}")));
    api.send("PATCH fields", "{'PGA_BLUE': 1}").problem(409, "unknown_state");
  }

  @Test
  void aCaptureThatAChangeOvertookIsRefused() throws Exception {
    CompletableFuture<Client.Answer> capture;
    synchronized (rig.shutter) {
      capture =
          CompletableFuture.supplyAsync(
              () -> new Client(rig.server).send("POST captures", "{'light': 'dark'}"));
      rig.capturing.acquire();
      api.ok("PATCH fields", "{'PGA_RED': 100}");
    }
    assertThat(capture.get().problem(409, "interrupted")).contains("changed during the capture");
  }

  @Test
  void faultsOfTheBoardAreProblems() {
    rig.change(board -> board.inject(BoardFault.senCut()));
    assertThat(api.send("PATCH fields", "{'PGA_RED': 9}").status()).isEqualTo(502);
    assertThat(api.get("state").at("status")).isEqualTo("doubt");
    rig.ftdi.unplug();
    api.send("GET fields", "").problem(503, "unplugged");
  }

  @Test
  void aProfileIsNotWrittenOverAnotherChipsDefaults() {
    rig.close();
    SimulatedBoard other = new SimulatedBoard(ChipModel.WM8152);
    Map<Integer, Integer> before = other.registers();
    System.setProperty("wmafe.state", folder.resolve("other").toString());
    try (Board board = Board.opening(() -> MockTransport.on(other));
        BenchServer server = new BenchServer(board, Wm8199.CHIP, Optional.empty(), 0)) {
      Client client = new Client(server);
      assertThat(client.send("PUT profile", PROFILE).problem(502, "device"))
          .contains("looks like", "force=true");
      assertThat(other.registers()).isEqualTo(before);
      client.ok("PUT profile?force=true", PROFILE);
      assertThat(other.register(0x28)).isEqualTo(9);
    }
  }
}
