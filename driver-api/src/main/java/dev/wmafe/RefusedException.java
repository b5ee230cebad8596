package dev.wmafe;

import java.util.List;

/**
 * A change that the datasheet forbids. Nothing was written, and {@link WriteOption#FORCE} would
 * send it. Its kind is {@link Kind#INVALID}.
 */
public final class RefusedException extends AfeException {
  private static final long serialVersionUID = 1;

  private final transient List<Finding> findings;

  /** A refusal for these findings. */
  public RefusedException(String message, List<Finding> findings) {
    super(Kind.INVALID, message);
    this.findings = List.copyOf(findings);
  }

  /** Each rule that the change would break. */
  public List<Finding> findings() {
    return findings;
  }
}
