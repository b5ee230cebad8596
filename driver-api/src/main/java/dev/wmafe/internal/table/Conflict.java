package dev.wmafe.internal.table;

import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import java.util.List;

/**
 * Switches that one datasheet forbids together. The first of {@code on} is the finding's subject.
 */
public record Conflict(
    String rule, List<Role<Boolean>> on, List<Role<Boolean>> off, String message) {

  public boolean holdsIn(Setup<?> setup) {
    return on.stream().allMatch(setup::isOn) && off.stream().noneMatch(setup::isOn);
  }
}
