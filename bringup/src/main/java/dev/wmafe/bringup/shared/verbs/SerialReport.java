package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.Chip;
import dev.wmafe.Finding;
import dev.wmafe.bringup.shared.command.Columns;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.imaging.shared.LimitCheck;
import dev.wmafe.imaging.shared.LimitCheck.Verdict;
import dev.wmafe.imaging.shared.Oddity;
import dev.wmafe.imaging.shared.SerialTrace;
import dev.wmafe.imaging.shared.Sightings;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Numbers;
import dev.wmafe.shared.text.Quantity;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Words what a capture of the serial port shows for one chip, as findings, text and JSON. */
final class SerialReport {
  private static final String HOW_TO_STATE_A_RATE =
      "give the analyser's rate in a first line such as '; Samplerate: 1 GHz' (in a VCD, '$comment"
          + " Sampled at 1 GHz $end')";

  private final SerialTrace trace;
  private final Chip<?> chip;
  private final List<LimitCheck> checks;
  private final List<Finding> findings = new ArrayList<>();

  SerialReport(SerialTrace trace, Chip<?> chip) {
    this.trace = trace;
    this.chip = chip;
    checks = trace.check(chip.timing());
    withVerdict(Verdict.BROKEN).forEach(check -> findings.add(finding(check)));
    withVerdict(Verdict.UNCHECKED).forEach(check -> suspicion(check).ifPresent(findings::add));
    for (Oddity oddity : Oddity.values()) {
      if (trace.seen(oddity).any()) {
        finding(oddity, trace.seen(oddity)).ifPresent(findings::add);
      }
    }
  }

  /** The generic chip's limits are other parts', so nothing proves an error of its own. */
  private Finding.Severity errorIf(boolean proved) {
    return proved && chip.hasMap() ? Finding.Severity.ERROR : Finding.Severity.WARNING;
  }

  /** An error is proved by the capture. A warning is what it leaves in doubt. */
  List<Finding> findings() {
    return findings;
  }

  int errors() {
    return (int) findings.stream().filter(Finding::isError).count();
  }

  /** Whether the chip may have been given other writes than those that were decoded. */
  boolean isInDoubt() {
    return errors() > 0
        || trace.seen(Oddity.SDI_ON_THE_EDGE).any()
        || trace.seen(Oddity.SHORT).any()
        || trace.seen(Oddity.UNLATCHED).any()
        || trace.seen(Oddity.ODD_LENGTH).any();
  }

  /** Whether every rule of the serial port was checked, and none is broken or in doubt. */
  boolean isClean() {
    return findings.isEmpty() && unchecked().isEmpty();
  }

  private List<LimitCheck> withVerdict(Verdict verdict) {
    return checks.stream().filter(check -> check.verdict() == verdict).toList();
  }

  private Finding finding(LimitCheck check) {
    boolean readBack = check.limit().isForReadBack();
    return new Finding(
        errorIf(!readBack),
        "serial-timing",
        check.limit().symbol(),
        check.limit().description()
            + " is "
            + nanos(check.worst())
            + (check.tolerance() > 0 ? " (to within " + nanos(check.tolerance()) + ") " : " ")
            + place(check.breaches())
            + limitClause(check)
            + (chip.hasMap() ? ". It is too short " : ". It is shorter ")
            + (check.tolerance() > 0 ? "at least " : "")
            + Numbers.count(check.breaches().count(), "time")
            + ". "
            + (chip.hasMap() ? remedy(check) : "Look up this part's own limit."));
  }

  /** An inferred resolution may be far coarser than the true one, and so hide a plain fault. */
  private Optional<Finding> suspicion(LimitCheck check) {
    if (!trace.isResolutionInferred() || check.worst() <= 0 || check.worst() >= check.least()) {
      return Optional.empty();
    }
    return warning(
        "serial-timing",
        check.limit().symbol(),
        check.limit().description()
            + " measures "
            + nanos(check.worst())
            + " "
            + place(check.breaches())
            + limitClause(check)
            + ". It looks too short, but the inferred sample rate cannot prove that.");
  }

  private String limitClause(LimitCheck check) {
    return (chip.hasMap()
            ? ", and the least that a " + chip + " needs is "
            : ", and the slowest limit that we know is ")
        + nanos(check.least())
        + " ("
        + check.limit().symbol()
        + ")";
  }

  private static String remedy(LimitCheck check) {
    return switch (check.limit()) {
      case SCK_PERIOD, SCK_HIGH, SCK_LOW -> "Slow SCK down.";
      case SDI_SET_UP, SDI_HOLD, SDI_SET_UP_OR_HOLD ->
          "The chip may have taken other bits than those decoded. Change SDI as SCK falls.";
      case SCK_TO_SEN, SEN_TO_SCK, SEN_WIDTH -> "Wait longer there.";
      case SEN_TO_SDO, SCK_TO_SDO ->
          "A host that samples SDO as SCK rises may read wrong bits. Read more slowly.";
    };
  }

