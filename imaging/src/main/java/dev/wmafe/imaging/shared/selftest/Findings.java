package dev.wmafe.imaging.shared.selftest;

import dev.wmafe.Colour;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Collects a result. */
final class Findings {
  private record Gap(String what, String why) {}

  private final List<Fault> faults = new ArrayList<>();
  private final List<String> shown = new ArrayList<>();
  private final Map<Gap, Set<Colour>> gaps = new LinkedHashMap<>();
  private final Map<Colour, List<Figure>> figures = new EnumMap<>(Colour.class);

  void add(Fault fault) {
    faults.add(fault);
  }

  Figure add(Colour colour, Figure figure) {
    figures.computeIfAbsent(colour, unused -> new ArrayList<>()).add(figure);
    return figure;
  }

  void show(String sentence) {
    shown.add(sentence);
  }

  void skip(String what, String why, Colour... colours) {
    gaps.computeIfAbsent(new Gap(what, why), unused -> EnumSet.noneOf(Colour.class))
        .addAll(List.of(colours));
  }

  boolean hasFault() {
    return !faults.isEmpty();
  }

  boolean hasFault(Colour colour) {
    return faults.stream().anyMatch(fault -> fault.colour().equals(Optional.of(colour)));
  }

  SelftestResult result(Laws laws, int captures, List<Channel> channels) {
    return new SelftestResult(
        laws.chip,
        captures,
        List.copyOf(faults),
        channels.stream()
            .sorted(Comparator.comparing(channel -> channel.colour))
            .map(
                channel ->
                    new SelftestResult.OfColour(
                        channel.colour,
                        figures.getOrDefault(channel.colour, List.of()).stream()
                            .sorted(Comparator.comparing(Figure::kind).thenComparing(Figure::gain))
                            .toList(),
                        channel.sweeps()))
            .toList(),
        List.copyOf(shown),
        gaps.entrySet().stream()
            .map(
                gap ->
                    new SelftestResult.NotChecked(
                        gap.getKey().what, List.copyOf(gap.getValue()), gap.getKey().why))
            .toList());
  }
}
