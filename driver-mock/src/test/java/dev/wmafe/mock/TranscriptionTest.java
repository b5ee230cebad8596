package dev.wmafe.mock;

import static java.util.stream.Collectors.toSet;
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
import dev.wmafe.shared.roles.Setup;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.shared.datasheets.Access;
import dev.wmafe.simulator.shared.datasheets.Adc;
import dev.wmafe.simulator.shared.datasheets.Datasheet;
import dev.wmafe.simulator.shared.datasheets.Datasheets;
import dev.wmafe.simulator.shared.datasheets.FieldSpec;
import dev.wmafe.simulator.shared.datasheets.Fields;
import dev.wmafe.simulator.shared.datasheets.InputRatings;
import dev.wmafe.simulator.shared.datasheets.RegisterSpec;
import dev.wmafe.transport.SerialTiming;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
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
    List<FieldSpec> ours = new ArrayList<>();
    for (Field<?, ?> field : chip.fields()) {
      Set<Integer> reserved =
          IntStream.range(0, 1 << field.width()).filter(field::isReserved).boxed().collect(toSet());
      for (Register register : chip.registersOf(field)) {
        int mask = register.mask(field);
        ours.add(
            new FieldSpec(
                field.name(),
                register.address(),
                Integer.numberOfTrailingZeros(mask),
                Integer.bitCount(mask),
                reserved,
                register.lowestBitOf(field)));
      }
    }
    assertThat(ours).containsExactlyInAnyOrderElementsOf(Datasheets.of(model).fields());
  }

  @ParameterizedTest
  @EnumSource
  void convertersAndBusesAgree(ChipModel model) {
    Chip<?> chip = Chips.named(model.name());
    Datasheet sheet = Datasheets.of(model);
    for (int lowRefs = 0; lowRefs < 2; lowRefs++) {
      Snapshot<?> state = with(chip.defaults(), "LOWREFS", lowRefs);
      Converter ours = new Setup<>(state).converter();
      Fields fields = new Fields(sheet, state::register, Set.of());
      Adc adc = sheet.adc(fields);
      assertThat(ours.fullScale()).isEqualTo(adc.fullScaleVolts());
      assertThat(ours.codesInSpan()).isEqualTo(adc.span());
      assertThat(ours.highestCode()).isEqualTo(adc.topCode());
      assertThat(ours.offsetAfterGain()).isEqualTo(sheet.offsetFollowsGain());
      assertThat(ours.fixedReference().orElse(1)).isEqualTo(sheet.singleEndedReference(1));
      assertThat(ours.busPins()).isEqualTo(sheet.busFormat(fields).pins());
      assertThat(ours.longestDelayNanos()).isEqualTo(sheet.outputDelay(2).longestNanos());
    }
    assertThat(chip.hasOeb()).isEqualTo(sheet.hasOeb());
    assertThat(chip.modes().stream().mapToDouble(mode -> mode.fastestMclk().hertz()).max())
        .hasValue(sheet.highestMclkHertz());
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
    InputRatings theirs = Datasheets.of(model).inputRatings();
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
