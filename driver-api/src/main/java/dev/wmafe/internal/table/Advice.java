package dev.wmafe.internal.table;

import dev.wmafe.Field;
import dev.wmafe.Finding;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Settings that are allowed but cannot do what they were set for. A default is never one. */
final class Advice<C> {
  /** {@code role} does nothing unless {@code gate} is as {@code needed}. */
  private record Gate(Role<?> role, Role<Boolean> gate, boolean needed) {}

  private static final List<Gate> GATES =
      List.of(
          new Gate(Role.CHANNEL, Role.LINE_BY_LINE, false),
          new Gate(Role.CHANNEL, Role.ONE_CHANNEL, true),
          new Gate(Role.TWO_CHANNELS, Role.LINE_BY_LINE, false),
          new Gate(Role.AUTO_CYCLE, Role.LINE_BY_LINE, true),
          new Gate(Role.FORCE_INPUT, Role.LINE_BY_LINE, true),
          new Gate(Role.FORCED_INPUT, Role.LINE_BY_LINE, true),
          new Gate(Role.FORCED_INPUT, Role.FORCE_INPUT, true),
          new Gate(Role.LINE_COLOUR, Role.LINE_BY_LINE, true),
          new Gate(Role.LINE_COLOUR, Role.AUTO_CYCLE, false),
          new Gate(Role.TWO_TO_ONE, Role.LEGACY_TIMING, true),
          new Gate(Role.RESET_TIMING, Role.LEGACY_TIMING, true),
          new Gate(Role.EDGE_DETECTION, Role.LEGACY_TIMING, true),
          new Gate(Role.DETECTION_DELAY, Role.EDGE_DETECTION, true),
          new Gate(Role.DETECTED_EDGE, Role.EDGE_DETECTION, true),
          new Gate(Role.ADC_OFF, Role.POWER_BY_BLOCK, true),
          new Gate(Role.ENABLE, Role.POWER_BY_BLOCK, false));

  private final Setup<C> setup;
  private final List<Finding> findings;
  private final Set<Field<?, ?>> reported = new HashSet<>();

  Advice(Setup<C> setup, List<Finding> findings) {
    this.setup = setup;
    this.findings = findings;
  }

  void add() {
    for (Gate gate : GATES) {
      check(gate.role, gate.gate, gate.needed);
    }
    // With its own timing, the chip gives this bit another job.
    if (!setup.usesBothEdges()) {
      check(Role.CLAMP_BY_REGISTER, Role.LINE_BY_LINE, true);
      check(Role.CLAMP_BY_REGISTER, Role.AUTO_CYCLE, true);
    }
    check(setup.chip().clamp(), Role.EXTERNAL_CLAMP_LEVEL, false);
    check(Role.CLAMP_RANGE, Role.EXTERNAL_CLAMP_LEVEL, false);
    checkMode();
    checkPower();
  }

  private void check(Role<?> role, Role<Boolean> gate, boolean needed) {
    if (setup.has(role)) {
      check(setup.field(role), gate, needed);
    }
  }

  private void check(Field.Stored<? super C, ?> field, Role<Boolean> gate, boolean needed) {
    if (setup.has(gate)
        && setup.isOn(gate) != needed
        && setup.state().code(field) != setup.chip().defaults().code(field)
        && reported.add(field)) {
      warn(
          "no-effect",
          field,
          field
              + " has no effect while "
              + setup.describe(gate)
              + ". Set "
              + setup.describe(gate, needed)
              + ", or leave "
              + field
              + " at its default.");
    }
  }

  private void checkMode() {
    if (setup.usesBothEdges()) {
      return;
    }
    if (setup.isPixelByPixel() && setup.isOn(Role.TWO_TO_ONE)) {
      warn(
          "colour-at-2-to-1",
          setup.field(Role.TWO_TO_ONE),
          setup.field(Role.TWO_TO_ONE)
              + " is for one colour a pixel. Set "
              + setup.describe(Role.ONE_CHANNEL, true)
              + ", or "
              + setup.describe(Role.TWO_TO_ONE, false)
              + ".");
    }
    if (setup.channels() == 2) {
      warn(
          "two-channels-in-legacy",
          setup.field(Role.TWO_CHANNELS),
          "The datasheet has no two-channel mode with "
              + setup.describe(Role.LEGACY_TIMING)
              + ", so its pixels are not known. Set "
              + setup.describe(Role.LEGACY_TIMING, false)
              + ", or "
              + setup.describe(Role.TWO_CHANNELS, false)
              + ".");
    }
  }

  private void checkPower() {
    List<Role<Boolean>> needed =
        setup.colours().stream()
            .flatMap(colour -> setup.blocksFor(colour).stream())
            .filter(setup::isOn)
            .toList();
    if (!setup.powersByBlock() || needed.isEmpty()) {
      return;
    }
    Setup<C> awake = setup;
    for (Role<Boolean> block : needed) {
      awake = awake.with(block, false);
    }
    warn(
        "powered-down",
        setup.field(needed.get(0)),
        describe(setup, needed)
            + " powers down a block that this mode uses. Unless standby is meant, set "
            + describe(awake, needed)
            + ".");
  }

  private static String describe(Setup<?> setup, List<Role<Boolean>> roles) {
    return roles.stream().map(setup::describe).distinct().collect(Collectors.joining(" "));
  }

  private void warn(String rule, Field<?, ?> subject, String message) {
    findings.add(new Finding(Finding.Severity.WARNING, rule, subject.name(), message));
  }
}
