package dev.wmafe.imaging.internal.files;

import dev.wmafe.shared.files.Input;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A value change dump. A vector such as {@code OP[7:0]} counts as OP7 to OP0; x and z read as 0.
 *
 * <p>Simulators often dump one net under several identifiers. So every wire that a name may mean is
 * followed, and the name is refused as soon as two of them differ.
 */
final class VcdFile extends LogicFile {
  private static final Pattern TIMESCALE = Pattern.compile("(\\d+(?:\\.\\d*)?)([munpf]?s)");
  private static final Pattern SAMPLE_RATE =
      Pattern.compile("(?:Acquisition with \\S+ channels|Sampled) at (.+)");
  private static final Pattern SIMULATOR =
      Pattern.compile("Icarus Verilog|VerilatedVcd|GHDL|ModelSim|Questa");
  private static final int MOST_WIRES = 1_000_000;
  private static final int LONGEST_NAME = 4096;

  /** A bit of a wire that is followed, as one of the candidates for a channel. */
  private record Tap(int position, int candidate, int mask) {}

  VcdFile(Input input, Map<String, String> renamed) {
    super(input, renamed);
  }

  @Override
  public void read(List<String> channels, Listener listener, DoubleConsumer progress)
      throws IOException {
    try (TextBytes text = new TextBytes(input.name(), input.head(), input.stream(progress), true)) {
      Pass pass = new Pass(new VcdWords(text), new ChannelFinder(input.name(), channels, renamed));
      pass.definitions();
      pass.follow();
      pass.changes(listener);
    }
  }

  /** One reading of the file. */
  private final class Pass {
    private final VcdWords words;
    private final ChannelFinder finder;
    private final VcdIdentifiers identifiers = new VcdIdentifiers();
    private double timescale;
    private OptionalDouble samplePeriod = OptionalDouble.empty();

    /** By the identifier's number, which is 0 for all that are not followed. */
    private Tap[][] taps = {{}};

    /** For each nth candidate, the levels. Which of them are unknown is in the upper half. */
    private int[] levels = {};

    /** For each nth candidate, the channels that have one. */
    private int[] contested = {};

    /** A vector's digits, which reading its identifier may move out of the window. */
    private byte[] digits = new byte[Long.SIZE];

    private int told = -1;
    private int toldUnknown;

    Pass(VcdWords words, ChannelFinder finder) {
      this.words = words;
      this.finder = finder;
    }

    void definitions() throws IOException {
      Deque<String> scopes = new ArrayDeque<>(List.of(""));
      while (words.next()) {
        String word = words.word();
        if (word.equals("$enddefinitions")) {
          return;
        }
        List<String> rest =
            word.startsWith("$") && !word.equals("$end") ? words.untilEnd() : List.of();
        if (word.equals("$var") && rest.size() >= 4) {
          declare(scopes.getLast(), rest);
        } else if (word.equals("$scope")) {
          String name = rest.size() < 2 ? "" : String.join(" ", rest.subList(1, rest.size()));
          scopes.add(scopes.getLast() + name + (name.isEmpty() ? "" : "."));
          limitName(Math.max(scopes.size(), scopes.getLast().length()));
        } else if (word.equals("$upscope") && scopes.size() > 1) {
          scopes.removeLast();
        } else if (word.equals("$timescale")) {
          Matcher scale = TIMESCALE.matcher(String.join("", rest));
          timescale =
              scale.matches()
                  ? Double.parseDouble(scale.group(1) + "e-" + Times.decimalsOf(scale.group(2)))
                  : 0;
        } else if (word.equals("$version") || word.equals("$comment")) {
          noteSource(word, String.join(" ", rest));
        }
      }
      throw unreadable("", "it has no $enddefinitions, so it is not a whole VCD");
    }

    private void noteSource(String keyword, String text) {
      Matcher rate = SAMPLE_RATE.matcher(text);
      if (rate.matches()) {
        Times.hertz(rate.group(1)).ifPresent(hertz -> samplePeriod = OptionalDouble.of(1 / hertz));
      } else if (keyword.equals("$version")
          && samplePeriod.isEmpty()
          && SIMULATOR.matcher(text).find()) {
        samplePeriod = OptionalDouble.of(0);
      }
    }

    /** {@code parts} are the type, the width, the identifier and the name. */
    private void declare(String scope, List<String> parts) {
      byte[] identifier = parts.get(2).getBytes(StandardCharsets.UTF_8);
      long id = VcdIdentifiers.key(identifier, 0, identifier.length);
      identifiers.put(id, 0);
      if (identifiers.size() > MOST_WIRES) {
        throw refused(words.where(), "it is over the limit of a million wires. Dump fewer.");
      }
      String name = String.join(" ", parts.subList(3, parts.size()));
      limitName(scope.length() + name.length());
      int width = Numbers.parseDigits(parts.get(1), 10).orElse(0);
      if (width > 0 && !parts.get(0).startsWith("real") && !parts.get(0).equals("string")) {
        finder.offer(Wire.of(id, scope, name, width));
      }
    }

