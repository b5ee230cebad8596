package dev.wmafe.bench;

import dev.wmafe.AfeException;
import dev.wmafe.Clocks;
import dev.wmafe.imaging.Confidence;
import dev.wmafe.imaging.Decoded;
import dev.wmafe.imaging.Decoder;
import dev.wmafe.imaging.RawLayout;
import java.io.ByteArrayInputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * How the raw decoder read one seeded capture, judged by the simulator's codes.
 *
 * @param wordsRight whether the codes before any loss are the chip's, in whichever columns
 * @param coloursRight whether they are also in their own columns
 * @param colours {@code GIVEN} if there is one colour
 */
record DecodeTrial(
    long seed,
    Confidence words,
    boolean wordsRight,
    Confidence colours,
    boolean coloursRight,
    Loss loss,
    String story) {
  /** What came of the loss, or of there being none. */
  enum Loss {
    NONE("Nothing or whole pixels lost", "Nothing claimed"),
    NONE_BUT_WARNED("Nothing or whole pixels lost", "A warning to check the colours"),
    INVENTED("Nothing or whole pixels lost", "A false loss"),
    REPAIRED("Part of a pixel lost", "Reported within 64 pixels, and the rest right"),
    REPAIRED_ROUGHLY("Part of a pixel lost", "Reported further off, and the rest right"),
    WARNED("Part of a pixel lost", "A warning or a loss reported, and the rest not right"),
    HARMLESS("Part of a pixel lost", "Unseen, and the codes within 1% of full scale"),
    MISSED("Part of a pixel lost", "Unseen"),
    MISREAD("Either", "Not judged: the start was a wrong \"likely\" or \"guess\""),
    REFUSED("Either", "Refused");

    private final String truth;
    private final String outcome;

    Loss(String truth, String outcome) {
      this.truth = truth;
      this.outcome = outcome;
    }
  }

  /** The decoder is tuned on lower seeds only, so that the printed figures are fair. */
  private static final long UNTUNED_SEED = 1_000_000;

  private static final int SCENES = 10_000;
  private static final int NEAR_PIXELS = 64;

  /** Prints the tables of docs/performance.md. */
  static void print() {
    System.out.print(tables(of(UNTUNED_SEED, SCENES)));
  }

  static List<DecodeTrial> of(long firstSeed, int scenes) {
    return LongStream.range(firstSeed, firstSeed + scenes)
        .parallel()
        .mapToObj(DecodeTrial::run)
        .toList();
  }

  boolean isSureAndWrong() {
    return (words == Confidence.SURE && !wordsRight)
        || (colours == Confidence.SURE && !coloursRight);
  }

  static String tables(List<DecodeTrial> trials) {
    StringBuilder out =
        new StringBuilder("| Word | Alignment: earned | Wrong | Colour order: earned | Wrong |\n");
    out.append("|---|---|---|---|---|\n");
    long inColour = count(trials, trial -> trial.colours != Confidence.GIVEN);
    for (Confidence word : List.of(Confidence.SURE, Confidence.LIKELY, Confidence.GUESS)) {
      long words = count(trials, trial -> trial.words == word);
      long colours = count(trials, trial -> trial.colours == word);
      out.append(
          String.format(
              Locale.ROOT,
              "| `%s` | %,d (%.1f%%) | %,d | %,d (%.1f%%) | %,d |\n",
              word.name().toLowerCase(Locale.ROOT),
              words,
              100.0 * (double) words / trials.size(),
              count(trials, trial -> trial.words == word && !trial.wordsRight),
              colours,
              100.0 * (double) colours / (double) inColour,
              count(trials, trial -> trial.colours == word && !trial.coloursRight)));
    }
    out.append("\n| Truth | Outcome | Captures |\n|---|---|---|\n");
    for (Loss loss : Loss.values()) {
      long captures = count(trials, trial -> trial.loss == loss);
      out.append(
          String.format(Locale.ROOT, "| %s | %s | %,d |\n", loss.truth, loss.outcome, captures));
    }
    return out.toString();
  }

  private static long count(List<DecodeTrial> trials, Predicate<DecodeTrial> counts) {
    return trials.stream().filter(counts).count();
  }

  private static DecodeTrial run(long seed) {
    SeededCapture capture = new SeededCapture(seed);
    IntStream.Builder sink = IntStream.builder();
    Decoded decoded;
    try {
      decoded =
          Decoder.of(capture.state, Clocks.UNKNOWN)
              .decode(
                  "capture",
                  new ByteArrayInputStream(capture.bytes),
                  (block, length, columns) -> Arrays.stream(block, 0, length).forEach(sink));
    } catch (AfeException e) {
      String story = capture + ": " + e.getMessage();
      return new DecodeTrial(
          seed, Confidence.GUESS, false, Confidence.GIVEN, false, Loss.REFUSED, story);
    }
    int[] codes = sink.build().toArray();
    Decoded.Alignment found = decoded.alignment().orElseThrow();
    int columns = capture.columns;
    // A repair may come some pixels early, and is judged apart from the alignment.
    long intact = capture.lostAt / capture.bytesPerPixel - 2L;
    intact = decoded.slips().isEmpty() ? intact : Math.min(intact, decoded.slips().get(0).pixel());
    int length = (int) Math.max(1, intact) * columns;
    boolean wordsRight = false;
    boolean coloursRight = false;
    for (int skipped = 0; skipped <= 2 * columns && length <= codes.length; skipped++) {
      if (Arrays.equals(codes, 0, length, capture.codes, skipped, skipped + length)) {
        wordsRight = true;
        coloursRight |= skipped % columns == 0;
      }
    }
    // Clipped pixels read alike from either byte, which hides a wrong guess until they end.
    boolean startsInMidSample =
        found.words() == Confidence.GUESS
            && found.layout() == RawLayout.WORDS
            && capture.layout == RawLayout.WORDS
            && ((int) found.start() + capture.missed) % (capture.bytesPerPixel / columns) != 0;
    wordsRight &= !startsInMidSample;
    Loss loss = wordsRight ? loss(capture, decoded, codes, coloursRight) : Loss.MISREAD;
    String story = capture + ": " + found + " " + decoded.warnings();
    return new DecodeTrial(
        seed, found.words(), wordsRight, found.colours(), coloursRight, loss, story);
  }

  private static Loss loss(SeededCapture capture, Decoded decoded, int[] codes, boolean inOrder) {
    boolean warned = decoded.warnings().stream().anyMatch(text -> text.contains("check them"));
    boolean near =
        decoded.slips().size() == 1
            && Math.abs(decoded.slips().get(0).offset() - capture.lostAt)
                <= (long) NEAR_PIXELS * capture.bytesPerPixel;
    if (capture.lost % capture.bytesPerPixel == 0) {
      return !decoded.slips().isEmpty() ? Loss.INVENTED : warned ? Loss.NONE_BUT_WARNED : Loss.NONE;
    }
    if (!inOrder) {
      return Loss.MISREAD;
    }
    double error = errorAtTheEnd(capture, codes);
    if (error == 0 && !decoded.slips().isEmpty()) {
      return near ? Loss.REPAIRED : Loss.REPAIRED_ROUGHLY;
    }
    if (warned || !decoded.slips().isEmpty()) {
      return Loss.WARNED;
    }
    return error < 0.01 ? Loss.HARMLESS : Loss.MISSED;
  }

  /** The mean error of the last pixels, as a share of full scale. */
  private static double errorAtTheEnd(SeededCapture capture, int[] codes) {
    int length = Math.min(codes.length, 32 * capture.columns);
    double sum = 0;
    for (int i = 1; i <= length; i++) {
      sum += Math.abs(codes[codes.length - i] - capture.codes[capture.codes.length - i]);
    }
    return sum / length / (capture.state.chip().name().equals("WM8146") ? 4095 : 65_535);
  }
}
