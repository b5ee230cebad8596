package dev.wmafe.web.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Requests that are unwelcome or make no sense, to the test's own server. */
class ApiGuardsTest extends ServedBoard {
  private static final String CHANGE = "{'PGA_RED': 9}";

  @Test
  void anyLoopbackPortIsWelcomeAndNoOtherSite() {
    for (Client stranger :
        List.of(
            api.with("Host", "other.invalid"),
            api.with("Host", "127.0.0.1.invalid:80"),
            api.with("Origin", "http://other.invalid"),
            api.with("Origin", "http://127.0.0.1:1"),
            api.with("Origin", "null"))) {
      stranger.send("PATCH fields", CHANGE).problem(403, "forbidden");
    }
    for (String wrong : List.of("", "Bearer", "Bearer 0", "Basic " + rig.server.token())) {
      api.with("Authorization", wrong).send("PATCH fields", CHANGE).problem(401, "unauthorized");
    }
    api.with("Content-Length", "1048577").send("PATCH fields", CHANGE).problem(413, "too_large");
    assertThat(api.send("GET field", "").problem(404, "not_found")).contains("fields");
    assertThat(api.send("GET reset", "").headers()).containsEntry("Allow", "POST");
    assertThat(rig.register(0x28)).isZero();
    for (String host : List.of("localhost:9000", "127.0.0.1:1", "[::1]:9000")) {
      api.with("Host", host).with("Origin", "http://" + host).ok("PATCH fields", CHANGE);
    }
    assertThat(rig.register(0x28)).isEqualTo(9);
  }

  @Test
  void aMisspeltParameterOrValueIsNotIgnored() {
    for (String query :
        List.of("forse=true", "force=maybe", "wait=-1", "wait=1&wait=2", "wait=%ff")) {
      api.send("PATCH fields?" + query, CHANGE).problem(400, "invalid");
    }
    for (String value :
        List.of(
            "2.0",
            "256",
            "-1",
            "null",
            "''",
            "[9]",
            "'9 --force'",
            "9, 'pga_red': 8",
            "9, 'NONE': 1")) {
      api.send("PATCH fields", "{'PGA_RED': " + value + "}").problem(400, "invalid");
    }
    api.send("GET view?after=new", "").problem(400, "invalid");
    assertThat(rig.register(0x28)).isZero();
  }

  @Test
  void noBodyNamesAFileOrACommandAndNonsenseSendsNothing() throws IOException {
    Path profile = Files.writeString(folder.resolve("a.toml"), PROFILE);
    Path made = folder.resolve("made");
    long frames = rig.board.frameCount();
    for (String route : Contract.OPERATIONS.keySet()) {
      if (route.matches("(PUT|PATCH|POST) .*") && !route.endsWith("{id}")) {
        for (String body :
            List.of(
                "[",
                "null",
                "{} {}",
                "{'a': " + "[".repeat(5000),
                profile.toString(),
                "{'file': '" + profile + "'}",
                "{'save': '" + made + "'}",
                "{'capture_cmd': 'touch " + made + "'}")) {
          api.send(route.replace("{pin}", "D6"), body).problem(400, "invalid");
        }
      }
    }
    assertThat(made).doesNotExist();
    assertThat(rig.board.frameCount()).isEqualTo(frames);
  }
}
