package dev.wmafe.imaging.shared;

/**
 * What a capture shows of one serial limit. Lengths are in picoseconds.
 *
 * @param least what the chip needs
 * @param worst the shortest that was measured, or -1 if none was
 * @param tolerance how far from that the true length can be
 * @param breaches how many are proved too short, and where the worst ends
 * @param resolutionNeeded what would settle an unchecked limit, if the worst is as it seems
 */
public record LimitCheck(
    SerialLimit limit,
    Verdict verdict,
    long least,
    long worst,
    long tolerance,
    Sightings breaches,
    long resolutionNeeded) {
  /** What is proved. */
  public enum Verdict {
    MET,
    BROKEN,
    /** SDI's set-up or its hold time is broken, and this may be the one. */
    EITHER,
    /** The capture is too coarse to tell, or has no time base. */
    UNCHECKED,
    /** No such interval occurs, so nothing could break the limit. */
    ABSENT
  }
}
