package dev.wmafe.internal.table;

import dev.wmafe.Field;
import dev.wmafe.Finding;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Settings that are allowed but cannot do what they were set for. A default is never one. */
final class Advice {
  /** {@code field} does nothing while {@code gate} has this code. */
  private record Gate(String field, String gate, int code) {}

  private static final List<Gate> GATES =
      List.of(
          new Gate("CHAN", "LINEBYLINE", 1),
          new Gate("CHAN", "MONO", 0),
          new Gate("ACYCNRLC", "LINEBYLINE", 0),
          new Gate("FME", "LINEBYLINE", 0),
          new Gate("FM", "LINEBYLINE", 0),
          new Gate("FM", "FME", 0),
          new Gate("INTM", "LINEBYLINE", 0),
          new Gate("INTM", "ACYCNRLC", 1),
          new Gate("RLCINT", "LINEBYLINE", 0),
          new Gate("RLCINT", "ACYCNRLC", 0),
          new Gate("VDEL", "VSMPDET", 0),
          new Gate("POSNNEG", "VSMPDET", 0),
          new Gate("SELDIS", "SELPD", 0),
          new Gate("EN", "SELPD", 1),
          new Gate("RLCV", "VRLCEXT", 1),
          new Gate("RLCDACRNG", "VRLCEXT", 1));

  private static final int ADC = 8;

  private final ChipTable<?> chip;
  private final byte[] state;

  Advice(ChipTable<?> chip, byte[] state) {
    this.chip = chip;
    this.state = state;
  }

  void addTo(List<Finding> findings, Field<?, ?> twoToOne, boolean pixelByPixel) {
    Set<String> reported = new HashSet<>();
    for (Gate gate : GATES) {
      if (code(gate.gate) == gate.code && isChanged(gate.field) && reported.add(gate.field)) {
        String cure = TableField.of(chip.field(gate.gate)).format(1 - gate.code, Codes.NONE);
        findings.add(
            warning(
                "no-effect",
                gate.field,
                gate.field
                    + " has no effect while "
                    + setting(gate.gate)
                    + ". Set "
                    + gate.gate
                    + "="
                    + cure
                    + ", or leave "
                    + gate.field
                    + " at its default."));
      }
    }
    if (pixelByPixel && code(twoToOne.name()) == 1) {
      findings.add(
          warning(
              "colour-at-2-to-1",
              twoToOne.name(),
              twoToOne + " is for one colour a pixel. Set MONO=true, or " + twoToOne + "=false."));
    }
    if (code("SELPD") == 1) {
      int inUse = ADC | (pixelByPixel ? 0b111 : code("LINEBYLINE") == 1 ? 1 : 1 << code("CHAN"));
      if ((code("SELDIS") & inUse) != 0) {
        findings.add(
            warning(
                "powered-down",
                "SELDIS",
                setting("SELDIS")
                    + " powers down a block that this mode uses. Unless standby is meant, set"
                    + " SELDIS="
                    + (code("SELDIS") & ~inUse)
                    + "."));
      }
    }
  }

  /** -1 for a field that this chip lacks. */
  private int code(String name) {
    return chip.findField(name).map(field -> chip.code(state, field)).orElse(-1);
  }

  private boolean isChanged(String name) {
    return chip.findField(name)
        .filter(field -> chip.code(state, field) != chip.code(chip.defaultBytes(), field))
        .isPresent();
  }

  private String setting(String name) {
    return name + "=" + TableField.of(chip.field(name)).format(code(name), chip.codes(state));
  }

  private static Finding warning(String rule, String subject, String message) {
    return new Finding(Finding.Severity.WARNING, rule, subject, message);
  }
}
