package dev.wmafe.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The shipped jar serves the page, and no other command loads anything for it. */
@Timeout(120)
class UiIT {
  private static final String BOARD = " --chip wm8199 --port mock:demo";

  @TempDir Path folder;

  @Test
  void itPrintsItsAddressServesFromTheJarAndLeavesTheBoardAsSet() throws Exception {
    ProcessBuilder builder = new ProcessBuilder(Programs.afe("ui --listen 0" + BOARD));
    builder.environment().put("XDG_STATE_HOME", folder.resolve("state").toString());
    Process ui = builder.redirectError(folder.resolve("err").toFile()).start();
    try {
      URI address = URI.create(ui.inputReader().readLine());
      assertThat(address.getHost()).isEqualTo("127.0.0.1");
      HttpClient client =
          HttpClient.newBuilder()
              .proxy(HttpClient.Builder.NO_PROXY)
              .version(HttpClient.Version.HTTP_1_1)
              .build();
      for (String file :
          List.of("/", "/main.js", "/page.css", "/uPlot.iife.min.js", "/uPlot.min.css")) {
        assertThat(
                client
                    .send(
                        HttpRequest.newBuilder(address.resolve(file)).build(),
                        HttpResponse.BodyHandlers.discarding())
                    .statusCode())
            .as(file)
            .isEqualTo(200);
      }
      HttpRequest change =
          HttpRequest.newBuilder(address.resolve("/internal/set"))
              .header("X-Afe-Token", address.getQuery().substring("token=".length()))
              .POST(HttpRequest.BodyPublishers.ofString("{\"values\": {\"PGA_RED\": \"2x\"}}"))
              .build();
      assertThat(client.send(change, HttpResponse.BodyHandlers.ofString()).body())
          .contains("\"canCapture\":true");
    } finally {
      ui.destroy();
      ui.waitFor();
    }
    assertThat(folder.resolve("err")).content().hasLineCount(1);
    assertThat(
            Programs.run(folder, Map.of(), Programs.afe("expect PGA_RED=179" + BOARD)).exitCode())
        .isZero();
    assertThat(Programs.run(folder, Map.of(), Programs.afe("check" + BOARD)).exitCode()).isZero();
  }

  @Test
  void aDumpLoadsOnlyWhatItNeeds() throws Exception {
    List<String> command =
        Programs.words(
            "dump" + BOARD, Programs.JAVA, "-verbose:class", "-jar", Programs.JAR.toString());
    assertThat(Programs.run(folder, Map.of(), command).out().lines())
        .anyMatch(line -> line.contains("dev.wmafe.Device "))
        .noneMatch(
            line ->
                line.matches(
                    ".*] (org.eclipse|dev.wmafe.web|picocli|ch.qos|org.knowm|java.awt|org.tomlj|com.google|org.jline|com.fazecast|org.usb4java)\\..*"));
  }
}
