package dev.wmafe.web.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wmafe.board.shared.Board;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.mock.MockTransport;
import dev.wmafe.rig.Prerequisites;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.web.shared.BenchServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Requests that the page would never send, to the test's own server. */
class GuardsTest {
  private static final String CHANGE = "{\"values\": {\"PGA_RED\": \"9\"}}";

  @TempDir Path folder;
  private Rig rig;
  private URI address;

  @BeforeEach
  void start() {
    rig = new Rig(ChipModel.WM8199, folder);
    address = URI.create(rig.server.address());
  }

  @AfterEach
  void stop() {
    rig.close();
  }

  /** In the headers, ~ ends a line, and PORT and TOKEN stand for the server's. */
  private String send(String request, String headers, String body) throws IOException {
    String head =
        (request
                + " HTTP/1.1~"
                + headers
                + "~Connection: close~"
                + (headers.contains("Length") || headers.contains("chunked")
                    ? ""
                    : "Content-Length: " + body.length() + "~")
                + "~")
            .replace("PORT", "" + address.getPort())
            .replace("TOKEN", address.getQuery().substring("token=".length()))
            .replace("~", "\r\n");
    try (Socket socket = new Socket(address.getHost(), address.getPort())) {
      socket.getOutputStream().write((head + body).getBytes(StandardCharsets.UTF_8));
      return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private String asThePage(String request, String body) throws IOException {
    return send(request, "Host: 127.0.0.1:PORT~X-Afe-Token: TOKEN", body);
  }

  @ParameterizedTest
  @CsvSource({
    "Host: 127.0.0.1:PORT~Origin: http://127.0.0.1:PORT~X-Afe-Token: TOKEN, 200",
    "Host: localhost:PORT~Origin: http://localhost:PORT~X-Afe-Token: TOKEN, 200",
    "Host: 127.0.0.1:PORT, 403",
    "Host: 127.0.0.1:PORT~X-Afe-Token: TOKEN0, 403",
    "Host: other.invalid:PORT~X-Afe-Token: TOKEN, 403",
    "Host: 127.0.0.1.invalid:PORT~Origin: http://127.0.0.1.invalid:PORT~X-Afe-Token: TOKEN, 403",
    "Host: 127.0.0.1:PORT~Origin: http://other.invalid~X-Afe-Token: TOKEN, 403",
    "Host: 127.0.0.1:PORT~Origin: http://127.0.0.1:1~X-Afe-Token: TOKEN, 403",
    "Host: 127.0.0.1:PORT~Origin: null~X-Afe-Token: TOKEN, 403",
    "Host: 127.0.0.1:PORT~X-Afe-Token: TOKEN~Content-Length: 1048577, 413"
  })
  void onlyThePageChangesTheChip(String headers, int status) throws IOException {
    assertThat(send("POST /internal/set", headers, CHANGE))
        .startsWith("HTTP/1.1 " + status)
        .doesNotContain("Access-Control");
    assertThat(rig.register(0x28)).isEqualTo(status == 200 ? 9 : 0);
  }

  @Test
  void aBodyOfNoStatedLengthIsLimitedToo() throws IOException {
    String body = "100001\r\n" + " ".repeat(0x100001) + "\r\n0\r\n\r\n";
    assertThat(
            send(
                "POST /internal/load",
                "Host: 127.0.0.1:PORT~X-Afe-Token: TOKEN~Transfer-Encoding: chunked",
                body))
        .startsWith("HTTP/1.1 413");
  }

  @Test
  void theFilesHoldNoSecretAndAllowNoFramingOrOutsideScript() throws IOException {
    assertThat(send("GET /", "Host: 127.0.0.1:PORT", ""))
        .contains("<title>", "default-src 'self'", "frame-ancestors 'none'")
        .doesNotContain(address.getQuery().substring(6), "https:");
    assertThat(send("GET /internal/view", "Host: 127.0.0.1:PORT", "")).startsWith("HTTP/1.1 403");
    assertThat(send("GET /", "Host: other.invalid:PORT", "")).startsWith("HTTP/1.1 403");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "GET /internal/reset",
        "PUT /internal/reset",
        "GET /internal/Gate.class",
        "GET /../pom.xml",
        "GET /%2e%2e/rig/uno.c",
        "POST /main.js"
      })
  void nothingElseIsServed(String request) throws IOException {
    assertThat(asThePage(request, "")).matches("(?s)HTTP/1.1 40[04].*");
    assertThat(rig.writesTo(0x04)).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"set", "write", "clocks", "load", "compare", "calibrate", "capture"})
  void aBodyNamesNoFileAndNonsenseWritesNothing(String route) throws IOException {
    Path profile =
        Files.writeString(folder.resolve("a.toml"), "chip = 'WM8199'\n[fields]\nPGA_RED = 9\n");
    for (String body :
        List.of(
            "",
            "[",
            "null",
            "{\"values\": 5}",
            "{\"values\": {\"PGA_RED\": null}}",
            profile.toString(),
            "{\"values\": {\"file\": \"" + profile + "\"}}")) {
      assertThat(asThePage("POST /internal/" + route, body))
          .as(body)
          .matches("(?s)HTTP/1.1 (200|409).*");
    }
    assertThat(rig.registers()).isEqualTo(Wm8199.CHIP.defaults().registers());
  }

  @Test
  void itListensOnLoopbackWithANewTokenEachRun() throws IOException {
    try (Board board = Board.opening(MockTransport::create);
        BenchServer other = new BenchServer(board, Wm8199.CHIP, Optional.empty(), 0)) {
      assertThat(URI.create(other.address()).getQuery())
          .hasSize(38)
          .isNotEqualTo(address.getQuery());
    }
    Path sockets = Path.of("/proc/net/tcp6");
    Prerequisites.require(Files.exists(Path.of("/proc/net/tcp")), "Linux");
    String listening =
        Files.readString(Path.of("/proc/net/tcp"))
            + (Files.exists(sockets) ? Files.readString(sockets) : "");
    String port = ":%04X".formatted(address.getPort());
    assertThat(
            listening
                .lines()
                .map(line -> line.strip().split(" +"))
                .filter(row -> row[1].endsWith(port) && row[3].equals("0A")))
        .singleElement()
        .matches(row -> row[1].endsWith("0100007F" + port));
  }

  @Test
  void aWm8146TakesSixteenBitTargetsAsTheCommandDoes() throws IOException {
    rig.close();
    rig = new Rig(ChipModel.WM8146, folder);
    address = URI.create(rig.server.address());
    asThePage("POST /internal/load", Files.readString(Path.of("../profiles/wm8146-ccd.toml")));
    String targets = "{\"values\": {\"black\": \"2000\", \"white\": \"60000\"}}";
    assertThat(asThePage("POST /internal/calibrate", targets)).startsWith("HTTP/1.1 200");
  }

  @Test
  void aPortThatIsTakenIsNamed() throws IOException {
    try (Board board = Board.opening(MockTransport::create);
        ServerSocket taken = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      assertThatThrownBy(
              () -> new BenchServer(board, Wm8199.CHIP, Optional.empty(), taken.getLocalPort()))
          .hasMessageContainingAll("port " + taken.getLocalPort(), "--listen");
    }
  }
}
