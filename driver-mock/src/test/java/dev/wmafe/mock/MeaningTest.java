package dev.wmafe.mock;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.Clocks;
import dev.wmafe.Colour;
import dev.wmafe.Coupling;
import dev.wmafe.Snapshot;
import dev.wmafe.chips.Chips;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.InputLine;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.simulator.shared.datasheets.Clamping;
import dev.wmafe.simulator.shared.datasheets.Datasheet;
import dev.wmafe.simulator.shared.datasheets.Datasheets;
import dev.wmafe.simulator.shared.datasheets.Fields;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The driver and the simulator read separately what each combination of switches does. */
class MeaningTest {
  private static final List<Role<Boolean>> MODE_SWITCHES =
      List.of(
          Role.DOUBLE_SAMPLING,
          Role.ONE_CHANNEL,
          Role.TWO_CHANNELS,
          Role.LINE_BY_LINE,
          Role.AUTO_CYCLE,
          Role.LEGACY_TIMING,
          Role.CLAMP_ALLOWED,
          Role.CLAMP_BY_REGISTER,
          Role.NIBBLES);
  private static final List<Role<Boolean>> POWER_SWITCHES =
      List.of(
          Role.ENABLE,
          Role.POWER_BY_BLOCK,
          Role.RED_OFF,
          Role.GREEN_OFF,
          Role.BLUE_OFF,
          Role.ADC_OFF);

  private static List<Setup<?>> everyCombination(ChipModel model, List<Role<Boolean>> switches) {
    List<Setup<?>> all = List.of(new Setup<>(Chips.named(model.name()).defaults(), Coupling.AC));
    for (Role<Boolean> role : switches) {
      all =
          all.stream()
              .<Setup<?>>flatMap(
                  each -> Stream.of(true, false).map(on -> each.withIfPresent(role, on)))
              .distinct()
              .toList();
    }
    return all;
  }

  private static Fields fields(ChipModel model, Setup<?> setup) {
    return new Fields(Datasheets.of(model), setup.state()::register, Set.of());
  }

  private static SimulatedBoard board(ChipModel model, Snapshot<?> state) {
    SimulatedBoard board = new SimulatedBoard(model);
    state.registers().forEach(board::load);
    return board;
  }

  @ParameterizedTest
  @EnumSource
  void theDriverForbidsWhatTheChipCannotDo(ChipModel model) {
    Datasheet sheet = Datasheets.of(model);
    for (Setup<?> setup : everyCombination(model, MODE_SWITCHES)) {
      if (setup.isOn(Role.LEGACY_TIMING) && setup.channels() == 2) {
        // The datasheet neither forbids this nor says what is on the bus.
        continue;
      }
      Fields fields = fields(model, setup);
      assertThat(!setup.state().errors(Clocks.UNKNOWN).isEmpty())
          .as("errors in %s", setup)
          .isEqualTo(sheet.garbles(fields) || sheet.whyNoBus(fields).isPresent());
    }
  }

  @ParameterizedTest
  @EnumSource
  void bothCountTheSameChannels(ChipModel model) {
    for (Setup<?> setup : everyCombination(model, MODE_SWITCHES)) {
      assertThat(setup.channels())
          .as("%s", setup)
          .isEqualTo(board(model, setup.state()).signalPath().samplesPerPixel());
    }
  }

  @ParameterizedTest
  @EnumSource
  void bothKnowWhenNothingCanClamp(ChipModel model) {
    Datasheet sheet = Datasheets.of(model);
    for (Setup<?> setup : everyCombination(model, MODE_SWITCHES)) {
      assertThat(setup.floatingInput().isPresent())
          .as("floating in %s", setup)
          .isEqualTo(sheet.clamping(fields(model, setup), true) == Clamping.NEVER);
    }
  }

  @ParameterizedTest
  @EnumSource
  void bothKnowWhichColoursHavePower(ChipModel model) {
    InputLine step = new InputLine(2);
    for (int pin = 0; pin < 3; pin++) {
      step.set(pin, 1, 0, 0.5);
    }
    for (Setup<?> setup : everyCombination(model, POWER_SWITCHES)) {
      int[] codes = board(model, setup.state()).signalPath().convert(step);
      for (Colour colour : setup.colours()) {
        int sample = setup.colours().indexOf(colour);
        assertThat(setup.isPoweredDown(colour))
            .as("%s is down in %s", colour, setup)
            .isEqualTo(codes[sample] == codes[sample + setup.channels()]);
      }
    }
  }
}
