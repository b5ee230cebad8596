package dev.wmafe.cli.internal;

import static dev.wmafe.chips.Wm8199.CDS;
import static dev.wmafe.chips.Wm8199.MONO;
import static dev.wmafe.chips.Wm8199.PGA_RED;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import dev.wmafe.Device;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.cli.RunningServe;
import dev.wmafe.mock.MockTransport;
import dev.wmafe.transport.Frame;
import dev.wmafe.transport.Transport;
import dev.wmafe.transport.Transports;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Commands and Java programs beside a running server. */
@Timeout(60)
class ServeCommandTest {
  private static final String SERVE = "serve --chip wm8199 --port mock:bench";

  /** Setup Register 1, whose bits from b0 up are EN, CDS and MONO. */
  private static final int SETUP_1 = 0x01;

  @RegisterExtension final Shell shell = new Shell();

  @Test
  void aCommandFindsTheServerHoweverThePortIsSpeltAndThePageShowsItsChange() throws IOException {
    try (RunningServe server = new RunningServe(SERVE)) {
      int code = 0;
      for (String port :
          List.of(
              "mock:BENCH",
              "mock:bench?sck=6MHz",
              "server:",
              "server:mock:bench",
              "server:" + server.tcpPort())) {
        assertThat(shell.afe("set PGA_RED=" + ++code + " --port " + port).expect(0).out())
            .contains("verified by read-back");
        JsonObject state = server.get("state");
        assertThat(state.getAsJsonObject("registers").get("0x28").getAsInt()).isEqualTo(code);
        assertThat(state.get("read_back").getAsBoolean()).isTrue();
      }
      shell.afe("apply ../profiles/wm8199-ccd.toml").expect(0);
      assertThat(server.get("setup").toString())
          .contains("\"mclk_hz\":24000000", "\"coupling\":\"ac\"");
      assertThat(shell.afe("list").out())
          .contains("server:" + server.tcpPort(), "WM8199 on mock:bench");
    }
    shell.afe("check").expect(0);
  }

  /** An absent bridge has no id to know its server by. Here the server's listing is absent. */
  @Test
  void aBridgeThatComesBackAsACommandOpensItIsStillTheServers() throws IOException {
    try (RunningServe server = new RunningServe(SERVE)) {
      File listings = shell.folder.resolve("state/servers").toFile();
      File away = shell.folder.resolve("away").toFile();
      assertThat(listings.renameTo(away)).isTrue();
      Transport past = Transports.open("mock:");
      shell.bridges =
          port -> {
            assertThat(away.renameTo(listings)).isTrue();
            return past;
          };

      shell.afe("set PGA_RED=9").expect(0);

      assertThat(server.get("state").getAsJsonObject("registers").get("0x28").getAsInt())
          .isEqualTo(9);
      assertThatThrownBy(() -> past.exchange(List.of())).hasMessageContaining("closed");
    }
  }

  @Test
  void otherBoardsAreLeftAlone() throws IOException {
    try (RunningServe named = new RunningServe(SERVE);
        RunningServe fresh = new RunningServe("serve --chip wm8199 --port mock:")) {
      shell.afe("set PGA_RED=9 --port mock:other").expect(0);
      shell.afe("set PGA_RED=9 --port mock:").expect(0);
      for (RunningServe server : List.of(named, fresh)) {
        assertThat(server.get("state").getAsJsonObject("registers").get("0x28").getAsInt())
            .isZero();
      }
      assertThat(shell.afe("dump --port server:").expect(2).err())
          .contains("Several servers", "server:" + fresh.tcpPort());
    }
    assertThat(shell.afe("dump --port server:").expect(3).err()).contains("Start 'afe serve'");
  }

  @ParameterizedTest
  @CsvSource({
    "--chip wm8152, 3, 'has a WM8199, not a WM8152'",
    "--port mock:bench?fault=sen_cut, 2, 'the option ''fault'' would not apply'",
    "--port mock:bench?sck=50MHz, 2, past the WM8199's limit",
    "--record ~/usb.log, 2, --record cannot log",
    "--port server:TCP?token=wrong, 3, refuses this token",
    "--port server:?wait=soon, 2, wait takes whole seconds"
  })
  void whatTheServerCannotHonourIsRefused(String options, int status, String why)
      throws IOException {
    try (RunningServe server = new RunningServe(SERVE)) {
      assertThat(
              shell
                  .afe("write 20=11 " + options.replace("TCP", "" + server.tcpPort()))
                  .expect(status)
                  .err())
          .contains(why);
      assertThat(server.get("registers").getAsJsonObject("registers").get("0x20").getAsInt())
          .isEqualTo(0x80);
    }
  }

  @Test
  void aSecondServerStandsInForTheFirst() {
    RunningServe first = new RunningServe(SERVE);
    RunningServe second;
    try (first) {
      assertThat(shell.afe("ui --listen 1").expect(3).err()).contains("in use by the server at");
      second = new RunningServe(SERVE.replace("serve", "ui"));
      assertThat(second.greeting).isEqualTo(first.greeting);
    }
    assertThat(second.status()).isEqualTo(3);
  }

