package dev.wmafe.imaging.shared;

import dev.wmafe.Chip;
import dev.wmafe.Colour;
import dev.wmafe.Coupling;
import dev.wmafe.Field;
import dev.wmafe.Snapshot;
import dev.wmafe.Voltage;
import dev.wmafe.shared.converter.Converter;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A state as the signal path sees it: fields by name, for whichever of them the chip has. */
public record Setup<C>(Snapshot<C> state, Coupling coupling) {
  /** With the sensor wired straight to the pin. */
  public Setup(Snapshot<C> state) {
    this(state, Coupling.DC);
  }

  public Chip<C> chip() {
    return state.chip();
  }

  public Converter converter() {
    return Converter.of(chip());
  }

  public boolean has(String field) {
    return chip().findField(field).isPresent();
  }

  /** 0 if the chip has no such field. */
  public int code(String field) {
    return chip()
        .findField(field)
        .map(found -> state.code(chip().storedFields(found).get(0)))
        .orElse(0);
  }

  public boolean isOn(String field) {
    return code(field) != 0;
  }

  /** The same set-up if the chip has no such field. */
  public Setup<C> with(String field, int code) {
    return has(field)
        ? new Setup<>(state.with(List.of(chip().parse(field, Integer.toString(code)))), coupling)
        : this;
  }

  public boolean isPixelByPixel() {
    return has("MONO") && !isOn("MONO") && !isOn("LINEBYLINE");
  }

  /** The field that picks the gain and offset, when one colour is converted. */
  public String colourField() {
    return has("CHAN") && !isOn("LINEBYLINE") ? "CHAN" : "INTM";
  }

  /** The colours that the chip converts without another write. */
  public List<Colour> colours() {
    List<Colour> all = List.of(Colour.values());
    return isPixelByPixel() || isOn("LINEBYLINE") ? all : List.of(all.get(code(colourField()) % 3));
  }

  /**
   * The colour of light that a capture in this state needs. It is INTM's whenever INTM picks the
   * gain and offset: with LINEBYLINE, and always on a chip with one channel.
   *
   * @return nothing if the registers name no light. Pixel by pixel, all colours are lit; with MONO,
   *     CHAN picks an input pin and not a light; and while auto-cycling, pulses pick the colour.
   */
  public Optional<Colour> litColour() {
    boolean intmPicks = !has("MONO") || (isOn("LINEBYLINE") && !isOn("ACYCNRLC"));
    List<Colour> all = List.of(Colour.values());
    return intmPicks && code("INTM") < all.size()
        ? Optional.of(all.get(code("INTM")))
        : Optional.empty();
  }

  public boolean isAcCoupled() {
    return coupling == Coupling.AC;
  }

  /** Whether RLCINT asks for the clamp. If not, a pin does, which the registers cannot show. */
  public boolean clampsByRegister() {
    return has("RLCINT") && (!has("ACYCNRLC") || (isOn("LINEBYLINE") && isOn("ACYCNRLC")));
  }

  /** Why the input would float, if it is behind a capacitor and the registers rule out a clamp. */
  public Optional<String> floatingInput() {
    return isAcCoupled() && clampsByRegister() && !isOn("RLCINT")
        ? Optional.of(
            "RLCINT is off, so nothing clamps the "
                + chip()
                + "'s input, and behind a capacitor it would float. Set RLCINT=true.")
        : Optional.empty();
  }

  /** The level of the chip's own clamp DAC. */
  public double clampVolts() {
    return state.get(chip().clamp()).volts();
  }

  /** The set-up at each level of the clamp DAC, in its present range and then in the other. */
  public List<Setup<C>> atEachClampLevel() {
    Field.Adjustable<? super C, Voltage> clamp = chip().clamp();
    return Stream.of(code("RLCDACRNG"), 1 - code("RLCDACRNG"))
        .flatMap(
            range ->
                IntStream.range(0, 1 << clamp.width())
                    .filter(code -> !clamp.isReserved(code))
                    .mapToObj(code -> with("RLCDACRNG", range).with(clamp.name(), code)))
        .toList();
  }

  /**
   * Whether the clamp DAC is what the sensor's level is measured against. Behind a capacitor it is
   * not, because the video moves with the clamp.
   */
  public boolean clampIsTheReference() {
    return !isAcCoupled()
        && !isOn("CDS")
        && !isOn("VRLCEXT")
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
    OptionalDouble fixed = isOn("CDS") ? OptionalDouble.empty() : converter().fixedReference();
    return isAcCoupled() && fixed.isPresent()
        ? OptionalDouble.of(fixed.getAsDouble() - clampVolts())
        : fixed;
  }

  public boolean isPoweredDown(Colour colour) {
    if (isOn("SELPD")) {
      int channel = isOn("LINEBYLINE") ? 0 : List.of(Colour.values()).indexOf(colour);
      return (code("SELDIS") & (0b1000 | 1 << channel)) != 0;
    }
    return !isOn("EN") && !isOn("ENADC");
  }
}