    private void limitName(int length) {
      if (length > LONGEST_NAME) {
        throw refused(
            words.where(),
            "a name with its scopes is over the limit of "
                + LONGEST_NAME
                + " characters. Dump fewer levels.");
      }
    }

    void follow() {
      List<List<Wire.Bit>> candidates = finder.candidates();
      List<List<Tap>> byNumber = new ArrayList<>(List.of(List.of()));
      for (int channel = 0; channel < candidates.size(); channel++) {
        List<Wire.Bit> bits = candidates.get(channel);
        contested = Arrays.copyOf(contested, Math.max(contested.length, bits.size()));
        for (int candidate = 0; candidate < bits.size(); candidate++) {
          long id = bits.get(candidate).wire().id();
          if (identifiers.get(id) == 0) {
            identifiers.put(id, byNumber.size());
            byNumber.add(new ArrayList<>());
          }
          byNumber
              .get(identifiers.get(id))
              .add(new Tap(bits.get(candidate).position(), candidate, 1 << channel));
          contested[candidate] |= 1 << channel;
        }
      }
      levels = new int[contested.length];
      taps = new Tap[byNumber.size()][];
      for (int number = 0; number < taps.length; number++) {
        taps[number] = byNumber.get(number).toArray(new Tap[0]);
      }
    }

    void changes(Listener listener) throws IOException {
      // Fractions are kept to a picosecond, and at least to a thousandth of the timescale.
      boolean fractions = words.fractionsFollow();
      int toPicoseconds = timescale > 0 ? (int) Math.ceil(Math.log10(timescale) + 11.99) : 6;
      int decimals = fractions ? Math.max(3, Math.min(12, toPicoseconds)) : 0;
      if (timescale > 0) {
        listener.tickLasts(timescale / Math.pow(10, decimals));
      }
      samplePeriod.ifPresent(listener::sampleLasts);
      Times times = new Times(decimals);
      long time = 0;
      boolean known = false;
      while (words.next()) {
        byte first = words.bytes[words.from];
        if (first == '#') {
          long next = time(times, fractions, time);
          if (known && next != time && !tell(listener, time)) {
            return;
          }
          time = next;
        } else if (first != '$') {
          change(first);
          known = true;
        } else if (words.word().equals("$comment")) {
          words.untilEnd();
        }
      }
      tell(listener, time);
    }

    private long time(Times times, boolean fractions, long earliest) {
      long time = times.ticks(words.bytes, words.from + 1, words.to);
      if (time == Times.INVALID) {
        throw unreadable(words.where(), Names.quote(words.word()) + " is not a time");
      }
      if (time < earliest) {
        throw unreadable(words.where(), "time runs backwards at " + Names.quote(words.word()));
      }
      for (int at = words.from; !fractions && at < words.to; at++) {
        if (words.bytes[at] == '.' && !words.word().matches("#\\d+\\.0*")) {
          throw refused(
              words.where(),
              Names.quote(words.word())
                  + " has a fraction, and no time in the first MiB has. Save it with a finer"
                  + " timescale.");
        }
      }
      return time;
    }

    private boolean tell(Listener listener, long time) {
      for (int candidate = 1; candidate < levels.length; candidate++) {
        int differ = (levels[candidate] ^ levels[0]) & contested[candidate];
        if (differ != 0) {
          throw finder.ambiguous(Integer.numberOfTrailingZeros(differ));
        }
      }
      int now = (levels[0] & 0xFFFF) | (levels[0] >>> 18 == 0 ? 0 : UNKNOWN);
      boolean same = now == told && levels[0] >>> 16 == toldUnknown;
      told = now;
      toldUnknown = levels[0] >>> 16;
      if (!same) {
        listener.unknownChannels(toldUnknown);
      }
      return same || listener.levels(time, now);
    }

    private void change(byte first) throws IOException {
      int lower = first | 0x20;
      boolean vector = lower == 'b' || lower == 'r' || lower == 's';
      int length = vector ? words.to - words.from - 1 : 1;
      if (length > digits.length) {
        digits = new byte[length];
      }
      digits[0] = first;
      if (vector) {
        System.arraycopy(words.bytes, words.from + 1, digits, 0, length);
        words.next();
      }
      int number =
          identifiers.get(VcdIdentifiers.key(words.bytes, words.from + (vector ? 0 : 1), words.to));
      if (number < 0 || (!vector && "01xXzZuUhHlLwW-".indexOf(first) < 0)) {
        throw unreadable(
            words.where(), Names.quote(words.word()) + " is not a change of any declared wire");
      }
      for (Tap tap : taps[number]) {
        // A short vector is padded with its first digit, unless that is 1.
        int at = length - 1 - tap.position;
        int digit = digits[Math.max(0, at)] | 0x20;
        int next = levels[tap.candidate] & ~(tap.mask | tap.mask << 16);
        if (digit == '1' || digit == 'h') {
          next |= at >= 0 ? tap.mask : 0;
        } else if (digit != '0' && digit != 'l') {
          next |= tap.mask << 16;
        }
        levels[tap.candidate] = next;
      }
    }
  }
}
