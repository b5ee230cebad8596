package dev.wmafe.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.Chip;
import dev.wmafe.Field;
import dev.wmafe.Register;
import dev.wmafe.bringup.shared.command.MapText;
import dev.wmafe.chips.Chips;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.transport.SerialTiming;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Keeps docs/registers.md equal to the chip tables. Run with -Dwmafe.updateDocs to rewrite it. */
class RegisterReferenceTest {
  private static final Path PAGE = Path.of("../docs/registers.md");

  @Test
  void thePageIsWhatTheTablesSay() throws IOException {
    StringBuilder page =
        new StringBuilder(
            """
            # Register reference

            Generated from the chip tables by `mvn test -pl cli -am -Dwmafe.updateDocs`. A `0` or `1` among
            the bits must keep that value. Voltages are typical values at the nominal supply.
            """);
    Chips.all().forEach(chip -> describe(chip, page));
    if (System.getProperty("wmafe.updateDocs") != null) {
      Files.writeString(PAGE, page);
    }
    assertThat(PAGE).as("run with -Dwmafe.updateDocs to rewrite it").hasContent(page.toString());
  }

  private static void describe(Chip<?> chip, StringBuilder page) {
    SerialTiming timing = chip.timing();
    page.append("\n## %s\n\n%s.\n\n".formatted(chip, chip.description()));
    chip.assumptions().forEach(each -> page.append("Assumed: ").append(each).append("\n\n"));
    page.append(
        "Serial port, in ns: SCK period %s, high or low %s, SDI set-up and hold %s, SCK to SEN %s, SEN to SCK %s, SEN width %s%s.\n\n"
            .formatted(
                timing.sckPeriod(),
                timing.sckHighOrLow(),
                timing.sdiSetupOrHold(),
                timing.sckToSen(),
                timing.senToSck(),
                timing.senWidth(),
                timing.hasReadBack() ? ", SDO valid after " + timing.sdoDelay().getAsDouble() : "")
            .replace(".0", ""));
    page.append(
        "| Address | Register | Access | Default | Bits, b7 to b0 |\n|---|---|---|---|---|\n");
    for (Register register : chip.registers()) {
      row(
          page,
          Numbers.hex(register.address()),
          register.name(),
          MapText.access(register),
          register.isStored() ? Numbers.hex(register.defaultValue()) : "",
          MapText.layout(register));
    }
    page.append("\n| Field | Where | Default | Values | Meaning |\n|---|---|---|---|---|\n");
    for (Field<?, ?> field : chip.fields()) {
      row(
          page,
          field.name(),
          MapText.where(chip, field),
          MapText.defaultOf(chip, field),
          field instanceof Field.Writable ? field.accepts() : "read-only",
          field.description());
    }
  }

  private static void row(StringBuilder page, String... cells) {
    page.append("| ").append(String.join(" | ", cells)).append(" |\n");
  }
}
