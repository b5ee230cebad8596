package dev.wmafe.imaging.internal.analogue;

import dev.wmafe.Chip;
import dev.wmafe.Colour;
import dev.wmafe.Setting;
import dev.wmafe.Snapshot;
import dev.wmafe.Voltage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Shared settings, and a trim for each colour. */
public record Plan<C>(SharedSettings<C> shared, Map<Colour, Trim> trims) {
  public Snapshot<C> state() {
    Chip<C> chip = shared.setup.chip();
    List<Setting<? super C>> settings = new ArrayList<>();
    trims.forEach(
        (colour, trim) -> {
          settings.add(chip.gain(colour).toCode(trim.gainCode()));
          settings.add(chip.offset(colour).to(Voltage.ofVolts(trim.offset())));
        });
    return shared.setup.state().with(settings);
  }

  double gain(Colour colour) {
    return shared.gains[trim(colour).gainCode()];
  }

  Trim trim(Colour colour) {
    return Objects.requireNonNull(trims.get(colour));
  }
}
