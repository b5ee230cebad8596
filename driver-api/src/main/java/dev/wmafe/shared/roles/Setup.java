package dev.wmafe.shared.roles;

import dev.wmafe.Chip;
import dev.wmafe.Colour;
import dev.wmafe.Coupling;
import dev.wmafe.Field;
import dev.wmafe.Snapshot;
import dev.wmafe.Voltage;
import dev.wmafe.chips.ClampRange;
import dev.wmafe.chips.FullScale;
import dev.wmafe.internal.table.Binding;
import dev.wmafe.internal.table.ChipTable;
import dev.wmafe.internal.table.Conflict;
import dev.wmafe.shared.converter.Converter;
import dev.wmafe.shared.rules.Guard;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A state, read by what its fields are for. A switch that the chip lacks is off. Asking for any
 * other role that it lacks is a mistake in the caller, and throws.
 */
public record Setup<C>(Snapshot<C> state, Coupling coupling) {
  private static final List<Colour> RGB = List.of(Colour.values());

  public Setup {
    Guard.requireMap(state.chip());
  }

  /** With the sensor wired straight to the pin. */
  public Setup(Snapshot<C> state) {
    this(state, Coupling.DC);
  }

  public Chip<C> chip() {
    return state.chip();
  }

  private ChipTable<C> table() {
    return ChipTable.of(chip());
  }

  /** The converter's facts, with the full scale that this state selects. */
  public Converter converter() {
    return table().converter(isOn(Role.LOW_FULL_SCALE));
  }

  /** What a pixel that clips at the top reads as. */
  public int highestOutput() {
    int highest = converter().highestCode();
    return isOn(Role.HIGH_BYTE_ONLY) ? highest & ~0xFF : highest;
  }

  public boolean has(Role<?> role) {
    return table().has(role);
  }

  public Field.Adjustable<? super C, ?> field(Role<?> role) {
    return table().binding(role).field();
  }

  public boolean isOn(Role<Boolean> role) {
    return has(role) && get(role);
  }

  /** Throws if the field holds a reserved code. */
  public <V> V get(Role<V> role) {
    Binding<C, V> binding = table().binding(role);
    return binding.valueOf(state.code(binding.field()));
  }

  /** Empty if the chip lacks the role, or its field holds a reserved code. */
  public <V> Optional<V> find(Role<V> role) {
    return has(role) && !field(role).isReserved(state.code(field(role)))
        ? Optional.of(get(role))
        : Optional.empty();
  }

  public <V> Setup<C> with(Role<V> role, V value) {
    Binding<C, V> binding = table().binding(role);
    int code = binding.codeFor(value, state.code(binding.field()));
    return with(binding.field(), code);
  }

  private Setup<C> with(Field.Adjustable<? super C, ?> field, int code) {
    return new Setup<>(state.with(List.of(field.toCode(code))), coupling);
  }

  public <V> Setup<C> withIfPresent(Role<V> role, V value) {
    return has(role) ? with(role, value) : this;
  }

  /** The role's field as it is now, such as {@code MONO=true}. */
  public String describe(Role<?> role) {
    return field(role) + "=" + state.text(field(role));
  }

  /** What to type to give the role this value, such as {@code MONO=true}. */
  public <V> String describe(Role<V> role, V value) {
    return with(role, value).describe(role);
  }

  /** The byte that identifies the silicon, if the chip has one. */
  public OptionalInt revision() {
    int address = table().revision();
    return address == ChipTable.NONE
        ? OptionalInt.empty()
        : OptionalInt.of(state.register(address));
  }

  /** Why the bus does not carry the whole of each code, if it does not. */
  public Optional<String> missingOutput() {
    return Stream.of(Role.OUTPUTS_OFF, Role.HIGH_BYTE_ONLY)
        .filter(this::isOn)
        .findFirst()
        .map(
            role ->
                "With "
                    + describe(role)
                    + " the bus carries "
                    + (role.equals(Role.OUTPUTS_OFF) ? "no pixels" : "only each code's high byte")
                    + ". Set "
                    + describe(role, false)
                    + " for the whole codes.");
  }

  /** Whether a conversion takes one MCLK period, with a byte on each edge. */
  public boolean usesBothEdges() {
    return has(Role.LEGACY_TIMING) && !isOn(Role.LEGACY_TIMING);
  }

  /** How many samples each pixel gives. */
  public int channels() {
    if (!has(Role.ONE_CHANNEL) || isOn(Role.ONE_CHANNEL) || isOn(Role.LINE_BY_LINE)) {
      return 1;
    }
    return isOn(Role.TWO_CHANNELS) ? 2 : 3;
  }

  public boolean isPixelByPixel() {
    return channels() > 1;
  }

  public boolean autoCycles() {
    return isOn(Role.LINE_BY_LINE) && isOn(Role.AUTO_CYCLE);
  }

  /** The role that picks the gain and offset, when one colour is converted. */
  public Role<Colour> colourRole() {
    return has(Role.CHANNEL) && !isOn(Role.LINE_BY_LINE) ? Role.CHANNEL : Role.LINE_COLOUR;
  }

