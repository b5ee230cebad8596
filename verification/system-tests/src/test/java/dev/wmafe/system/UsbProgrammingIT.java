package dev.wmafe.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.wmafe.rig.UsbRig;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.EmulatedFtdi;
import dev.wmafe.simulator.LatchedFrame;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.simulator.Wiring;
import dev.wmafe.simulator.shared.datasheets.Access;
import dev.wmafe.simulator.shared.datasheets.Datasheet;
import dev.wmafe.simulator.shared.datasheets.Datasheets;
import dev.wmafe.simulator.shared.datasheets.FieldSpec;
import dev.wmafe.simulator.shared.datasheets.RegisterSpec;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class UsbProgrammingIT extends OnTheRig {
  /** Each chip gets both rates and both packet sizes, and its neighbour the other pairing. */
  static Stream<Arguments> everyChipRateAndPacketSize() {
    return Stream.of(ChipModel.values())
        .flatMap(
            chip -> {
              boolean even = chip.ordinal() % 2 == 0;
              return Stream.of(
                  Arguments.of(chip, "ft232h:", even ? 64 : 512),
                  Arguments.of(chip, "ft232h:?sck=max", even ? 512 : 64));
            });
  }

  /** Fields and expected bytes come from the simulator's tables, not the driver's. */
  @ParameterizedTest
  @MethodSource("everyChipRateAndPacketSize")
  @EnabledIfEnvironmentVariable(
      named = "CI",
      matches = "true",
      disabledReason = "slow: set CI=true")
  void setsEveryFieldToARandomCode(ChipModel chip, String port, int packetSize) {
    Wired wired = Wired.of(chip, packetSize, "FT1");
    Datasheet sheet = Datasheets.of(chip);
    Random random = new Random((chip + port + packetSize).hashCode());
    Map<Integer, Integer> wanted = new TreeMap<>(wired.board().registers());
    Set<Integer> named = new TreeSet<>();
    Map<String, Integer> codes = new LinkedHashMap<>();
    for (FieldSpec field : sheet.fields()) {
      RegisterSpec register =
          sheet.registers().stream()
              .filter(each -> each.address() == field.address())
              .findFirst()
              .orElseThrow();
      if (register.access() == Access.RW || register.access() == Access.W) {
        int code =
            random
                .ints(0, 1 << field.width())
                .filter(each -> !field.reservedCodes().contains(each))
                .filter(each -> each == 0 || !field.name().equals("OPD")) // it would stop read-back
                .findFirst()
                .orElseThrow();
        codes.merge(field.name(), code << field.lowestFieldBit(), Integer::sum);
        named.add(field.address());
        wanted.put(
            field.address(),
            wanted.get(field.address()) & ~((1 << field.width()) - 1 << field.lsb())
                | code << field.lsb());
      }
    }
    String settings =
        codes.entrySet().stream().map(Object::toString).collect(Collectors.joining(" "));
    String where = " --chip " + chip + " --port " + port;
    try (UsbRig rig = UsbRig.start(wired.ftdi())) {
      if (!sheet.hasReadBack()) {
        afe(rig, 0, "reset" + where);
        assertThat(wired.writes()).extracting(LatchedFrame::address).containsExactly(0x04);
        wired.assertWellBehaved();
        wired.board().clearHistory();
      }
      // Random codes make forbidden combinations too.
      UsbRig.Result set = afe(rig, 0, "set --force " + settings + where);
      assertThat(set.out())
          .contains(sheet.hasReadBack() ? "verified by read-back" : "not verified");
      JsonObject dump =
          JsonParser.parseString(afe(rig, 0, "dump --json" + where).out()).getAsJsonObject();
      wanted.forEach(
          (address, value) ->
              assertThat(
                      dump.getAsJsonObject("registers").get("0x%02X".formatted(address)).getAsInt())
                  .isEqualTo(value));
      assertThat(rig.isKernelDriverBound(wired.ftdi(), 0)).isFalse();
    }
    assertThat(wired.board().registers()).isEqualTo(wanted);
    assertThat(wired.writes())
        .extracting(LatchedFrame::address)
        .containsExactlyInAnyOrderElementsOf(named);
    wired.assertWellBehaved();
  }

  @Test
  void theContractHoldsThroughRealLibusb() {
    List<Wired> all =
        Stream.of(ChipModel.values())
            .map(chip -> Wired.of(chip, chip.ordinal() % 2 == 0 ? 512 : 64, "FT" + chip))
            .toList();
    String boards =
        Stream.of(ChipModel.values())
            .map(chip -> chip + "@ft232h:FT" + chip)
            .collect(Collectors.joining(","));
    try (UsbRig rig = UsbRig.start(all.stream().map(Wired::ftdi).toArray(EmulatedFtdi[]::new))) {
      UsbRig.Result result =
          rig.run(
              Programs.main(NamedPortContract.class, "-Dwmafe.board=" + boards),
              Map.of(),
              Duration.ofMinutes(3));
      // The WM8146 cannot be read, so only two of the seven checks can be made on it.
      assertThat(result.out())
          .as(result.err())
          .contains("succeeded " + (7 * all.size() - 5) + ", skipped 5, failed 0");
    }
    all.forEach(Wired::assertWellBehaved);
  }

  @Test
  void theShippedScriptAndTheDoctorPass() {
    Wired wired = Wired.of(ChipModel.WM8199, 512, "FT1");
    try (UsbRig rig = UsbRig.start(wired.ftdi())) {
      afe(rig, 0, "run ../../scripts/bring-up.afe --chip wm8199 --port ft232h:");
      Map<Integer, Integer> before = wired.board().registers();
      assertThat(afe(rig, 0, "doctor --chip wm8199 --port ft232h:").out()).contains("up to 10MHz");
      assertThat(wired.board().registers())
          .isEqualTo(before)
          .containsEntry(0x28, 179)
          .containsEntry(0x2A, 200);
    }
    assertThat(wired.ftdi().directions(0) & wired.ftdi().pins(0))
        .as("the lamp, on D6")
        .isEqualTo(0x40);
    wired.assertWellBehaved();
  }

  @Test
  void channelBOfAnFt2232h() {
    EmulatedFtdi ftdi = new EmulatedFtdi(EmulatedFtdi.Model.FT2232H, 512, "DUAL");
    SimulatedBoard board = new SimulatedBoard(ChipModel.WM8199);
    ftdi.connect(1, board, Wiring.standard().withSen(4).withOeb(5));
    try (UsbRig rig = UsbRig.start(ftdi)) {
      assertThat(afe(rig, 0, "list").out())
          .contains("ft232h:DUAL?channel=A", "ft232h:DUAL?channel=B");
      afe(
          rig,
          0,
          "set PGA_RED=2x --chip wm8199 --port ft232h:DUAL?channel=B&sck=6MHz&sen=D4&oeb=D5");
      assertThat(rig.isKernelDriverBound(ftdi, 0)).isTrue();
    }
    assertThat(board.register(0x28)).isEqualTo(179);
  }
}
