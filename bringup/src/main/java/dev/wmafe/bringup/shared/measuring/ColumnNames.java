package dev.wmafe.bringup.shared.measuring;

import dev.wmafe.Colour;
import dev.wmafe.shared.text.Names;
import java.util.List;
import java.util.Optional;

/** What reports call the columns of a line. */
public final class ColumnNames {
  private ColumnNames() {}

  public static Optional<Colour> colour(int column, int columns) {
    return columns == 1 ? Optional.empty() : Optional.of(List.of(Colour.values()).get(column));
  }

  public static String of(int column, int columns) {
    return colour(column, columns).map(Names::of).orElse("mono");
  }
}
