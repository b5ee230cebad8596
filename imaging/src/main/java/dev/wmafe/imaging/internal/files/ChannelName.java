package dev.wmafe.imaging.internal.files;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A name that is looked for among a capture's wires, and the bits that fit it best so far. */
final class ChannelName {
  /** More bits than this that fit equally are not kept. */
  static final int MOST_FITS = 64;

  /** {@code sck#2} is the second wire that is called sck. */
  private static final Pattern NTH = Pattern.compile("(.+)#([1-9]\\d?)");

  /** How well a bit fits, from worst to best. */
  private enum Fit {
    NONE,
    TAIL,
    OWN_NAME,
    FULL_NAME,
    SPELLING
  }

  final String text;
  private final boolean typed;
  private final String name;
  private final String key;
  private final String leaf;
  private final int nth;
  private final List<Wire.Bit> fits = new ArrayList<>();
  private Fit best = Fit.TAIL;

  /** Only a name that the user {@code typed} can single out a wire by having no scope. */
  ChannelName(String text, boolean typed) {
    this.text = text;
    this.typed = typed;
    Matcher numbered = NTH.matcher(text);
    nth = numbered.matches() ? Integer.parseInt(numbered.group(2)) : 0;
    name = nth > 0 ? numbered.group(1) : text;
    key = Wire.key(name);
    leaf = Wire.leaf(key);
  }

  /** {@code wireLeaf} is the leaf of the key of the wire's stem. */
  void offer(Wire wire, String wireLeaf) {
    if (nth > 0 && wire.stem().equalsIgnoreCase(text) && wire.width() == 1) {
      // A wire that is really called so stands in every place that the number may pick.
      best = Fit.SPELLING;
      fits.clear();
      while (fits.size() < nth) {
        fits.add(new Wire.Bit(wire, 0));
      }
    }
    if (!leaf.startsWith(wireLeaf)) {
      return;
    }
    String number = leaf.substring(wireLeaf.length());
    int position = wire.position(number);
    if (position < 0) {
      return;
    }
    Wire.Bit bit = new Wire.Bit(wire, position);
    Fit fit = fit(bit, number);
    if (fit.compareTo(best) > 0) {
      best = fit;
      fits.clear();
    }
    if (fit == best && fits.size() <= MOST_FITS && fits.stream().noneMatch(bit::isSameAs)) {
      fits.add(bit);
    }
  }

  private Fit fit(Wire.Bit bit, String number) {
    String own = Wire.key(bit.wire().stem()) + number;
    String full = Wire.key(bit.wire().scope()) + own;
    if (typed && full.equals(key)) {
      return bit.fullName().equals(name) ? Fit.SPELLING : Fit.FULL_NAME;
    }
    if (own.equals(key)) {
      return Fit.OWN_NAME;
    }
    return full.endsWith("." + key) ? Fit.TAIL : Fit.NONE;
  }

  /** The different bits that the name may mean, in the file's order. */
  List<Wire.Bit> fits() {
    if (nth == 0) {
      return fits;
    }
    return nth <= fits.size() ? List.of(fits.get(nth - 1)) : List.of();
  }

  /** The bits that a typed name may mean among some wires. */
  static List<Wire.Bit> find(String text, List<Wire> wires) {
    ChannelName name = new ChannelName(text, true);
    for (Wire wire : wires) {
      name.offer(wire, Wire.leaf(Wire.key(wire.stem())));
    }
    return name.fits();
  }
}
