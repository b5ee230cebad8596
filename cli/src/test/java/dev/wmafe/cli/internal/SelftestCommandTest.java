package dev.wmafe.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.wmafe.mock.MockTransport;
import dev.wmafe.transport.Frame;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SelftestCommandTest {
  private static final String BOARD = " --chip wm8199 --port mock:bench";

  @RegisterExtension final Shell shell = new Shell();

  @ParameterizedTest
  @CsvSource({
    "op3_low, line_stuck_low, OP3 is stuck low",
    "OP3_high, line_stuck_high, OP3 is stuck high",
    "op2_op3_short, lines_shorted, OP2 and OP3 are shorted",
    "op3_op2_swap, lines_swapped, OP2 and OP3 are swapped",
    "gain_low, gain, A step of DAC_RED",
    "gain_bit, gain_bits, b2 of PGA_RED",
    "offset_high, zero, red reads",
    "offset_bit, offset_bits, b4 of DAC_RED",
    "clamp_bit, clamp_bits, b1 of RLCV",
    "noisy, noise, red noise",
    "dead_channel, dead_channel, DAC_RED does not move",
    "power_off, no_answer, SDO"
  })
  void eachFaultOfTheMockIsNamed(String option, String kind, String words) {
    JsonObject json =
        JsonParser.parseString(
                shell
                    .afe("selftest --json --chip wm8199 --port mock:?fault=" + option)
                    .expect(1)
                    .out())
            .getAsJsonObject();
    assertThat(json.get("passed").getAsBoolean()).isFalse();
    assertThat(json.getAsJsonArray("faults")).hasSize(1);
    JsonObject fault = json.getAsJsonArray("faults").get(0).getAsJsonObject();
    assertThat(fault.get("kind").getAsString()).isEqualTo(kind);
    assertThat(fault.get("message").getAsString()).contains(words);
    assertThat(json.getAsJsonArray("not_checked")).isNotEmpty();
  }

  @Test
  void theRegistersAndTheLastGoodStateStay() {
    shell.afe("set PGA_RED=2x" + BOARD).expect(0);
    try (MockTransport behindItsBack = MockTransport.open("mock:bench")) {
      behindItsBack.exchange(List.of(new Frame.Write(0x29, 0x55)));
    }
    String dump = shell.afe("dump" + BOARD).expect(0).out();
    assertThat(shell.afe("selftest" + BOARD).expect(0).out())
        .contains("Clamp step", "No line of OP0 to OP7", "Not checked:", "passed");
    assertThat(shell.afe("dump" + BOARD).expect(0).out()).isEqualTo(dump);
    shell.afe("check" + BOARD).expect(1);
  }

  @Test
  void aScriptGoesOnAfterItAndIsRefusedBeforeIt() throws IOException {
    shell.file("good.afe", "reset\nselftest\nexpect PGA_RED=0\n");
    assertThat(shell.afe("run ~/good.afe --chip wm8146 --port mock:").expect(0).out())
        .contains("Writes arrive");
    shell.file("bad.afe", "reset\nset OPD=1\nselftest\n");
    assertThat(shell.afe("run ~/bad.afe --chip wm8213 --port mock:").expect(2).err())
        .contains("OPD=false");
  }

  @Test
  void whatCannotBeTestedIsRefused() {
    assertThat(shell.afe("selftest --chip wm8199 --port mock:?fault=op3_op3_swap").expect(2).err())
        .contains("op2_op3_swap");
    shell.afe("selftest --chip generic --port mock:").expect(2);
  }
}