  private Optional<Finding> finding(Oddity oddity, Sightings seen) {
    String first = (seen.count() > 1 ? ", first " : ", ") + place(seen);
    return switch (oddity) {
      case PADDED -> Optional.empty();
      case SHORT -> Optional.of(shortFrames());
      case ODD_LENGTH ->
          warning(
              "frame-length",
              "SCK",
              "Neither 14 clocks nor two or three bytes were sent in "
                  + Numbers.count(seen.count(), "frame")
                  + first
                  + ", which has "
                  + seen.clocks()
                  + ". The chip keeps the last 14 bits. Look for a stray clock, or a SEN pulse"
                  + " that is missing or too short for the capture.");
      case UNLATCHED ->
          warning(
              "unlatched-frame",
              "SEN",
              "The capture ends with "
                  + seen.clocks()
                  + " clocks that no SEN pulse follows, so they write nothing. If it was cut"
                  + " short, capture for longer.");
      case SCK_DURING_SEN ->
          Optional.of(
              new Finding(
                  errorIf(true),
                  "sck-during-sen",
                  "SEN",
                  "SCK and SEN are high together "
                      + Numbers.count(seen.count(), "time")
                      + first
                      + ". Keep SCK low through the whole SEN pulse."));
      case SDI_ON_THE_EDGE ->
          warning(
              "bits-in-doubt",
              "SDI",
              "The decoded bits of "
                  + Numbers.count(seen.count(), "frame")
                  + " are in doubt, first in frame "
                  + seen.frame()
                  + ": SDI changes "
                  + (isExact() ? "on SCK's rising edge" : "in the same sample as SCK rises")
                  + ". The new level was decoded, and the chip may have taken the old.");
    };
  }

  /** For a capture that has some. */
  Finding shortFrames() {
    Sightings seen = trace.seen(Oddity.SHORT);
    boolean proved = (chip.hasMap() || isExact()) && trace.provesShortFrames(chip.timing());
    return new Finding(
        errorIf(proved),
        "frame-length",
        "SEN",
        Numbers.count(seen.count(), "SEN pulse")
            + " came after fewer than 14 clocks, and cannot be read. The first has "
            + seen.clocks()
            + (", " + at(seen) + beside(seen)).replaceFirst(",? $", "")
            + (proved
                ? ". Send 14 clocks or more before each pulse."
                : ". Either the frame is short, or the capture started late or missed clocks."));
  }

  /** A short frame has no number of its own. */
  private String beside(Sightings seen) {
    if (trace.frames().isEmpty()) {
      return "";
    }
    return seen.frame() > 1 ? "after frame " + (seen.frame() - 1) : "before frame 1";
  }

  private static Optional<Finding> warning(String rule, String subject, String message) {
    return Optional.of(new Finding(Finding.Severity.WARNING, rule, subject, message));
  }

  private boolean isExact() {
    return trace.resolution().orElse(1) == 0;
  }

  private String place(Sightings seen) {
    int last = trace.frames().size();
    if (last == 0) {
      return at(seen) + "outside any whole frame";
    }
    return at(seen) + (seen.frame() > last ? "after frame " + last : "in frame " + seen.frame());
  }

  private String at(Sightings seen) {
    if (trace.seconds(seen).isEmpty()) {
      return "";
    }
    double seconds = trace.seconds(seen).getAsDouble();
    int power = seconds >= 1 ? 0 : seconds >= 1e-3 ? 1 : seconds >= 1e-6 ? 2 : 3;
    return "at "
        + Quantity.plain(seconds * Math.pow(1000, power), 12 - 2 * power)
        + List.of(" s ", " ms ", " us ", " ns ").get(power);
  }

  private static String nanos(long picos) {
    return Quantity.plain(picos / 1000.0, 12) + " ns";
  }

  /** A row for each limit, unless there is no time base. */
  List<String> table() {
    if (trace.resolution().isEmpty()) {
      return List.of();
    }
    Columns columns =
        new Columns()
            .add(
                "Serial timing, "
                    + (isExact() ? "exact" : "to within " + resolution())
                    + (trace.isResolutionInferred() ? " (inferred)" : ""),
                chip.hasMap() ? "Least" : "Slowest known",
                "Shortest",
                "Verdict");
    for (LimitCheck check : checks) {
      if (check.verdict() != Verdict.ABSENT || !check.limit().isForReadBack()) {
        columns.add(
            check.limit().description() + " (" + check.limit().symbol() + ")",
            nanos(check.least()),
            check.worst() < 0 ? "" : nanos(check.worst()),
            switch (check.verdict()) {
              case MET -> "met";
              case BROKEN -> chip.hasMap() ? "broken" : "shorter";
              case EITHER -> chip.hasMap() ? "may be broken" : "may be shorter";
              case ABSENT -> "does not occur";
              case UNCHECKED -> "not checked: needs " + samplesASecond(rateNeeded(check));
            });
      }
    }
    return columns.lines();
  }

