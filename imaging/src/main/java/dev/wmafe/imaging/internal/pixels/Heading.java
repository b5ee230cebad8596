package dev.wmafe.imaging.internal.pixels;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What a column's name says of it. */
final class Heading {
  /** The colours come first, in the order of a pixel's codes. */
  enum Meaning {
    RED,
    GREEN,
    BLUE,
    /** Codes, of no stated colour. */
    CODES,
    /** An index, a wavelength or a time. */
    AXIS,
    /** Such as "pixel" or "sample", which may head the index or the codes. */
    AXIS_OR_CODES,
    /** Volts or fractions of full scale. */
    SCALED,
    /** Such as "dark" or "max", which are no colours. */
    OTHER,
    UNKNOWN
  }

  private static final List<Set<String>> COLOURS =
      List.of(
          setOf("red rinp rot rouge rojo rosso rood"),
          setOf("green grn ginp gr\u00FCn gruen vert verde groen"),
          setOf("blue blu binp blau bleu azul blauw"));
  private static final List<String> INITIALS = List.of("r", "g", "b");
  private static final Set<String> CODES =
      setOf(
          "value values val count counts code codes dn adu adc lsb intensity mono grey gray signal"
              + " level raw data");
  private static final Set<String> AXES =
      setOf(
          "index idx nm wavelength wavelengths lambda wavenumber time timestamp date s sec seconds"
              + " ms us \u00B5s ns mm position");
  private static final Set<String> AXES_OR_CODES =
      setOf(
          "pixel pixels pix px sample samples i n t x y no nr num number id pos row col column line"
              + " frame element unnamed wl");
  private static final Set<String> SCALED =
      setOf("v mv uv volt volts voltage millivolts normalised normalized norm % percent");
  private static final Set<String> OTHERS =
      setOf(
          "dark black white ref reference background min max mean std sigma noise error gain offset"
              + " temp temperature odd even");

  final String name;
  private final List<String> words = new ArrayList<>();

  /** How many of the words come before a unit in brackets. */
  private final int beforeUnit;

  Heading(String name) {
    this.name = name;
    int bracket = -1;
    StringBuilder word = new StringBuilder();
    for (int i = 0; i <= name.length(); i++) {
      char letter = i < name.length() ? name.charAt(i) : ' ';
      boolean inWord = Character.isLetter(letter) || letter == '%';
      // RedValue is two words, and mV is one.
      boolean hump =
          word.length() > 1
              && Character.isUpperCase(letter)
              && Character.isLowerCase(name.charAt(i - 1));
      if ((!inWord || hump) && word.length() > 0) {
        words.add(word.toString().toLowerCase(Locale.ROOT));
        word.setLength(0);
      }
      if (inWord) {
        word.append(letter);
      } else if (bracket < 0 && (letter == '(' || letter == '[')) {
        bracket = words.size();
      }
    }
    beforeUnit = bracket < 0 ? words.size() : bracket;
  }

  static List<Heading> all(List<String> names) {
    List<Heading> headings = new ArrayList<>();
    for (String name : names) {
      headings.add(new Heading(name));
    }
    return headings;
  }

  private static Set<String> setOf(String words) {
    return Set.of(words.split(" "));
  }

  Meaning meaning() {
    if (has(SCALED) && !has(AXES)) {
      return Meaning.SCALED;
    }
    List<Integer> colours = colours();
    if (colours.size() == 1) {
      return List.of(Meaning.RED, Meaning.GREEN, Meaning.BLUE).get(colours.get(0));
    }
    if (has(CODES)) {
      return Meaning.CODES;
    }
    if (has(AXES)) {
      return Meaning.AXIS;
    }
    if (has(AXES_OR_CODES) || name.equals("#")) {
      return Meaning.AXIS_OR_CODES;
    }
    return has(OTHERS) ? Meaning.OTHER : Meaning.UNKNOWN;
  }

  boolean saysHex() {
    return has(Set.of("hex", "hexadecimal"));
  }

  private boolean has(Set<String> any) {
    return !Collections.disjoint(words, any);
  }

  /** The colours that are named, in order of first mention, with 0 for red. */
  List<Integer> colours() {
    List<Integer> colours = new ArrayList<>();
    for (String word : words) {
      for (int colour = 0; colour < 3; colour++) {
        boolean named = COLOURS.get(colour).contains(word) || INITIALS.get(colour).equals(word);
        if (named && !colours.contains(colour)) {
          colours.add(colour);
        }
      }
    }
    return colours;
  }

  /** Whether a title gives all three colours in another order than red, green, blue. */
  boolean tellsOfAnotherOrder() {
    return has(Set.of("bgr", "brg", "gbr", "grb", "rbg"))
        || (colours().size() == 3 && !colours().equals(List.of(0, 1, 2)));
  }

  /** Whether this is one word, perhaps with a unit, and so is no title. */
  boolean isOneWord() {
    return beforeUnit == 1 && name.chars().noneMatch(Character::isDigit);
  }

  /** Whether this reads as part of a sentence, as "board 2" or "scan of the target" does. */
  boolean isProse() {
    return beforeUnit > 2 || (beforeUnit > 0 && name.matches("(?:[^(\\[]* )?\\d[\\d.]*+(?: .*)?"));
  }

  /** The words alone, which are the same for ch1 and ch2. */
  String stem() {
    return String.join(" ", words);
  }

  /** Whether a user who typed this means this column, and has left out its unit. */
  boolean isShortened(String typed) {
    int bracket = Math.max(name.indexOf('('), name.indexOf('['));
    return bracket > 0 && name.substring(0, bracket).strip().equalsIgnoreCase(typed);
  }
}
