package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.Chip;
import dev.wmafe.Clocks;
import dev.wmafe.Field;
import dev.wmafe.Setting;
import dev.wmafe.WriteOption;
import dev.wmafe.board.shared.Registers;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.ClockOptions;
import dev.wmafe.bringup.shared.command.Reports;
import dev.wmafe.bringup.shared.command.Samples;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** {@code afe set}. */
final class SetVerb implements Verb {
  @Override
  public String name() {
    return "set";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of(
            "Change fields, keep all other bits, and read them back.",
            "A bare number (179, 0xB3, 0b10) is the field's code. A number with a unit (2.0x, 6dB,"
                + " -40mV, 1.8V) goes to the nearest code.",
            "Example: afe set " + Samples.SETTINGS)
        .operands("FIELD=VALUE", 1, Syntax.ANY_NUMBER, "See 'afe describe' for the fields.")
        .with(Syntax.NO_VERIFY, ClockOptions.MCLK, ClockOptions.PIXEL_RATE);
  }

  @Override
  public Step parse(Arguments arguments) {
    return parse(arguments, arguments.chip());
  }

  private static <C> Step parse(Arguments arguments, Chip<C> chip) {
    return setting(chip, arguments.settings(chip), arguments);
  }

  static <C> Set<Field.Stored<? super C, ?>> fieldsOf(
      Chip<C> chip, List<Setting<? super C>> settings) {
    Set<Field.Stored<? super C, ?>> fields = new LinkedHashSet<>();
    settings.forEach(setting -> fields.addAll(chip.storedFields(setting.field())));
    return fields;
  }

  static <C> Step setting(Chip<C> chip, List<Setting<? super C>> settings, Arguments arguments) {
    Clocks clocks = ClockOptions.of(arguments);
    boolean forced = arguments.isForced();
    WriteOption[] options = arguments.writeOptions();
    return Step.of(
        preflight -> preflight.set(chip, settings, clocks, forced),
        context -> {
          Registers<C> registers = context.registers(chip);
          return Reports.change(
              registers,
              registers.set(settings, clocks, options),
              fieldsOf(chip, settings),
              arguments);
        });
  }
}
