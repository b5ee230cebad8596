package dev.wmafe.imaging.shared;

import dev.wmafe.Chip;
import dev.wmafe.Colour;
import dev.wmafe.Snapshot;
import dev.wmafe.shared.converter.Converter;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** A state as the signal path sees it: fields by name, for whichever of them the chip has. */
public record Setup<C>(Snapshot<C> state) {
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
        ? new Setup<>(state.with(List.of(chip().parse(field, Integer.toString(code)))))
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

  /** Whether the clamp DAC is what video is measured against. */
  public boolean clampIsTheReference() {
    return !isOn("CDS") && !isOn("VRLCEXT") && converter().fixedReference().isEmpty();
  }

  /** What video is measured against, or nothing if the board supplies that. */
  public OptionalDouble ownReference() {
    if (clampIsTheReference()) {
      return OptionalDouble.of(state.get(chip().clamp()).volts());
    }
    return isOn("CDS") ? OptionalDouble.empty() : converter().fixedReference();
  }

  public boolean isPoweredDown(Colour colour) {
    if (isOn("SELPD")) {
      int channel = isOn("LINEBYLINE") ? 0 : List.of(Colour.values()).indexOf(colour);
      return (code("SELDIS") & (0b1000 | 1 << channel)) != 0;
    }
    return !isOn("EN") && !isOn("ENADC");
  }
}
