package dev.wmafe.web.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.simulator.Sensor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Leases, jobs and events. */
class ApiSharingTest extends ServedBoard {
  @Test
  void othersWaitForALeaseAndGoAfterAllItsSteps() {
    String lease = api.lease("station");
    assertThat(api.send("GET fields?wait=0", "").problem(423, "busy")).contains("station");
    assertThat(api.get("state").at("leased_to")).isEqualTo("station");
    Client.Call waiting = api.start("PATCH fields?wait=60", "{'PGA_RED': 9}");
    for (int code = 1; code < 4; code++) {
      api.under(lease).ok("PATCH fields", "{'PGA_RED': " + code + "}");
      assertThat(rig.register(0x28)).isEqualTo(code);
    }
    assertThat(api.ok("PUT leases/" + lease, "").at("holder")).isEqualTo("station");
    api.ok("DELETE leases/" + lease, "");
    assertThat(waiting.answer().status()).isEqualTo(200);
    assertThat(rig.register(0x28)).isEqualTo(9);
    api.ok("POST undo", "");
    api.ok("POST undo", "");
    assertThat(rig.register(0x28)).isZero();
  }

  @Test
  void aSilentClientsLeaseRunsOutAndIsThenGoodForNothing() {
    String lease = api.ok("POST leases", "{'seconds': 0.1}").at("id");
    api.ok("PATCH fields?wait=60", "{'PGA_RED': 9}");
    api.lease("next");
    api.under(lease).send("PATCH fields", "{'PGA_RED': 1}").problem(410, "lease_lost");
    api.send("PUT leases/" + lease, "").problem(410, "lease_lost");
    api.send("DELETE leases/" + lease, "").problem(410, "lease_lost");
    assertThat(api.get("state").at("leased_to")).isEqualTo("next");
    assertThat(rig.register(0x28)).isEqualTo(9);
  }

  @Test
  void aJobHasTheBoardUntilItIsCancelledAndPutsTheRegistersBack() {
    api.ok("PATCH fields", "{'PGA_RED': 9}");
    Map<Integer, Integer> before = rig.registers();
    Client.Answer job;
    synchronized (rig.shutter) {
      job = api.ok("POST jobs", CALIBRATE);
      assertThat(job.headers()).containsEntry("Location", "/api/v1/jobs/1");
      Client.until("it has written", () -> !rig.registers().equals(before));
      api.send("PATCH fields", "{'PGA_RED': 1}").problem(423, "busy");
      api.send("POST jobs", CALIBRATE).problem(423, "busy");
      api.send("POST leases", "").problem(423, "busy");
      api.ok("DELETE jobs/1", "");
    }
    assertThat(endOf(job).at("status")).isEqualTo("cancelled");
    assertThat(rig.registers()).isEqualTo(before);
  }

  @Test
  void aJobThatCannotStartIsRefusedAndOneThatFailsSaysWhy() {
    api.send("POST jobs", "{'kind': 'calibrate', 'black': 10, 'white': 10}")
        .problem(400, "invalid");
    api.send("GET jobs/1", "").problem(404, "not_found");
    rig.sensor = Sensor.ccd().withLamp(0);
    Client.Answer job = endOf(api.ok("POST jobs", CALIBRATE));
    assertThat(job.at("status")).isEqualTo("failed");
    assertThat(job.at("problem.detail")).contains("lamp is off");
  }

  @Test
  void eventsComeInTheOrderThatTheChipTookThemAndCanBeResumed() {
    String start = api.get("state").at("revision");
    List<Client.Call> calls =
        IntStream.rangeClosed(1, 12)
            .mapToObj(code -> api.start("PATCH fields", "{'PGA_RED': " + code + "}"))
            .toList();
    Map<Long, String> acknowledged = new TreeMap<>();
    for (Client.Call call : calls) {
      Client.Answer answer = call.answer();
      acknowledged.put(
          Long.valueOf(answer.headers().get("Afe-Revision")), answer.at("fields.PGA_RED.code"));
    }
    List<String> seen = new ArrayList<>();
    try (Client.Call events = api.with("Last-Event-ID", start).events()) {
      while (seen.size() < calls.size()) {
        seen.add(events.next().data().at("fields.PGA_RED.code"));
      }
    }
    assertThat(seen)
        .containsExactlyElementsOf(acknowledged.values())
        .endsWith("" + rig.register(0x28));
    try (Client.Call events = api.events()) {
      assertThat(events.next().data().at("registers.0x28")).isEqualTo("" + rig.register(0x28));
    }
  }

  @Test
  void aReaderThatHasMissedEventsIsToldSo() {
    String start = api.get("state").at("revision");
    for (int step = 0; step <= EventLog.MOST_KEPT; step++) {
      rig.owner.pins().set("D6", step % 2 == 0);
    }
    for (String last : List.of(start, "999999")) {
      try (Client.Call events = api.with("Last-Event-ID", last).events()) {
        Client.Event gap = events.next();
        assertThat(List.of(gap.type(), gap.data().at("after"), events.next().type()))
            .containsExactly("gap", last, "state");
      }
    }
  }

  @Test
  void aServerThatStopsAnswersTheRequestInProgress() {
    Client.Call inProgress;
    CompletableFuture<Void> stopped;
    synchronized (rig.ftdi) {
      inProgress = api.start("PATCH fields", "{'PGA_RED': 9}");
      Client.until(
          "it has its turn",
          () ->
              Thread.getAllStackTraces().values().stream()
                  .flatMap(Arrays::stream)
                  .anyMatch(frame -> frame.getClassName().endsWith(".api.Commands")));
      stopped = CompletableFuture.runAsync(rig.server::close);
      api.send("PATCH fields", "{'PGA_RED': 1}").problem(503, "closed");
    }
    assertThat(inProgress.answer().at("verified")).isEqualTo("true");
    stopped.join();
    assertThat(rig.register(0x28)).isEqualTo(9);
  }
}
