package dev.wmafe;

/**
 * Something that the datasheet forbids or that cannot be meant.
 *
 * @param severity whether it is refused
 * @param rule a stable name for the rule, such as {@code reserved-code}
 * @param subject the field concerned, or a register's address such as {@code 0x02}, or a clock
 * @param message what is wrong and what to change
 */
public record Finding(Severity severity, String rule, String subject, String message) {
  /** How serious a finding is. */
  public enum Severity {
    /** The datasheet forbids it. Refused unless forced. */
    ERROR,
    /** Allowed, but it has no effect. */
    WARNING
  }

  /** Whether the datasheet forbids it. */
  public boolean isError() {
    return severity == Severity.ERROR;
  }

  @Override
  public String toString() {
    return (isError() ? "error: " : "warning: ") + message;
  }
}
