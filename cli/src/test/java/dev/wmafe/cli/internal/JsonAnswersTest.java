package dev.wmafe.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.Strictness;
import dev.wmafe.AfeException;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.transport.Transport;
import dev.wmafe.transport.Transports;
import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Proxy;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With --json, a command or a line of the shell gets one object, whatever happens to it. */
@Timeout(120) // a missing answer would hang the client
class JsonAnswersTest {
  @RegisterExtension final Shell shell = new Shell();

  @ParameterizedTest
  @CsvSource({
    "--json, 2, invalid",
    "nosuch --json, 2, invalid",
    "--json dump --nosuch, 2, invalid",
    "dump --chip --json, 2, invalid",
    "get --json, 2, invalid",
    "set PGA_RED=99x --json, 2, invalid",
    "shell --chip nosuch --json, 2, invalid",
    "run ~/missing.afe --json, 2, file",
    "dump --chip wm8146 --json, 2, unknown_state",
    "dump --port mock:?fault=sdo_high --json, 3, device"
  })
  void aFailureIsOneObjectWithTheMessage(String line, int status, String kind) {
    Shell.Result result = shell.afe(line).expect(status);
    JsonObject answer = only(result.out());
    assertThat(answer.keySet()).containsExactly("error", "status");
    assertThat(answer.get("status").getAsInt()).isEqualTo(status);
    assertThat(error(answer, "kind")).isEqualTo(kind);
    assertThat(result.err()).contains("afe: " + error(answer, "detail"));
  }

  @Test
  void aRefusalCarriesItsFindingsAndNamesTheFlag() {
    JsonObject answer = only(shell.afe("set MODE4=1 --json").expect(2).out());
    assertThat(answer.getAsJsonObject("error").getAsJsonArray("findings")).isNotEmpty();
    assertThat(error(answer, "detail")).contains("--force");
  }

  @Test
  void anOperandThatIsSpeltLikeTheFlagAsksForNothing() {
    assertThat(shell.afe("dump -- --json").expect(2).out()).isEmpty();
  }

  @Test
  void aBugIsAnsweredAndTheShellGoesOn() {
    shell.bridges =
        port -> {
          throw new StackOverflowError("a bug");
        };
    assertThat(error(only(shell.afe("dump --json").expect(3).out()), "kind"))
        .isEqualTo("unexpected");
    shell.input = "dump\necho on";
    List<JsonObject> answers = all(shell.afe("shell --json").expect(3).out());
    assertThat(answers).map(answer -> answer.get("status").getAsInt()).containsExactly(3, 0);
  }

  @Test
  void aFailureToCloseNeverAddsAnObject() {
    shell.bridges = port -> failingToClose(Transports.open(port));
    assertThat(error(only(shell.afe("dump --json").expect(3).out()), "kind")).isEqualTo("bridge");
    shell.input = "dump\n";
    Shell.Result ended = shell.afe("shell --json").expect(3);
    assertThat(only(ended.out()).has("registers")).isTrue();
    assertThat(ended.err()).contains("It will not close.");
    shell.input = "dump\nexit\n";
    List<JsonObject> answers = all(shell.afe("shell --json").expect(3).out());
    assertThat(answers).map(answer -> answer.get("status").getAsInt()).containsExactly(0, 3);
  }

  @Test
  void aResultThatFailsHalfWayEndsAsOneObject() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Console console = new Console(InputStream.nullInputStream(), new PrintStream(out), nowhere());
    console.json = true;
    Json result =
        new Json()
            .put("rows", Collections.nCopies(20_000, 1))
            .put("more", List.of(new Json().put("mean", Double.NaN)));
    console.report(
        Failure.atStart(catchThrowable(() -> console.print(Report.of(List.of(), () -> result)))));
    assertThat(only(out.toString(UTF_8)).keySet())
        .containsExactly("rows", "more", "error", "status");
  }

  @Test
  void aClientThatWaitsForEachAnswerStaysInStep() throws Exception {
    try (Client client = new Client(shell)) {
      for (String silent : List.of("", "  # a comment", "sleep 1ms", "\r")) {
        assertThat(client.ask(silent)).hasToString("{\"status\":0}");
      }
      assertThat(client.ask("help set").get("help").getAsString()).contains("--no-verify");
      for (String refused :
          List.of("nosuch", "set \"MONO=1", "dump --json", "save -", "--version", "set MODE4=1")) {
        assertThat(error(client.ask(refused), "kind")).as(refused).isEqualTo("invalid");
      }
      String tooLong = "set MONO=1" + " ".repeat(Prompt.LONGEST_LINE) + "CDS=0";
      assertThat(error(client.ask(tooLong), "detail")).contains("none of it was run");
      assertThat(client.ask("expect MONO=1").get("status").getAsInt()).isEqualTo(1);
      assertThat(client.ask("set MONO=1\r").get("verified").getAsBoolean()).isTrue();
      assertThat(client.ask("expect MONO=1").get("status").getAsInt()).isZero();
      assertThat(client.ask("exit")).hasToString("{\"status\":0}");
      shell.afe("expect MONO=1").expect(0);
      assertThat(client.answers.readLine()).isNull();
      assertThat(client.exitStatus.get()).isEqualTo(2);
    }
  }

  @Test
  void theEndOfTheInputIsNoLine() {
    assertThat(shell.afe("shell --json").expect(0).out()).isEmpty();
    shell.input = "echo one\r\n";
    assertThat(only(shell.afe("shell --json").out()).get("text").getAsString()).isEqualTo("one");
  }

  /** A shell at the far end of two pipes. Its output arrives only when it is flushed. */
  private static final class Client implements AutoCloseable {
    final OutputStream lines;
    final BufferedReader answers;
    final FutureTask<Integer> exitStatus;

    Client(Shell shell) throws IOException {
      Pipe down = Pipe.open();
      Pipe up = Pipe.open();
      lines = Channels.newOutputStream(down.sink());
      answers =
          new BufferedReader(new InputStreamReader(Channels.newInputStream(up.source()), UTF_8));
      exitStatus =
          new FutureTask<>(
              () -> {
                try (InputStream in = Channels.newInputStream(down.source());
                    PrintStream out =
                        new PrintStream(
                            new BufferedOutputStream(Channels.newOutputStream(up.sink())))) {
                  return new Afe(shell.environment, in, out, nowhere()).run("shell", "--json");
                }
              });
      new Thread(exitStatus).start();
    }

    JsonObject ask(String line) throws IOException {
      lines.write((line + "\n").getBytes(UTF_8));
      return only(answers.readLine());
    }

    @Override
    public void close() throws IOException {
      lines.close();
      answers.close();
    }
  }

  private static Transport failingToClose(Transport real) {
    return (Transport)
        Proxy.newProxyInstance(
            Transport.class.getClassLoader(),
            new Class<?>[] {Transport.class},
            (proxy, method, arguments) -> {
              Object result = method.invoke(real, arguments);
              if (method.getName().equals("close")) {
                throw new AfeException(AfeException.Kind.BRIDGE, "It will not close.");
              }
              return result;
            });
  }

  private static PrintStream nowhere() {
    return new PrintStream(OutputStream.nullOutputStream());
  }

  private static String error(JsonObject answer, String member) {
    return answer.getAsJsonObject("error").get(member).getAsString();
  }

  private static JsonObject only(String out) {
    assertThat(out).hasLineCount(1);
    return all(out).get(0);
  }

  private static List<JsonObject> all(String out) {
    GsonBuilder strict = new GsonBuilder().setStrictness(Strictness.STRICT);
    return out.lines().map(line -> strict.create().fromJson(line, JsonObject.class)).toList();
  }
}
