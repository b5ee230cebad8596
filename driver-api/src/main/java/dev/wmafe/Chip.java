package dev.wmafe;

import dev.wmafe.modes.Mode;
import dev.wmafe.modes.ModeRequest;
import dev.wmafe.modes.Preset;
import dev.wmafe.shared.converter.Converter;
import dev.wmafe.transport.Frame;
import dev.wmafe.transport.SerialTiming;
import java.util.List;
import java.util.Optional;

/**
 * One chip's datasheet as data. Each class in {@link dev.wmafe.chips} has one, named {@code CHIP}.
 * Only this library implements it.
 *
 * @param <C> the class that holds the chip's fields
 */
public interface Chip<C> {
  /** The part number, such as {@code WM8199}. */
  String name();

  /** The chip in one line. */
  String description();

  /**
   * Whether its registers are known. Only the {@linkplain dev.wmafe.chips.Chips#named generic} chip
   * has no map: its lists are empty, and whatever needs one throws an {@link AfeException}.
   */
  default boolean hasMap() {
    return !registers().isEmpty();
  }

  /** What is assumed of this chip for want of its full datasheet, in sentences. Usually nothing. */
  default List<String> assumptions() {
    return List.of();
  }

  /** The number of bits in a pixel's code. */
  default int bits() {
    return Converter.of(this).bits();
  }

  /** The highest code that a pixel can have. The lowest is 0. */
  default int highestCode() {
    return Converter.of(this).highestCode();
  }

  /** The limits of the serial port. */
  SerialTiming timing();

  /** Whether the chip has an OEB pin, which turns off its outputs and with them SDO. */
  boolean hasOeb();

  /** Every documented address, in ascending order. */
  List<Register> registers();

  /** The register at an address, if the datasheet has one. */
  Optional<Register> register(int address);

  /** The register that a field of this chip is in, or its highest bits are. */
  Register registerOf(Field<?, ?> field);

  /** Every register that holds bits of a field, highest bits first. */
  default List<Register> registersOf(Field<?, ?> field) {
    return List.of(registerOf(field));
  }

  /** Every field, by address and then from b7 down. */
  List<Field<? super C, ?>> fields();

  /** The fields that have a value in a snapshot: all but the broadcast ones. */
  List<Field.Stored<? super C, ?>> storedFields();

  /** The field itself if it holds a value, or the three that a broadcast field sets. */
  List<Field.Stored<? super C, ?>> storedFields(Field<?, ?> field);

  /** The field of this name, or of another spelling in the datasheets. Case is ignored. */
  Optional<Field<? super C, ?>> findField(String name);

  /** As {@link #findField}, but a wrong name is an error that suggests the nearest. */
  Field<? super C, ?> field(String name);

  /** A setting from the field's name and a value as {@link Field.Writable#parse} takes it. */
  Setting<? super C> parse(String field, String value);

  /** The registers after a reset. */
  Snapshot<C> defaults();

  /** The gain of one colour, for code that serves every chip. */
  Field.Adjustable<? super C, Gain> gain(Colour colour);

  /** The offset of one colour, sign included, for code that serves every chip. */
  Field.Adjustable<? super C, Voltage> offset(Colour colour);

  /** The clamp level, which all colours share, for code that serves every chip. */
  Field.Adjustable<? super C, Voltage> clamp();

  /**
   * How a raw write breaks the register map: an undocumented or read-only address, wrong must-be
   * bits, reserved codes. Empty if it does not.
   */
  List<Finding> check(Frame.Write write);

  /** Whether the state after these frames is the same whatever it was before, as after a reset. */
  boolean overwritesEverything(List<? extends Frame> frames);

  /** The rows of the datasheet's table of operating modes. */
  List<Mode> modes();

  /**
   * The mode that meets a request, and its settings.
   *
   * @throws AfeException if none does; the message says why, and what is nearest
   */
  Preset<C> preset(ModeRequest request);

  /** What is wrong with driving the serial inputs to {@code driven} at this I/O supply. */
  List<Finding> checkLogicLevels(Voltage dvdd2, Voltage driven);
}
