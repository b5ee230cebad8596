package dev.wmafe.imaging.internal.files;

import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Words for a user whose channels were not found: names that can be typed, and a likely map. */
final class ChannelAdvice {
  private static final int MOST_LISTED = 40;
  private static final int LONG_NAME = 40;

  /** The bits shown of a bus of unknown width. */
  private static final int USUAL_WIDTH = 16;

  private static final Pattern NUMBERED = Pattern.compile("(.*\\D)(0|[1-9]\\d{0,2})");

  private final List<String> channels;
  private final Set<String> renamed;
  private final List<List<Wire.Bit>> fits;
  private final List<Wire> wires;
  private final long count;

  /** {@code some} are the first of the file's {@code count} wires. */
  ChannelAdvice(
      List<String> channels,
      Set<String> renamed,
      List<List<Wire.Bit>> fits,
      List<Wire> some,
      long count) {
    this.channels = channels;
    this.renamed = renamed;
    this.fits = fits;
    this.count = count;
    List<Wire> all = new ArrayList<>(some);
    Set<Wire> known = new LinkedHashSet<>(some);
    fits.stream().flatMap(List::stream).map(Wire.Bit::wire).filter(known::add).forEach(all::add);
    wires = all;
  }

  /** The file's wires, with each bus as a run of names. */
  String wires() {
    if (wires.isEmpty()) {
      return "none";
    }
    return wires.stream()
            .limit(MOST_LISTED)
            .map(
                wire ->
                    "'"
                        + name(new Wire.Bit(wire, 0))
                        + (width(wire) > 1
                            ? ".." + (wire.lowest() + wire.step() * (width(wire) - 1))
                            : "")
                        + "'")
            .collect(Collectors.joining(", "))
        + (count > MOST_LISTED ? " and " + (count - MOST_LISTED) + " more" : "");
  }

  String bits(List<Wire.Bit> bits) {
    return bits.stream()
        .limit(ChannelName.MOST_FITS)
        .map(bit -> "'" + name(bit) + "'")
        .collect(Collectors.joining(", "));
  }

  /** The sentence that says what to type. */
  String mapping() {
    Map<String, Wire.Bit> guess = guess();
    if (guess.size() < channels.size()) {
      return "It needs one for each of "
          + String.join(", ", channels)
          + ". Capture them all, and say which is which with "
          + Term.CHANNELS
          + ".";
    }
    List<String> signals = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (int i = 0; i < channels.size(); i++) {
      Wire.Bit bit = guess.get(channels.get(i));
      if (bit != null && (fits.get(i).size() != 1 || renamed.contains(channels.get(i)))) {
        signals.add(channels.get(i));
        names.add(withoutGaps(name(bit), bit));
      }
    }
    String map = inRuns(signals, names);
    return "Say which is which, as in "
        + Term.CHANNELS
        + " "
        + (map.matches("[\\w.,=/:#+-]*") ? map : "'" + map + "'")
        + " (a guess: check it against the wiring).";
  }

  /** By the name asked for, then by a name that holds the signal's, and then in order. */
  private Map<String, Wire.Bit> guess() {
    Map<String, Wire.Bit> guess = new HashMap<>();
    for (int i = 0; i < channels.size(); i++) {
      if (!fits.get(i).isEmpty()) {
        guess.put(channels.get(i), fits.get(i).get(0));
      }
    }
    List<Wire.Bit> bits =
        wires.stream()
            .flatMap(
                wire ->
                    IntStream.range(0, Math.min(Long.SIZE, width(wire)))
                        .mapToObj(position -> new Wire.Bit(wire, position)))
            .toList();
    for (String channel : channels) {
      take(guess, channel, bits, bit -> ownKey(bit).contains(channel));
    }
    for (String channel : channels) {
      take(guess, channel, bits, bit -> (width(bit.wire()) > 1) == channel.startsWith("OP"));
      take(guess, channel, bits, bit -> true);
    }
    return guess;
  }

  private static String ownKey(Wire.Bit bit) {
    return Wire.leaf(Wire.key(bit.fullName().substring(bit.wire().scope().length())));
  }

  private static void take(
      Map<String, Wire.Bit> guess, String channel, List<Wire.Bit> bits, Predicate<Wire.Bit> suits) {
    if (!guess.containsKey(channel)) {
      bits.stream()
          .filter(suits)
          .filter(bit -> guess.values().stream().noneMatch(bit::isSameAs))
          .findFirst()
          .ifPresent(bit -> guess.put(channel, bit));
    }
  }

  private static int width(Wire wire) {
    return wire.width() == Wire.ANY_WIDTH ? USUAL_WIDTH : wire.width();
  }

  /** A name that means this bit alone. A long one loses the scopes that it can do without. */
  private String name(Wire.Bit bit) {
    String full = bit.fullName().replaceAll("[,'\\p{Cc}]", "_");
    boolean allKnown = count <= wires.size();
    if (allKnown && full.length() > LONG_NAME) {
      int tried = 0;
      for (int at = full.length() - 1; at > 0 && tried < 8; at--) {
        if ("./|".indexOf(full.charAt(at - 1)) >= 0) {
          tried++;
          if (means(full.substring(at), bit)) {
            return full.substring(at);
          }
        }
      }
    }
    List<Wire.Bit> alike = ChannelName.find(full, wires);
    for (int i = 0; i < alike.size() && alike.size() > 1; i++) {
      if (alike.get(i).isSameAs(bit)) {
        return full + "#" + (i + 1);
      }
    }
    return Names.printable(full);
  }

  /** Spares the user a shell's quotes where it can. */
  private String withoutGaps(String name, Wire.Bit bit) {
    String bare = name.replaceAll("[ \\[\\]]", "");
    return means(bare, bit) ? bare : name;
  }

  private boolean means(String name, Wire.Bit bit) {
    List<Wire.Bit> found = ChannelName.find(name, wires);
    return found.size() == 1 && found.get(0).isSameAs(bit);
  }

  /** Such as {@code MCLK=D0,OP0..7=D2..9}. */
  private static String inRuns(List<String> signals, List<String> names) {
    List<String> pairs = new ArrayList<>();
    for (int first = 0; first < signals.size(); ) {
      int last = first;
      while (last + 1 < signals.size() && rises(signals, last) && rises(names, last)) {
        last++;
      }
      pairs.add(run(signals, first, last) + "=" + run(names, first, last));
      first = last + 1;
    }
    return String.join(",", pairs);
  }

  private static boolean rises(List<String> names, int from) {
    Matcher name = NUMBERED.matcher(names.get(from));
    return name.matches()
        && names.get(from + 1).equals(name.group(1) + (Integer.parseInt(name.group(2)) + 1));
  }

  private static String run(List<String> names, int first, int last) {
    return names.get(first) + (first == last ? "" : ".." + names.get(last).replaceAll(".*\\D", ""));
  }
}
