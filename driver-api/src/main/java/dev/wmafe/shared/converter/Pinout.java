package dev.wmafe.shared.converter;

import dev.wmafe.Chip;
import dev.wmafe.internal.table.ChipTable;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * The package's numbers for the pins that matter to a bridge.
 *
 * @param sdo the pixel output that doubles as SDO, if the chip has read-back
 * @param clamp the input that turns the clamp on, if a pin does that and not a register alone
 */
public record Pinout(
    int sck,
    int sdi,
    int sen,
    int ground,
    int ioSupply,
    OptionalInt oeb,
    Optional<Pin> sdo,
    Optional<Pin> clamp) {
  /** A pin whose name differs from chip to chip. */
  public record Pin(String name, int number) {
    @Override
    public String toString() {
      return name + " (pin " + number + ")";
    }
  }

  public static Pinout of(Chip<?> chip) {
    return ChipTable.of(chip).pinout();
  }
}
