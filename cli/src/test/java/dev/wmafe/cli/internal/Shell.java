package dev.wmafe.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.wmafe.transport.Port;
import dev.wmafe.transport.Transport;
import dev.wmafe.transport.Transports;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Runs afe in this JVM, with a state folder that lasts for one test. */
final class Shell implements BeforeEachCallback, AfterEachCallback {
  record Result(int status, String out, String err) {
    Result expect(int wanted) {
      assertThat(status).as(out + err).isEqualTo(wanted);
      return this;
    }

    JsonObject json() {
      return JsonParser.parseString(expect(0).out).getAsJsonObject();
    }

    /** The write frames that -v logged. */
    List<String> writes() {
      return err.lines()
          .filter(line -> line.startsWith("write "))
          .map(line -> line.split(" ")[1])
          .toList();
    }
  }

  final Map<String, String> environment =
      new HashMap<>(Map.of("AFE_CHIP", "wm8199", "AFE_PORT", "mock:bench"));
  Path folder;
  String input = "";
  Function<Port, Transport> bridges = Transports::open;

  /** Takes the place of {@link #input} if it is set. */
  byte[] binaryInput;

  @Override
  public void beforeEach(ExtensionContext context) throws IOException {
    folder = Files.createTempDirectory(Path.of("target"), "shell").toAbsolutePath();
    System.setProperty("wmafe.state", folder.resolve("state").toString());
  }

  @Override
  public void afterEach(ExtensionContext context) {
    System.clearProperty("wmafe.state");
  }

  /** Words are split at spaces, and ~ stands for this test's folder. */
  Result afe(String line) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    String[] args =
        Arrays.stream(line.split(" +"))
            .filter(word -> !word.isEmpty())
            .map(word -> word.replace("~", folder.toString()))
            .toArray(String[]::new);
    int status =
        new Afe(
                environment,
                new ByteArrayInputStream(binaryInput != null ? binaryInput : input.getBytes(UTF_8)),
                new PrintStream(out, true, UTF_8),
                new PrintStream(err, true, UTF_8),
                bridges)
            .run(args);
    return new Result(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
