package dev.wmafe.web.internal;

import dev.wmafe.Clocks;
import dev.wmafe.Difference;
import dev.wmafe.Snapshot;
import dev.wmafe.bringup.Profile;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A profile that the board is compared with. {@code name} is what its client calls it. */
public record Compared<C>(String name, Profile<C> profile) {

  /** Each difference as a subject, what the board has, and what the profile has. */
  List<List<String>> rows(Moment<C> now) {
    Snapshot<C> state = now.held();
    List<List<String>> rows = new ArrayList<>();
    for (Difference difference : state.differences(state.after(profile.state().writes()))) {
      difference
          .fields()
          .forEach(field -> rows.add(List.of(field.field().name(), field.from(), field.to())));
      if (difference.oddBits() != 0) {
        rows.add(
            List.of(
                difference.register().toString(),
                Numbers.hex(difference.from()),
                Numbers.hex(difference.to())));
      }
    }
    Clocks clocks = now.board().clocks();
    Stream.of(
            row("MCLK", clocks.mclk(), profile.clocks().mclk()),
            row("Pixel rate", clocks.pixelRate(), profile.clocks().pixelRate()),
            row("Coupling", now.coupling().map(Names::of), profile.coupling().map(Names::of)),
            row("Sensor", now.sensor(), profile.sensor()))
        .filter(row -> !row.get(1).equals(row.get(2)))
        .forEach(rows::add);
    return rows.stream().distinct().toList();
  }

  private static List<String> row(String subject, Optional<?> now, Optional<?> given) {
    return List.of(
        subject,
        now.map(Object::toString).orElse("not given"),
        given.map(Object::toString).orElse("not given"));
  }

  public Json json(Moment<C> now) {
    return json(rows(now));
  }

  Json json(List<List<String>> rows) {
    return new Json()
        .put("name", name)
        .put("description", profile.description())
        .put(
            "rows",
            Json.each(
                rows,
                row ->
                    new Json()
                        .put("subject", row.get(0))
                        .put("now", row.get(1))
                        .put("profile", row.get(2))));
  }
}
