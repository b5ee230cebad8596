package dev.wmafe.internal.table;

import dev.wmafe.AfeException;
import dev.wmafe.Clocks;
import dev.wmafe.Finding;
import dev.wmafe.Frequency;
import dev.wmafe.modes.Mode;
import dev.wmafe.shared.rules.MclkRange;
import dev.wmafe.shared.text.Quantity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Whether clocks suit any of some modes, and which clocks nearby would. */
record ClockLimits(String chip, List<Mode> modes, double slowestPixelRate) {
  private static final double ROUNDING = 1.003;

  Optional<Mode> modeFor(Clocks clocks) {
    return modes.stream().filter(mode -> mode.runsAt(clocks.ratio().orElse(0))).findFirst();
  }

  /** The first thing that is wrong with the clocks. */
  Optional<Finding> check(Clocks clocks) {
    List<Mode> possible = modeFor(clocks).map(List::of).orElse(modes);
    String where =
        "the "
            + chip
            + "'s "
            + (possible.size() == 1 ? "mode " + possible.get(0).number() + " " : "");
    Frequency mclkLimit = fastest(possible, Mode::fastestMclk);
    if (clocks.mclk().filter(mclk -> mclk.hertz() > mclkLimit.hertz()).isPresent()) {
      return error(
          "mclk-range",
          "mclk",
          "An MCLK of "
              + clocks.mclk().get()
              + " is above "
              + where
              + "limit of "
              + mclkLimit
              + ".",
          clocks);
    }
    if (clocks.pixelRate().isEmpty()) {
      return Optional.empty();
    }
    Frequency rate = clocks.pixelRate().get();
    if (clocks.mclk().isPresent() && modeFor(clocks).isEmpty()) {
      String ratio = Quantity.plain(clocks.mclk().get().hertz() / rate.hertz(), 4);
      String allowed =
          modes.stream()
              .map(Mode::ratio)
              .distinct()
              .sorted()
              .map(String::valueOf)
              .collect(Collectors.joining(", "));
      return error(
          "clock-ratio",
          "pixel_rate",
          "These clocks give "
              + ratio
              + " MCLK periods a pixel, where the "
              + chip
              + " needs "
              + allowed
              + (modes.stream().anyMatch(Mode::usesBothEdges)
                  ? " or a higher whole number."
                  : modes.stream().anyMatch(mode -> mode.runsAt(10))
                      ? " or a higher even number."
                      : "."),
          clocks);
    }
    Frequency rateLimit = fastest(possible, Mode::fastestPixelRate);
    if (rate.hertz() > rateLimit.hertz() * ROUNDING) {
      return error(
          "pixel-rate-range",
          "pixel_rate",
          "A pixel rate of " + rate + " is above " + where + "limit of " + rateLimit + ".",
          clocks);
    }
    if (rate.hertz() < slowestPixelRate) {
      return error(
          "pixel-rate-range",
          "pixel_rate",
          "A pixel rate of "
              + rate
              + " is below the "
              + chip
              + "'s minimum of "
              + new Frequency(slowestPixelRate)
              + ".",
          clocks);
    }
    return Optional.empty();
  }

  /**
   * The master clocks at which each mode gives a pixel rate, slowest first. Throws if none does.
   */
  List<MclkRange> mclksFor(Frequency rate) {
    List<Mode> byRatio = modes.stream().sorted(Comparator.comparingInt(Mode::ratio)).toList();
    List<MclkRange> ranges = new ArrayList<>();
    for (Mode mode : byRatio) {
      // A rate that is rounded up, as 6.67MHz is for a sixth of 40MHz, gets the limit itself.
      Frequency lowest = cappedMclk(mode, rate, mode.ratio());
      Clocks clocks = Clocks.of(lowest, rate);
      if (modeFor(clocks).equals(Optional.of(mode)) && check(clocks).isEmpty()) {
        int highest = highestRatio(mode, rate);
        ranges.add(
            new MclkRange(mode, lowest, cappedMclk(mode, rate, highest), highest, ratioStep(mode)));
      }
    }
    if (ranges.isEmpty()) {
      boolean tooSlow = rate.hertz() < slowestPixelRate;
      Frequency limit =
          tooSlow ? new Frequency(slowestPixelRate) : fastest(modes, Mode::fastestPixelRate);
      throw AfeException.invalid(
          "No MCLK fits. A pixel rate of "
              + rate
              + (tooSlow ? " is below the " : " is above the ")
              + chip
              + (tooSlow ? "'s minimum of " : "'s limit of ")
              + limit
              + (tooSlow ? ". " : " for this sensor, colour and timing. ")
              + nearest(
                  Clocks.of(cappedMclk(byRatio.get(0), limit, byRatio.get(0).ratio()), limit)));
    }
    return ranges;
  }

