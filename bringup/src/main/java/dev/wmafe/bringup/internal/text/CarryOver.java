package dev.wmafe.bringup.internal.text;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Snapshot;
import dev.wmafe.Voltage;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.shared.text.Term;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Says what would be lost if a profile were moved to another chip. */
public final class CarryOver {
  private CarryOver() {}

  public static <C, D> AfeException refusal(ProfileText<C> profile, Chip<D> target) {
    Chip<C> own = profile.state().chip();
    List<String> lost = new ArrayList<>();
    Snapshot<D> moved = target.defaults();
    // Ranges first, so that voltages are tried in the range that the profile asks for.
    List<String> names =
        profile.values().keySet().stream()
            .sorted(Comparator.comparing(name -> own.field(name).type() == Voltage.class))
            .toList();
    for (String name : names) {
      if (target.findField(name).isEmpty()) {
        lost.add(name + ": the " + target + " has no such field.");
        continue;
      }
      String value = profile.values().getOrDefault(name, "");
      try {
        moved = moved.with(List.of(target.parse(name, value)));
      } catch (AfeException e) {
        lost.add(String.valueOf(e.getMessage()));
        continue;
      }
      String before =
          profile
              .state()
              .with(List.of(own.parse(name, value)))
              .text(own.storedFields(own.field(name)).get(0));
      String after = moved.text(target.storedFields(target.field(name)).get(0));
      if (!before.equals(after)) {
        lost.add(
            name
                + ": "
                + Names.quote(value)
                + " gives "
                + before
                + " on the "
                + own
                + ", but "
                + after
                + " on the "
                + target
                + ".");
      }
    }
    profile
        .rawRegisters()
        .forEach(
            address ->
                lost.add(
                    Numbers.hex(address) + ": a whole byte means something only on its own chip."));
    moved.errors(profile.clocks()).forEach(error -> lost.add(error.message()));
    String advice =
        lost.isEmpty()
            ? "Everything in it carries over, so you can change its chip line to \""
                + target
                + "\"."
            : "What does not carry over:\n  "
                + String.join("\n  ", lost)
                + "\nCheck "
                + Term.CHIP
                + ", or make a copy for the "
                + target
                + " and mend these.";
    return AfeException.invalid(
        Source.place(profile.name(), 0)
            + "This profile is for the "
            + own
            + ", not the "
            + target
            + ". "
            + advice);
  }
}
