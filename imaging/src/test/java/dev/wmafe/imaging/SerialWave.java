package dev.wmafe.imaging;

import dev.wmafe.imaging.shared.SerialTrace;
import dev.wmafe.shared.files.Input;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.simulator.Violation;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.LongUnaryOperator;

/** Serial traffic whose every interval is ample and uneven, except those that a test sets. */
final class SerialWave {
  private static final int SCK = 1;
  private static final int SDI = 2;
  private static final int SEN = 4;

  /** The wires that change, by picosecond. */
  private final NavigableMap<Long, Integer> toggles = new TreeMap<>();

  private final Random random;
  private final long ample;
  private long rose = 1_000_000;
  private boolean sdi;

  /** When the interval that was last set ends. */
  long markedAt;

  SerialWave(long seed, long amplePicos) {
    random = new Random(seed);
    ample = amplePicos;
  }

  SerialWave frame(long bits, int clocks) {
    return frame(bits, clocks, "", 0);
  }

  /**
   * Sets one interval, named by its symbol. That is before the first clock, around the fourth, or
   * in the pulse. The third and fourth bits must differ for tSSU, and the next two for tSH.
   */
  SerialWave frame(long bits, int clocks, String symbol, long picos) {
    long fell = rose;
    for (int clock = 0; clock < clocks; clock++) {
      String here = clock == 3 ? symbol : "";
      boolean afterSen = clock == 0 && (symbol.equals("tSEC") || symbol.equals("tSERD"));
      long low =
          afterSen || here.equals("tSCKL") || here.equals("tSCRD") || here.equals("tSPER")
              ? picos / (here.equals("tSPER") ? 2 : 1)
              : ample();
      long before = rose;
      rose = fell + low;
      if (((bits >> (clocks - 1 - clock) & 1) != 0) != sdi) {
        boolean hold = clock == 4 && symbol.equals("tSH");
        long change = hold ? before + picos : here.equals("tSSU") ? rose - picos : fell;
        toggle(change, SDI);
        markedAt = hold ? change : markedAt;
        sdi = !sdi;
      }
      boolean endsAtRise = List.of("tSPER", "tSCKL", "tSCRD", "tSSU").contains(here);
      markedAt = afterSen || endsAtRise ? rose : markedAt;
      boolean halfAPeriod = clock == 2 && symbol.equals("tSPER");
      fell = rose + (halfAPeriod ? picos - picos / 2 : here.equals("tSCKH") ? picos : ample());
      markedAt = here.equals("tSCKH") ? fell : markedAt;
      toggle(rose, SCK);
      toggle(fell, SCK);
    }
    long senRose = fell + (symbol.equals("tSCE") ? picos : ample());
    rose = senRose + (symbol.equals("tSEW") ? picos : ample());
    markedAt = symbol.equals("tSCE") ? senRose : symbol.equals("tSEW") ? rose : markedAt;
    toggle(senRose, SEN);
    toggle(rose, SEN);
    return this;
  }

  private long ample() {
    return ample + random.nextLong(ample / 4);
  }

  private void toggle(long time, int wire) {
    toggles.merge(time, wire, (one, other) -> one ^ other);
  }

  /** What the simulated chip says of it, with a host that samples SDO as SCK rises. */
  List<Violation> violations(ChipModel model) {
    SimulatedBoard board = new SimulatedBoard(model);
    int levels = 0;
    for (Map.Entry<Long, Integer> toggle : toggles.entrySet()) {
      board.advance(toggle.getKey() - board.now());
      levels ^= toggle.getValue();
      if ((toggle.getValue() & levels & SCK) != 0) {
        board.sampleSdo();
      }
      board.drive((levels & SCK) != 0, (levels & SDI) != 0, (levels & SEN) != 0);
    }
    return board.violations();
  }

  String exactVcd() {
    return vcd("$timescale 1ps $end", picos -> picos);
  }

  /** As an analyser sees it, with the samples' times rounded to nanoseconds. */
  String sampledVcd(double hertz, String comment) {
    double phase = random.nextDouble();
    return vcd(
        comment + " $timescale 1ns $end",
        picos -> Math.round(Math.ceil(picos * 1e-12 * hertz + phase) / hertz * 1e9));
  }

  /** As {@link #sampledVcd}, with a row for each change. The first row is not at a sample. */
  String changesCsv(double hertz, int decimals) {
    double phase = random.nextDouble();
    NavigableMap<Long, Integer> samples = new TreeMap<>();
    toggles.forEach(
        (picos, wires) ->
            samples.merge((long) Math.ceil(picos * 1e-12 * hertz + phase), wires, (a, b) -> a ^ b));
    String row = "%." + decimals + "f,%d,%d,%d\n";
    StringBuilder text = new StringBuilder("Time [s],SCK,SDI,SEN\n");
    text.append(String.format(Locale.ROOT, row, phase / hertz, 0, 0, 0));
    int levels = 0;
    for (Map.Entry<Long, Integer> sample : samples.entrySet()) {
      levels ^= sample.getValue();
      text.append(
          String.format(
              Locale.ROOT, row, sample.getKey() / hertz, levels & 1, levels >> 1 & 1, levels >> 2));
    }
    return text.toString();
  }

  private String vcd(String head, LongUnaryOperator stamp) {
    StringBuilder text =
        new StringBuilder(
            head
                + " $var wire 1 c SCK $end $var wire 1 d SDI $end $var wire 1 e SEN $end"
                + " $enddefinitions $end\n#0 0c 0d 0e\n");
    int levels = 0;
    for (Map.Entry<Long, Integer> toggle : toggles.entrySet()) {
      levels ^= toggle.getValue();
      text.append("#" + stamp.applyAsLong(toggle.getKey()))
          .append(" " + (levels & 1) + "c " + (levels >> 1 & 1) + "d " + (levels >> 2) + "e\n");
    }
    return text.append("#" + stamp.applyAsLong(rose + 4 * ample) + "\n").toString();
  }

  static SerialTrace read(String capture) {
    byte[] bytes = capture.getBytes(StandardCharsets.UTF_8);
    return SerialTrace.read(Input.of("wave", new ByteArrayInputStream(bytes)), Map.of())
        .orElseThrow();
  }
}
