package dev.wmafe.bringup;

import dev.wmafe.Chip;
import dev.wmafe.Clocks;
import dev.wmafe.Finding;
import dev.wmafe.Snapshot;
import dev.wmafe.chips.Chips;
import dev.wmafe.transport.Frame;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * How well a list of writes suits one chip.
 *
 * @param <C> the chip
 * @param end the state that the list leads to from the chip's defaults
 * @param breaches how many of the writes break the chip's register map
 * @param undocumented how many of those go to an address that the map lacks
 * @param findings what the rules say of the state at the end
 */
public record Fit<C>(Snapshot<C> end, int breaches, int undocumented, List<Finding> findings) {
  /** Best first: by breaches, then undocumented addresses, then errors, then warnings. */
  public static final Comparator<Fit<?>> BEST_FIRST =
      Comparator.<Fit<?>>comparingInt(Fit::breaches)
          .thenComparingInt(Fit::undocumented)
          .thenComparingInt(Fit::errors)
          .thenComparingLong(Fit::unlikelySettings);

  /** Copies the list. */
  public Fit {
    findings = List.copyOf(findings);
  }

  /** Plays the writes on one chip. */
  public static <C> Fit<C> of(Chip<C> chip, List<Frame.Write> writes, Clocks clocks) {
    Map<Frame.Write, Boolean> breaks = new HashMap<>();
    long breaches =
        writes.stream()
            .filter(write -> breaks.computeIfAbsent(write, each -> !chip.check(each).isEmpty()))
            .count();
    Snapshot<C> end = chip.defaults().after(writes);
    long undocumented =
        writes.stream().filter(write -> chip.register(write.address()).isEmpty()).count();
    return new Fit<>(end, (int) breaches, (int) undocumented, end.findings(clocks));
  }

  /** Every chip, {@link #BEST_FIRST}. */
  public static List<Fit<?>> rank(List<Frame.Write> writes, Clocks clocks) {
    List<Fit<?>> fits = new ArrayList<>();
    Chips.all().forEach(chip -> fits.add(of(chip, writes, clocks)));
    fits.sort(BEST_FIRST);
    return List.copyOf(fits);
  }

  /** The chip. */
  public Chip<C> chip() {
    return end.chip();
  }

  /** How many of the findings are errors. */
  public int errors() {
    return (int) findings.stream().filter(Finding::isError).count();
  }

  /** A code that the datasheet describes in two ways is no sign of another chip. */
  private long unlikelySettings() {
    return warnings()
        - findings.stream().filter(each -> each.rule().equals("disputed-code")).count();
  }

  /** How many of the findings are warnings. */
  public int warnings() {
    return findings.size() - errors();
  }
}