  /** The colours that the chip converts without another write. A reserved code counts as red. */
  public List<Colour> colours() {
    if (isPixelByPixel()) {
      return RGB.subList(0, channels());
    }
    return isOn(Role.LINE_BY_LINE) ? RGB : List.of(find(colourRole()).orElse(Colour.RED));
  }

  /**
   * The colour of light that a capture in this state needs: the line colour, whenever that picks
   * the gain and offset.
   *
   * @return nothing if the registers name no light. Pixel by pixel, all colours are lit; in
   *     monochrome, the channel is an input pin and not a light; and while auto-cycling, pulses
   *     pick the colour.
   */
  public Optional<Colour> litColour() {
    boolean picked = !has(Role.ONE_CHANNEL) || (isOn(Role.LINE_BY_LINE) && !autoCycles());
    return picked ? find(Role.LINE_COLOUR) : Optional.empty();
  }

  /** Where 0 V lands in the ADC's range. A chip that cannot move it has it in the middle. */
  public FullScale zeroPlacement() {
    return find(Role.ZERO_PLACEMENT).orElse(FullScale.MID_SCALE);
  }

  public boolean isAcCoupled() {
    return coupling == Coupling.AC;
  }

  /** Whether a register asks for the clamp. If not, a pin does, which the registers cannot show. */
  public boolean clampsByRegister() {
    return has(Role.CLAMP_BY_REGISTER) && (!has(Role.AUTO_CYCLE) || autoCycles());
  }

  /** The switches that must be on for the clamp to close. */
  public List<Role<Boolean>> clampSwitches() {
    return Stream.of(Role.CLAMP_ALLOWED, Role.CLAMP_BY_REGISTER)
        .filter(role -> role.equals(Role.CLAMP_ALLOWED) ? has(role) : clampsByRegister())
        .toList();
  }

  /** Why the input would float, if it is behind a capacitor and the registers rule out a clamp. */
  public Optional<String> floatingInput() {
    return clampSwitches().stream()
        .filter(role -> isAcCoupled() && !isOn(role))
        .findFirst()
        .map(
            role ->
                field(role)
                    + " is off, so nothing clamps the "
                    + chip()
                    + "'s input, and behind a capacitor it would float. Set "
                    + describe(role, true)
                    + ".")
        .or(
            () ->
                table().clampStoppers().stream()
                    .filter(each -> isAcCoupled() && each.holdsIn(this))
                    .map(Conflict::message)
                    .findFirst());
  }

  /** The level of the chip's own clamp DAC. */
  public double clampVolts() {
    return state.clamp().volts();
  }

  /** A clamp with only one range follows the supply. */
  public ClampRange clampRange() {
    return find(Role.CLAMP_RANGE).orElse(ClampRange.AVDD);
  }

  /** The set-up at each level of the clamp DAC, in its present range and then in the other. */
  public List<Setup<C>> atEachClampLevel() {
    Field.Adjustable<? super C, Voltage> clamp = chip().clamp();
    ClampRange other = clampRange() == ClampRange.AVDD ? ClampRange.VRT : ClampRange.AVDD;
    return Stream.of(this, withIfPresent(Role.CLAMP_RANGE, other))
        .distinct()
        .flatMap(
            range ->
                IntStream.range(0, 1 << clamp.width())
                    .filter(code -> !clamp.isReserved(code))
                    .mapToObj(code -> range.with(clamp, code)))
        .toList();
  }

  /**
   * Whether the clamp DAC is what the sensor's level is measured against. Behind a capacitor it is
   * not, because the video moves with the clamp.
   */
  public boolean clampIsTheReference() {
    return !isAcCoupled()
        && !isOn(Role.DOUBLE_SAMPLING)
        && !isOn(Role.EXTERNAL_CLAMP_LEVEL)
        && converter().fixedReference().isEmpty();
  }

  /**
   * What video is measured against, or nothing if the board supplies that. Behind a capacitor, it
   * counts from the sensor's reset level.
   */
  public OptionalDouble ownReference() {
    if (clampIsTheReference()) {
      return OptionalDouble.of(clampVolts());
    }
    OptionalDouble fixed =
        isOn(Role.DOUBLE_SAMPLING) ? OptionalDouble.empty() : converter().fixedReference();
    return isAcCoupled() && fixed.isPresent()
        ? OptionalDouble.of(fixed.getAsDouble() - clampVolts())
        : fixed;
  }

  /** Whether the switches of single blocks are in force. */
  public boolean powersByBlock() {
    return has(Role.POWER_BY_BLOCK) ? isOn(Role.POWER_BY_BLOCK) : has(Role.ADC_OFF);
  }

  /** The switches of the blocks that converting this colour needs. */
  public List<Role<Boolean>> blocksFor(Colour colour) {
    return List.of(Role.off(isOn(Role.LINE_BY_LINE) ? Colour.RED : colour), Role.ADC_OFF);
  }

  public boolean isPoweredDown(Colour colour) {
    return (!isOn(Role.ENABLE) && !isOn(Role.POWER_BY_BLOCK))
        || (powersByBlock() && blocksFor(colour).stream().anyMatch(this::isOn));
  }
}
