package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.AfeException;
import dev.wmafe.Chip;
import dev.wmafe.Field;
import dev.wmafe.Gain;
import dev.wmafe.Setting;
import dev.wmafe.Snapshot;
import dev.wmafe.Voltage;
import dev.wmafe.bringup.shared.command.Preflight;
import dev.wmafe.bringup.shared.command.Reports;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.shared.text.Quantity;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** A field of the chip. */
final class FieldGauge<C> implements Gauge {
  /** Far below any step, and above what rounding does to a value at the very end of a range. */
  private static final double ROUNDING = 1e-9;

  private static final int DIGITS_LOGGED = 7;

  private final Chip<C> chip;
  private final Field.Stored<? super C, ?> field;

  private FieldGauge(Chip<C> chip, Field.Stored<? super C, ?> field) {
    this.chip = chip;
    this.field = field;
  }

  static <C> List<Gauge> named(String name, Chip<C> chip) {
    return chip.storedFields(chip.field(name)).stream()
        .<Gauge>map(field -> new FieldGauge<C>(chip, field))
        .toList();
  }

  @Override
  public String name() {
    return field.name();
  }

  @Override
  public String group() {
    return "fields";
  }

  @Override
  public void foresee(Preflight preflight) {
    preflight.requireReading(chip);
  }

  @Override
  public Value read(Readout readout) {
    Snapshot<C> state = readout.registers(chip);
    double quantity = quantity(state);
    return new Value(
        state.text(field),
        Reports.value(state, field),
        Double.isNaN(quantity) ? state.text(field) : Quantity.plain(quantity, DIGITS_LOGGED),
        Objects.requireNonNull(Reports.fieldsJson(state, List.of(field)).members().get(name())));
  }

  /** A gain as a ratio or a voltage in volts. Anything else is NaN, which is in no range. */
  private double quantity(Snapshot<C> state) {
    Object value = field.isReserved(state.code(field)) ? null : state.get(field);
    if (value instanceof Voltage voltage) {
      return Math.round(voltage.volts() * 1e9) / 1e9;
    }
    return value instanceof Gain gain ? gain.ratio() : Double.NaN;
  }

  @Override
  public Predicate<Readout> test(String wanted) {
    Predicate<Snapshot<C>> holds = wanted.contains("..") ? within(wanted) : equalTo(wanted);
    return readout -> holds.test(readout.registers(chip));
  }

  private Predicate<Snapshot<C>> equalTo(String value) {
    if (isCode(value)) {
      int code = Numbers.parseCode(value).orElseThrow();
      return state -> state.code(field) == code;
    }
    if (!(field instanceof Field.Writable)) {
      throw AfeException.invalid(
          field + ": " + Names.quote(value) + " is not " + field.accepts() + ".");
    }
    List<Setting<? super C>> setting = List.of(chip.parse(field.name(), value));
    return state -> {
      try {
        // Values, not codes: two codes can mean the same.
        return state.with(setting).get(field).equals(state.get(field));
      } catch (AfeException outOfRangeOrReserved) {
        return false;
      }
    };
  }

  private boolean isCode(String text) {
    OptionalInt code = Numbers.parseCode(text);
    return code.isPresent() && code.getAsInt() >> field.width() == 0;
  }

  private Predicate<Snapshot<C>> within(String range) {
    String[] ends = range.split("\\.\\.", -1);
    if (ends.length != 2 || ends[0].isEmpty() || ends[1].isEmpty() || range.contains("...")) {
      throw notARange(range, "Give both ends, with two dots and no spaces between them");
    }
    if (isCode(ends[0]) && isCode(ends[1])) {
      return between(
          range, ends, end -> Numbers.parseCode(end).orElseThrow(), state -> state.code(field));
    }
    boolean bare = Numbers.parseCode(ends[0]).isPresent() && Numbers.parseCode(ends[1]).isPresent();
    if (!bare && field.type() == Gain.class) {
      return between(range, ends, end -> Gain.parse(end).ratio(), this::quantity);
    }
    if (!bare && field.type() == Voltage.class) {
      return between(range, ends, end -> Voltage.parse(end).volts(), this::quantity);
    }
    throw notARange(range, "Give two codes from 0 to " + ((1 << field.width()) - 1));
  }

  private Predicate<Snapshot<C>> between(
      String range,
      String[] ends,
      ToDoubleFunction<String> parse,
      ToDoubleFunction<Snapshot<C>> read) {
    double low = parse.applyAsDouble(ends[0]);
    double high = parse.applyAsDouble(ends[1]);
    if (low > high) {
      throw notARange(range, "Put the lower end first");
    }
    return state -> {
      double value = read.applyAsDouble(state);
      return value >= low - ROUNDING && value <= high + ROUNDING;
    };
  }

  private AfeException notARange(String range, String remedy) {
    return AfeException.invalid(
        Names.quote(range) + " is not a range of " + field + ". " + remedy + ".");
  }
}
