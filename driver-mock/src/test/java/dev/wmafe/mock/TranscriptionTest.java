package dev.wmafe.mock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wmafe.Chip;
import dev.wmafe.Colour;
import dev.wmafe.Field;
import dev.wmafe.Gain;
import dev.wmafe.Register;
import dev.wmafe.Snapshot;
import dev.wmafe.Voltage;
import dev.wmafe.chips.Chips;
import dev.wmafe.shared.converter.Converter;
import dev.wmafe.shared.converter.InputLimits;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.shared.datasheets.Access;
import dev.wmafe.simulator.shared.datasheets.Datasheet;
import dev.wmafe.simulator.shared.datasheets.Datasheets;
import dev.wmafe.simulator.shared.datasheets.FieldSpec;
import dev.wmafe.simulator.shared.datasheets.InputRatings;
import dev.wmafe.simulator.shared.datasheets.RegisterSpec;
import dev.wmafe.transport.SerialTiming;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The driver's tables and the simulator's were copied from the datasheets separately. */
class TranscriptionTest {
  @ParameterizedTest
  @EnumSource
  void registersAgree(ChipModel model) {
    List<RegisterSpec> ours = new ArrayList<>();
    for (Register register : Chips.named(model.name()).registers()) {
      Access access =
          switch (register.access()) {
            case READ_WRITE -> Access.RW;
            case READ_ONLY -> Access.R;
            case WRITE_ONLY -> Access.W;
            case BROADCAST -> Access.RGB;
            case COMMAND -> Access.COMMAND;
          };
      ours.add(
          new RegisterSpec(
              register.address(),
              register.defaultValue(),
              access,
              register.fixedMask(),
              register.defaultValue() & register.fixedMask()));
    }
    assertThat(ours).containsExactlyInAnyOrderElementsOf(Datasheets.of(model).registers());
  }

  @ParameterizedTest
  @EnumSource
  void fieldsAgree(ChipModel model) {
    Chip<?> chip = Chips.named(model.name());
    List<FieldSpec> theirs = Datasheets.of(model).fields();
    assertThat(chip.fields().stream().map(Field::name))
        .containsExactlyInAnyOrderElementsOf(theirs.stream().map(FieldSpec::name).toList());
    for (FieldSpec spec : theirs) {
      Field<?, ?> field = chip.field(spec.name());
      assertThat(chip.registerOf(field).address()).as(spec.name()).isEqualTo(spec.address());
      assertThat(chip.registerOf(field).mask(field))
          .as(spec.name())
          .isEqualTo((1 << spec.width()) - 1 << spec.lsb());
      assertThat(IntStream.range(0, 1 << spec.width()).filter(field::isReserved).boxed())
          .as(spec.name())
          .containsExactlyInAnyOrderElementsOf(spec.reservedCodes());
    }
  }

  @ParameterizedTest
  @EnumSource
  void timingAgrees(ChipModel model) {
    SerialTiming ours = Chips.named(model.name()).timing();
    Datasheet sheet = Datasheets.of(model);
    var theirs = sheet.timing();
    assertThat(
            Stream.of(
                    ours.sckPeriod(),
                    ours.sckHighOrLow(),
                    ours.sckHighOrLow(),
                    ours.sdiSetupOrHold(),
                    ours.sdiSetupOrHold(),
                    ours.sckToSen(),
                    ours.senToSck(),
                    ours.senWidth())
                .map(nanos -> Math.round(nanos * 1000)))
        .containsExactly(
            theirs.tSPER(),
            theirs.tSCKH(),
            theirs.tSCKL(),
            theirs.tSSU(),
            theirs.tSH(),
            theirs.tSCE(),
            theirs.tSEC(),
            theirs.tSEW());
    assertThat(ours.sdoDelay())
        .isEqualTo(
            sheet.hasReadBack()
                ? OptionalDouble.of(Math.max(theirs.tSERD(), theirs.tSCRD()) / 1000.0)
                : OptionalDouble.empty());
  }

  @ParameterizedTest
  @EnumSource
  void inputLimitsAgree(ChipModel model) {
    InputRatings theirs = Datasheets.inputRatings(model);
    assertThat(Converter.of(Chips.named(model.name())).input())
        .isEqualTo(
            new InputLimits(
                theirs.avddMin(), theirs.avddTyp(), theirs.avddMax(), theirs.pastRail()));
  }

  @ParameterizedTest
  @EnumSource
  void lawsAgreeAtEveryCode(ChipModel model) {
    compareLaws(Chips.named(model.name()), Datasheets.of(model));
  }

  private static <C> void compareLaws(Chip<C> chip, Datasheet sheet) {
    for (int bits = 0; bits < 4; bits++) {
      int range = bits & 1;
      int sign = bits >> 1;
      Snapshot<C> base =
          with(with(with(chip.defaults(), "DACRNG", range), "RLCDACRNG", range), "DSIGN_RGB", sign);
      for (Colour colour : Colour.values()) {
        compare(base, chip.gain(colour), Gain::ratio, code -> sheet.laws().gain(code));
        compare(
            base,
            chip.offset(colour),
            Voltage::volts,
            code -> sheet.laws().offsetVolts(code, sign == 1, range == 1));
      }
      compare(
          base, chip.clamp(), Voltage::volts, code -> sheet.laws().clampVolts(code, range == 1));
    }
  }

  private static <C, V> void compare(
      Snapshot<C> base,
      Field.Adjustable<? super C, V> field,
      ToDoubleFunction<V> number,
      IntToDoubleFunction law) {
    for (int code = 0; code < 1 << field.width() && !field.isReserved(code); code++) {
      assertThat(number.applyAsDouble(base.with(field.toCode(code)).get(field)))
          .as("%s=%d", field, code)
          .isCloseTo(law.applyAsDouble(code), within(1e-9));
    }
  }

  private static <C> Snapshot<C> with(Snapshot<C> state, String name, int code) {
    return state.chip().findField(name).isEmpty()
        ? state
        : state.with(state.chip().parse(name, Integer.toString(code)));
  }
}
