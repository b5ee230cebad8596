package dev.wmafe.shared.converter;

/**
 * The range in which a figure of a good part lies.
 *
 * @param ours whether this project chose it, because the datasheet gives a typical figure or none
 */
public record Limit(double lowest, double highest, boolean ours) {
  /** A datasheet's three columns, as factors of the typical figure. */
  public static Limit ratio(double min, double typical, double max) {
    return new Limit(min / typical, max / typical, false);
  }

  /** Our own factors, this fraction either side of 1. */
  public static Limit ourRatio(double fraction) {
    return new Limit(1 - fraction, 1 + fraction, true);
  }

  public static Limit eitherWay(double most) {
    return new Limit(-most, most, false);
  }

  public static Limit oursEitherWay(double most) {
    return new Limit(-most, most, true);
  }

  /** For the product of two positive figures. */
  public Limit times(Limit other) {
    return new Limit(lowest * other.lowest, highest * other.highest, ours || other.ours);
  }

  /** For the quotient of two positive figures. */
  public Limit over(Limit other) {
    return new Limit(lowest / other.highest, highest / other.lowest, ours || other.ours);
  }

  public Limit times(double factor) {
    return new Limit(lowest * factor, highest * factor, ours);
  }

  public Limit widenedBy(double margin) {
    return new Limit(lowest - margin, highest + margin, ours);
  }

  public boolean holds(double value) {
    return value >= lowest && value <= highest;
  }
}