  private static Frequency cappedMclk(Mode mode, Frequency rate, int ratio) {
    return new Frequency(Math.min(rate.hertz() * ratio, mode.fastestMclk().hertz()));
  }

  private static int highestRatio(Mode mode, Frequency rate) {
    int step = ratioStep(mode);
    int most = (int) (mode.fastestMclk().hertz() / rate.hertz() + 1e-9) / step * step;
    return mode.runsAt(most) ? most : mode.ratio();
  }

  private static int ratioStep(Mode mode) {
    return mode.usesBothEdges() ? 1 : 2;
  }

  private static Frequency fastest(List<Mode> modes, Function<Mode, Frequency> limit) {
    return modes.stream()
        .map(limit)
        .max(Comparator.comparingDouble(Frequency::hertz))
        .orElseThrow();
  }

  private Optional<Finding> error(String rule, String subject, String problem, Clocks clocks) {
    return Optional.of(Row.error(rule, subject, problem + " " + nearest(clocks)));
  }

  /**
   * The nearest clocks that work: keeping MCLK if possible, and keeping the pixel rate if possible.
   */
  String nearest(Clocks clocks) {
    if (clocks.mclk().isEmpty() || clocks.pixelRate().isEmpty()) {
      return "Bring it within that limit.";
    }
    double mclk = clocks.mclk().get().hertz();
    double rate = clocks.pixelRate().get().hertz();
    List<Choice> sameMclk = new ArrayList<>();
    List<Choice> sameRate = new ArrayList<>();
    List<Choice> limits = new ArrayList<>();
    for (Mode mode : modes) {
      double limit = mode.fastestMclk().hertz();
      int step = ratioStep(mode);
      double below =
          step * Math.floor(Math.min(mclk, limit) / Math.max(rate, slowestPixelRate) / step);
      for (double ratio :
          mode.runsAt(10)
              ? new double[] {Math.max(mode.ratio(), below), Math.max(mode.ratio(), below + step)}
              : new double[] {mode.ratio()}) {
        sameMclk.add(new Choice(mode, mclk, mclk / ratio));
        sameRate.add(new Choice(mode, rate * ratio, rate));
        double reachable = Math.max(slowestPixelRate, Math.min(rate, limit / ratio));
        limits.add(new Choice(mode, reachable * ratio, reachable));
      }
    }
    List<Choice> offers =
        Stream.concat(best(sameMclk, mclk, rate), best(sameRate, mclk, rate)).toList();
    return "Nearest: "
        + (offers.isEmpty() ? best(limits, mclk, rate) : offers.stream())
            .map(Choice::toString)
            .distinct()
            .collect(Collectors.joining(", or "))
        + ".";
  }

  private Stream<Choice> best(List<Choice> choices, double mclk, double rate) {
    return choices.stream()
        .filter(
            choice ->
                choice.mclk <= choice.mode.fastestMclk().hertz() + 1
                    && choice.rate >= slowestPixelRate)
        .min(
            Comparator.<Choice>comparingDouble(choice -> Math.abs(Math.log(choice.rate / rate)))
                .thenComparingDouble(choice -> Math.abs(Math.log(choice.mclk / mclk))))
        .stream();
  }

  private record Choice(Mode mode, double mclk, double rate) {
    @Override
    public String toString() {
      return "mode "
          + mode.number()
          + " with MCLK "
          + new Frequency(mclk)
          + " and pixel rate "
          + new Frequency(rate);
    }
  }
}
