package dev.wmafe.simulator.shared.datasheets;

import java.util.List;

/** What one datasheet says about its chip. Registers are in order of address. */
public record Datasheet(
    List<RegisterSpec> registers, List<FieldSpec> fields, SerialTiming timing, AnalogueLaws laws) {

  public boolean hasReadBack() {
    return timing.tSERD() > 0;
  }

  public boolean hasOeb() {
    return timing.tPZE() > 0;
  }
}
