package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.AfeException;
import dev.wmafe.Change;
import dev.wmafe.Chip;
import dev.wmafe.Snapshot;
import dev.wmafe.board.shared.Board;
import dev.wmafe.board.shared.Registers;
import dev.wmafe.bringup.Profile;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.CommandContext;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Reports;
import dev.wmafe.chips.Chips;
import dev.wmafe.shared.rules.DisputedDefaults;
import java.util.List;

/** Brings a chip to a profile, for {@code afe apply} and the HTTP API alike. */
public final class Applying {
  private Applying() {}

  /** For one turn of the board. */
  public static <C> Report apply(CommandContext context, Profile<C> profile, Arguments arguments) {
    Registers<C> registers = context.registers(profile.chip());
    // Reading first keeps a profile from going into the wrong chip.
    Snapshot<C> held = registers.assumed();
    if (!arguments.isForced() && registers.canReadBack() && !registers.hasMadeAChange()) {
      refuseOtherDefaults(held);
    }
    Change<C> change = registers.apply(profile.state(), profile.clocks(), arguments.writeOptions());
    context.board().setCoupling(profile.coupling().or(context.board()::coupling));
    context.board().setSensor(profile.sensor().or(context.board()::sensor));
    return Reports.change(registers, change, List.of(), arguments);
  }

  /** A profile with what earlier ones have said of the board's coupling and sensor. */
  public static <C> Profile<C> describing(Board board, Profile<C> registers) {
    Profile<C> coupled = board.coupling().map(registers::withCoupling).orElse(registers);
    return board.sensor().map(coupled::withSensor).orElse(coupled);
  }

  /** Chips that share a revision differ only in their defaults, which a profile would wipe out. */
  private static void refuseOtherDefaults(Snapshot<?> held) {
    for (Chip<?> other : Chips.all()) {
      if (DisputedDefaults.areDefaultsOf(other, held.registers())
          && !DisputedDefaults.areDefaultsOf(held.chip(), held.registers())) {
        throw new AfeException(
            AfeException.Kind.DEVICE,
            "The chip looks like a "
                + other
                + ", not a "
                + held.chip()
                + ", so nothing was written. Check the profile; if it is right, give --force.");
      }
    }
  }
}
