package dev.wmafe.cli.internal;

import dev.wmafe.board.shared.Board;
import dev.wmafe.bringup.shared.command.Samples;
import dev.wmafe.chips.Chips;
import dev.wmafe.transport.Transports;
import dev.wmafe.web.shared.BenchServer;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Uses what common commands use, so that the launcher can have the JVM archive those classes. It
 * touches no bridge, and keeps its files in the folder that it is given.
 */
public final class Training {
  private Training() {}

  public static void main(String[] args) throws IOException, ClassNotFoundException {
    LazyLogback.install();
    Class.forName("dev.wmafe.cli.Main");
    System.setProperty("wmafe.state", args[0]);
    PrintStream nowhere =
        new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
    String profile = Path.of(args[0], "board.toml").toString();
    String script =
        Files.writeString(Path.of(args[0], "a.afe"), "reset\nexpect " + Samples.EXPECTATION)
            .toString();
    String pixels =
        Files.writeString(
                Path.of(args[0], "line.csv"), "red,green,blue\n" + "300,200,100\n".repeat(40))
            .toString();
    for (List<String> command :
        List.of(
            List.of("reset"),
            List.of(("set " + Samples.SETTINGS).split(" ")),
            List.of("get", Samples.FIELD, "--json"),
            List.of("dump"),
            List.of("dump", "-v"),
            List.of("write", "20=80"),
            List.of("save", profile),
            List.of("apply", profile),
            List.of("run", script),
            List.of("stats", pixels),
            List.of("--help"))) {
      new Afe(
              Map.of("AFE_CHIP", "wm8199", "AFE_PORT", "mock:training"),
              System.in,
              nowhere,
              nowhere)
          .run(command.toArray(new String[0]));
    }
    serveARequest();
    try (ZipFile jar = new ZipFile(System.getProperty("java.class.path"))) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        if (entry.getName().matches("(dev/wmafe/(ft232h|serial)|org/usb4java)/.*\\.class")) {
          String name = entry.getName().replace(".class", "").replace('/', '.');
          Class.forName(name, false, Training.class.getClassLoader());
        }
      }
    }
  }

  private static void serveARequest() throws IOException {
    try (Board board = Board.opening(() -> Transports.open("mock:"));
        BenchServer server = new BenchServer(board, Chips.named("wm8199"), Optional.empty(), 0);
        Socket client =
            new Socket(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), server.tcpPort())) {
      String body = "{\"" + Samples.FIELD + "\": 1}";
      String request =
          String.join(
              "\r\n",
              "PATCH /api/v1/fields HTTP/1.1",
              "Host: 127.0.0.1",
              "Authorization: Bearer " + server.token(),
              "Content-Length: " + body.length(),
              "Connection: close",
              "",
              body);
      client.setSoTimeout(10_000);
      client.getOutputStream().write(request.getBytes(StandardCharsets.UTF_8));
      client.getInputStream().transferTo(OutputStream.nullOutputStream());
    }
  }
}
