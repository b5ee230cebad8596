package dev.wmafe.simulator.shared.datasheets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import dev.wmafe.simulator.ChipModel;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class DatasheetsTest {
  @ParameterizedTest
  @EnumSource(ChipModel.class)
  void everyBitHasOneOwnerAndDefaultsObeyTheMap(ChipModel model) {
    Datasheet sheet = Datasheets.of(model);
    assertThat(sheet.fields())
        .map(field -> field.name() + field.lowestFieldBit())
        .doesNotHaveDuplicates();
    for (RegisterSpec register : sheet.registers()) {
      int fieldBits =
          sheet.fields().stream()
              .filter(field -> field.address() == register.address())
              .mapToInt(field -> ((1 << field.width()) - 1) << field.lsb())
              .sum();
      assertThat(fieldBits + register.mustBeMask())
          .as("%s", register)
          .isEqualTo(register.access() == Access.COMMAND ? 0 : 0xFF);
      assertThat(register.defaultValue() & register.mustBeMask()).isEqualTo(register.mustBeValue());
    }
  }

  @Test
  void fieldsSitWhereTheDescriptionsPutThem() {
    assertThat(Datasheets.of(ChipModel.WM8259).fields())
        .contains(
            new FieldSpec("OPDLY", 0x09, 3, 2, Set.of(3)),
            new FieldSpec("VDEL", 0x08, 1, 3, Set.of()),
            new FieldSpec("REV", 0x07, 0, 8, Set.of()));
  }

  @Test
  void aFieldMaySpanTwoRegisters() {
    Datasheet sheet = Datasheets.of(ChipModel.WM8213);
    Fields fields = new Fields(sheet, address -> address == 0x25 ? 0xFF : 0x80, Set.of());

    assertThat(sheet.fields())
        .contains(
            new FieldSpec("PGA_GREEN", 0x25, 0, 1, Set.of(), 0),
            new FieldSpec("PGA_GREEN", 0x29, 0, 8, Set.of(), 1));
    assertThat(fields.code(Role.GREEN_GAIN)).isEqualTo(257);
    assertThat(fields.code(Role.BLUE_GAIN)).isEqualTo(256);
    assertThat(sheet.highestGainCode()).isEqualTo(511);
  }

  @Test
  void aMissingFieldIsNeverReadAsZero() {
    Fields fields = new Fields(Datasheets.of(ChipModel.WM8146), address -> 0, Set.of());

    assertThatIllegalStateException().isThrownBy(() -> fields.code(Role.LATENCY));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new RegisterMap("000001 00 RW GAIN").role(Role.RED_GAIN, "GIAN"))
        .withMessageContaining("GIAN");
  }

  @ParameterizedTest
  @CsvSource({
    "WM8146, 0, 0.5",
    "WM8146, 31, 8.25",
    "WM8152, 0, 0.78",
    "WM8152, 255, 8.35",
    "WM8192, 0x4B, 1",
    "WM8199, 0, 0.74",
    "WM8199, 255, 7.43",
    "WM8259, 255, 8.35",
    "WM8196, 255, 7.43",
    "WM8213, 0, 0.66",
    "WM8213, 0x18, 1",
    "WM8214, 511, 8"
  })
  void gainsMatchTheElectricalTables(ChipModel model, int code, double gain) {
    assertThat(Datasheets.of(model).laws().gain(code)).isCloseTo(gain, within(0.006));
  }

  @ParameterizedTest
  @CsvSource({
    "WM8146, 255, false, false, 1.25",
    "WM8146, 255, true, true, -1.875",
    "WM8152, 0, false, false, -0.26",
    "WM8199, 255, false, false, 0.26",
    "WM8196, 0, false, false, -0.26",
    "WM8213, 0, false, false, -0.26",
    "WM8214, 255, false, false, 0.26"
  })
  void offsetsMatchTheElectricalTables(
      ChipModel model, int code, boolean sign, boolean range, double volts) {
    assertThat(Datasheets.of(model).laws().offsetVolts(code, sign, range))
        .isCloseTo(volts, within(1e-9));
  }

  // The WM8152's and WM8192's tables put the wide range's top 20 mV above their own equation.
  @ParameterizedTest
  @CsvSource({
    "WM8146, 2, false, 3.5",
    "WM8152, 15, false, 4.16",
    "WM8152, 15, true, 2.66",
    "WM8192, 15, false, 4.16",
    "WM8192, 15, true, 2.81",
    "WM8199, 15, false, 4.14",
    "WM8199, 0, true, 0.26",
    "WM8259, 15, false, 3.0",
    "WM8259, 15, true, 2.05",
    "WM8196, 15, true, 2.81",
    "WM8213, 0, false, 0.4",
    "WM8213, 0, true, 0.4",
    "WM8213, 15, false, 3.0",
    "WM8214, 15, true, 2.05"
  })
  void clampLevelsMatchTheElectricalTables(ChipModel model, int code, boolean range, double volts) {
    assertThat(Datasheets.of(model).laws().clampVolts(code, range)).isCloseTo(volts, within(0.021));
  }
}