  /** A sentence on leading padding, if there is any and it does not look to be trailing. */
  Optional<String> padding() {
    Sightings seen = trace.seen(Oddity.PADDED);
    return seen.any() && Padding.atTheWrongEnd(trace.twoByteWords(), chip).isEmpty()
        ? Optional.of(
            "Leading padding in "
                + Numbers.count(seen.count(), "frame")
                + (chip.hasMap() ? " is accepted: frame " : " is taken to be harmless: frame ")
                + seen.frame()
                + " has "
                + seen.clocks()
                + (chip.hasMap() ? " clocks, and the chip keeps" : " clocks, and known chips keep")
                + " the last 14 bits.")
        : Optional.empty();
  }

  /** A sentence on the limits that the capture cannot show, if there are any. */
  Optional<String> unchecked() {
    List<LimitCheck> unchecked = withVerdict(Verdict.UNCHECKED);
    if (trace.resolution().isEmpty()) {
      return Optional.of(
          "Serial timing was not checked: the capture has no time base. Export it with its times"
              + " or, if it has a row for each sample, "
              + HOW_TO_STATE_A_RATE
              + ".");
    }
    if (unchecked.isEmpty()) {
      return Optional.empty();
    }
    String needed =
        samplesASecond(
            unchecked.stream().mapToDouble(SerialReport::rateNeeded).max().orElseThrow());
    boolean inferred = trace.isResolutionInferred();
    return Optional.of(
        "Not checked: "
            + unchecked.stream()
                .map(check -> check.limit().symbol())
                .collect(Collectors.joining(", "))
            + (inferred
                ? ". " + inference()
                : ". The capture knows its times to within " + resolution())
            + (trace.mayHaveMissedPulses() ? ", and it may have missed pulses" : "")
            + (inferred
                ? ". If it was sampled faster, " + HOW_TO_STATE_A_RATE + ". If not, sample at "
                : ". Sample at ")
            + needed
            + " or more.");
  }

  /** A sentence on how far the timing was checked, unless wholly and at a stated rate. */
  Optional<String> coverage() {
    return unchecked()
        .or(
            () ->
                trace.isResolutionInferred() && !isExact()
                    ? Optional.of(inference() + ".")
                    : Optional.empty());
  }

  private String inference() {
    return "The capture states no sample rate. The slowest that fits was inferred, which gives its"
        + " times to within "
        + resolution();
  }

  private String resolution() {
    return nanos((long) trace.resolution().orElseThrow());
  }

  private static double rateNeeded(LimitCheck check) {
    return BigDecimal.valueOf(1e12 / check.resolutionNeeded())
        .round(new MathContext(2, RoundingMode.CEILING))
        .doubleValue();
  }

  private static String samplesASecond(double rate) {
    return Quantity.plain(rate / 1e6, 2) + " MS/s";
  }

  Json json() {
    OptionalDouble resolution = trace.resolution();
    Json json =
        new Json()
            .put("resolution_ns", resolution.isPresent() ? resolution.getAsDouble() / 1000 : null)
            .put("resolution_inferred", trace.isResolutionInferred())
            .put("all_checked", unchecked().isEmpty())
            .put("limits", Json.each(checks, this::json));
    for (Oddity oddity : Oddity.values()) {
      Sightings seen = trace.seen(oddity);
      json.put(
          Names.of(oddity),
          seen.any()
              ? new Json()
                  .put("count", seen.count())
                  .put("time_ns", timeNanos(seen))
                  .put("frame", seen.frame())
                  .put("clocks", seen.clocks())
              : null);
    }
    return json;
  }

  private Json json(LimitCheck check) {
    boolean measured = check.worst() >= 0;
    boolean needsARate = check.verdict() == Verdict.UNCHECKED && trace.resolution().isPresent();
    return new Json()
        .put("symbol", check.limit().symbol())
        .put("verdict", Names.of(check.verdict()))
        .put("least_ns", check.least() / 1000.0)
        .put("worst_ns", measured ? check.worst() / 1000.0 : null)
        .put("time_ns", measured ? timeNanos(check.breaches()) : null)
        .put("frame", measured ? check.breaches().frame() : null)
        .put("count", check.breaches().count())
        .put("sample_rate_needed_hz", needsARate ? Math.round(rateNeeded(check)) : null);
  }

  private @Nullable Double timeNanos(Sightings seen) {
    OptionalDouble seconds = trace.seconds(seen);
    return seconds.isPresent() ? Math.rint(seconds.getAsDouble() * 1e12) / 1000 : null;
  }
}