  @Test
  void onlyItsOwnerCanReadTheToken() throws IOException {
    Path servers = shell.folder.resolve("state/servers");
    try (RunningServe server = new RunningServe(SERVE);
        Stream<Path> files = Files.list(servers)) {
      Path listing =
          files.filter(file -> file.toString().endsWith(".server")).findFirst().orElseThrow();
      assertThat(listing).content().contains(server.greeting.get("token").getAsString());
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(listing)))
          .isEqualTo("rw-------");
    }
    assertThat(servers).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "?sdo=none"})
  void aDeviceKeepsTheBitsThatOthersHaveSet(String wiring) {
    MockTransport mock = MockTransport.open("mock:bench" + wiring);
    try (RunningServe server = new RunningServe(SERVE + wiring, port -> mock);
        Device<Wm8199> afe = Device.reset(Wm8199.CHIP, Transports.open("server:"))) {
      shell.afe("set MONO=1").expect(0);
      afe.apply(CDS.to(false));
      assertThat(mock.board().register(SETUP_1)).isEqualTo(0b101);
      shell.afe("set EN=0").expect(0);
      assertThat(mock.board().register(SETUP_1)).isEqualTo(0b100);
      assertThat(afe.snapshot().register(SETUP_1)).isEqualTo(0b100);
      afe.apply(PGA_RED.toCode(77));
      mock.board().load(0x28, 0);
      shell.afe("restore").expect(0);
      assertThat(mock.board().register(0x28))
          .as("the device's change is the last good state")
          .isEqualTo(77);
      afe.gpio().set("D6", false);
      assertThat(shell.afe("gpio D6").out()).contains("D6=0");
    }
  }

  @Test
  void aDeviceBehindAWrapperIsStoppedFromUndoingOthers() {
    try (RunningServe server = new RunningServe(SERVE);
        Transport shared = Transports.open("server:");
        Device<Wm8199> afe = Device.reset(Wm8199.CHIP, shared::exchange)) {
      shell.afe("set MONO=1").expect(0);
      afe.apply(PGA_RED.toCode(5));
      assertThatThrownBy(() -> afe.apply(CDS.to(false)))
          .hasMessageContaining("changed register 0x01");
      afe.refresh();
      assertThat(afe.apply(CDS.to(false)).after().get(MONO)).isTrue();
    }
  }

  @Test
  void aShellHasTheBoardOnlyDuringALineAndSeesWhatCameBetween() {
    MockTransport mock = MockTransport.open("mock:bench?sdo=none");
    try (RunningServe server = new RunningServe(SERVE + "?sdo=none", port -> mock);
        Device<Wm8199> other = Device.open(Wm8199.CHIP, Transports.open("server:?wait=0"))) {
      Iterator<String> typed = List.of("reset\n", "set CDS=0\n").iterator();
      Enumeration<InputStream> keyboard =
          new Enumeration<>() {
            @Override
            public boolean hasMoreElements() {
              return typed.hasNext();
            }

            @Override
            public InputStream nextElement() {
              String line = typed.next();
              if (!typed.hasNext()) {
                other.apply(MONO.to(true));
              }
              return new ByteArrayInputStream(line.getBytes(UTF_8));
            }
          };
      PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream(), false, UTF_8);
      assertThat(
              new Afe(shell.environment, new SequenceInputStream(keyboard), nowhere, nowhere)
                  .run("shell"))
          .isZero();
      assertThat(mock.board().register(SETUP_1)).isEqualTo(0b101);
    }
  }

  @Test
  void exclusivelyKeepsOtherProgramsOff() {
    try (RunningServe server = new RunningServe(SERVE);
        Device<Wm8199> afe = Device.attach(Wm8199.CHIP, Transports.open("server:"))) {
      Shell.Result refused =
          afe.exclusively(() -> shell.afe("set PGA_RED=1 --port server:?wait=0"));
      assertThat(refused.expect(3).err())
          .contains("leased to 'process " + ProcessHandle.current().pid());
      assertThat(afe.read(PGA_RED)).isEqualTo(Wm8199.CHIP.defaults().get(PGA_RED));
    }
  }

  @Test
  void aDeviceCarriesOnWithAServerThatWasRestarted() {
    Device<Wm8199> afe;
    try (RunningServe first = new RunningServe(SERVE)) {
      afe = Device.attach(Wm8199.CHIP, Transports.open("server:"));
    }
    try (afe) {
      assertThatThrownBy(() -> afe.apply(CDS.to(false))).hasMessageContaining("has stopped");
      shell.afe("set MONO=1").expect(0);
      try (RunningServe second = new RunningServe(SERVE)) {
        assertThat(afe.apply(CDS.to(false)).after().register(SETUP_1)).isEqualTo(0b101);
      }
    }
  }

  @Test
  void aListTooLongForOneRequestArrivesWhole() {
    try (RunningServe server = new RunningServe(SERVE);
        Device<Wm8199> afe = Device.attach(Wm8199.CHIP, Transports.open("server:"))) {
      List<Frame.Write> writes =
          IntStream.range(0, 25_000).mapToObj(step -> new Frame.Write(0x20, step % 251)).toList();
      assertThat(afe.write(writes).verified()).isTrue();
      shell.afe("expect DAC_RED=" + 24_999 % 251).expect(0);
    }
  }

  @ParameterizedTest
  @CsvSource({"chip=wm8152, log, defaults of a WM8152", "fault=sdo_low, notice, SDO is stuck low"})
  void whatTheTerminalSaysOfTheChipIsInThePagesView(String option, String member, String words)
      throws Exception {
    try (RunningServe server = new RunningServe("ui --chip wm8199 --port mock:?" + option)) {
      assertThat(server.get("view").get(member).toString()).contains(words);
    }
  }
}
