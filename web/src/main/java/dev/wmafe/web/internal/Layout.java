package dev.wmafe.web.internal;

import dev.wmafe.Chip;
import dev.wmafe.Colour;
import dev.wmafe.Field;
import dev.wmafe.Register;
import dev.wmafe.bringup.shared.command.MapText;
import dev.wmafe.imaging.Targets;
import dev.wmafe.shared.converter.Converter;
import dev.wmafe.shared.roles.Stage;
import dev.wmafe.shared.text.Names;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What never changes about a chip, from its tables, as the page needs it. */
public record Layout(
    String chip,
    String description,
    List<String> assumptions,
    int highestCode,
    Targets targets,
    List<String> blocks,
    List<Row> registers,
    List<Control> fields) {
  /** {@code stored} is false for a command or an RGB address. */
  public record Row(
      int address, String name, String description, String access, boolean stored, int initial) {}

  /** The bits that a field has in one register. */
  public record Part(int address, int shift, int width) {}

  /**
   * A gain or an offset of one colour, with the names of the fields that its slider sets.
   *
   * @param sign empty if the field's own code has the sign
   * @param together sets all three colours, as {@code signTogether} does their signs
   */
  public record Trim(String colour, String together, String sign, String signTogether) {}

  /**
   * A field, with what its control needs.
   *
   * @param address with {@code shift}, where the first of the {@code parts} is
   * @param kind flag, choice, gain or offset
   * @param block empty if it is on none
   */
  public record Control(
      String name,
      String label,
      String description,
      String accepts,
      int address,
      int shift,
      int width,
      List<Part> parts,
      String where,
      int initial,
      String kind,
      boolean writable,
      boolean stored,
      String block,
      @Nullable Trim trim) {}

  public static Layout of(Chip<?> chip) {
    Converter converter = Converter.of(chip);
    List<String> middle =
        converter.offsetAfterGain() ? List.of("gain", "offset") : List.of("offset", "gain");
    return new Layout(
        chip.name(),
        chip.description(),
        chip.assumptions(),
        chip.highestCode(),
        Targets.usual(chip),
        List.of("input", "clamp", middle.get(0), middle.get(1), "adc", "output"),
        chip.registers().stream().map(Layout::row).toList(),
        chip.fields().stream().map(field -> control(chip, field)).toList());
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

  private static Control control(Chip<?> chip, Field<?, ?> field) {
    String block = Stage.of(chip, field).map(Names::of).orElse("");
    String kind = field.type() == Boolean.class ? "flag" : isChoice(field) ? "choice" : block;
    List<Part> parts =
        chip.registersOf(field).stream()
            .map(
                register ->
                    new Part(
                        register.address(),
                        Integer.numberOfTrailingZeros(register.mask(field)),
                        Integer.bitCount(register.mask(field))))
            .toList();
    return new Control(
        field.name(),
        Stage.labelOf(chip, field),
        field.description(),
        field.accepts(),
        parts.get(0).address(),
        parts.get(0).shift(),
        field.width(),
        parts,
        MapText.where(chip, field),
        MapText.defaultCode(chip, field),
        kind,
        field instanceof Field.Writable,
        field instanceof Field.Stored,
        block,
        trim(chip, field));
  }

  private static @Nullable Trim trim(Chip<?> chip, Field<?, ?> field) {
    for (Colour colour : Colour.values()) {
      if (field.equals(chip.gain(colour)) || field.equals(chip.offset(colour))) {
        Optional<Field<?, ?>> sign = Stage.signOf(field);
        return new Trim(
            Names.of(colour),
            together(chip, field),
            sign.map(Field::name).orElse(""),
            sign.map(each -> together(chip, each)).orElse(""));
      }
    }
    return null;
  }

  private static String together(Chip<?> chip, Field<?, ?> field) {
    return chip.fields().stream()
        .filter(each -> each instanceof Field.Broadcast && chip.storedFields(each).contains(field))
        .findFirst()
        .orElseThrow()
        .name();
  }

  /** Whether it has few enough codes to list them. */
  static boolean isChoice(Field<?, ?> field) {
    return field.width() <= 4;
  }
}
