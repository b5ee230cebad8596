package dev.wmafe.web.internal;

import dev.wmafe.Chip;
import dev.wmafe.Field;
import dev.wmafe.Register;
import dev.wmafe.imaging.Targets;
import dev.wmafe.shared.converter.Converter;
import dev.wmafe.shared.text.Names;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** What never changes about a chip, from its tables, as the page needs it. */
record Layout(
    String chip,
    String description,
    int highestCode,
    Targets targets,
    List<String> blocks,
    List<Row> registers,
    List<Control> fields) {
  /** {@code stored} is false for a command or an RGB address. */
  record Row(
      int address, String name, String description, String access, boolean stored, int initial) {}

  /** {@code kind} is flag, choice, gain or offset; {@code block} is empty if it is on none. */
  record Control(
      String name,
      String description,
      String accepts,
      int address,
      int shift,
      int width,
      String kind,
      boolean writable,
      String block) {}

  private static final Map<String, Pattern> BLOCKS =
      Map.of(
          "input", Pattern.compile("MONO|CHAN|LINEBYLINE|INTM|FME?|ACYCNRLC|INP.*"),
          "clamp", Pattern.compile("CDS.*|V?RLC.*"),
          "offset", Pattern.compile("DAC.*"),
          "gain", Pattern.compile("PGA_.*"),
          "output", Pattern.compile("INVOP|MUXOP|DEL|OPDLY|TCLK|VSMPDET|VDEL|POSNNEG"),
          "", Pattern.compile("DSIGN_.*|REV"));

  static Layout of(Chip<?> chip) {
    Converter converter = Converter.of(chip);
    List<String> middle =
        converter.offsetAfterGain() ? List.of("gain", "offset") : List.of("offset", "gain");
    return new Layout(
        chip.name(),
        chip.description(),
        converter.highestCode(),
        Targets.usual(chip),
        List.of("input", "clamp", middle.get(0), middle.get(1), "adc", "output"),
        chip.registers().stream().map(Layout::row).toList(),
        chip.fields().stream().map(field -> control(chip.registerOf(field), field)).toList());
  }

  private static Row row(Register register) {
    return new Row(
        register.address(),
        register.name(),
        register.description(),
        Names.of(register.access()),
        register.isStored(),
        register.defaultValue());
  }

  private static Control control(Register register, Field<?, ?> field) {
    String block =
        BLOCKS.entrySet().stream()
            .filter(each -> each.getValue().matcher(field.name()).matches())
            .map(Map.Entry::getKey)
            .findAny()
            .orElse("adc");
    String kind = field.type() == Boolean.class ? "flag" : isChoice(field) ? "choice" : block;
    return new Control(
        field.name(),
        field.description(),
        field.accepts(),
        register.address(),
        Integer.numberOfTrailingZeros(register.mask(field)),
        field.width(),
        kind,
        field instanceof Field.Writable,
        block);
  }

  /** Whether it has few enough codes to list them. */
  static boolean isChoice(Field<?, ?> field) {
    return field.width() <= 4;
  }
}
