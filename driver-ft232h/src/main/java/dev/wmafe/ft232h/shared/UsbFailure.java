package dev.wmafe.ft232h.shared;

import dev.wmafe.AfeException;

/** A USB transfer that did not complete. */
public final class UsbFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** How it ended. */
  public enum Status {
    TIMEOUT,
    STALL,
    NO_DEVICE,
    OTHER
  }

  private final Status status;

  public UsbFailure(Status status, String detail) {
    super(detail);
    this.status = status;
  }

  public Status status() {
    return status;
  }

  public AfeException explain(String bridge) {
    return switch (status) {
      case NO_DEVICE ->
          new AfeException(
              AfeException.Kind.UNPLUGGED,
              bridge
                  + " was unplugged, or lost its power. Plug it in again, then restore or reset the"
                  + " chip.",
              this);
      case TIMEOUT ->
          new AfeException(
              AfeException.Kind.TIMEOUT,
              bridge
                  + " timed out: "
                  + getMessage()
                  + ". Try again; if it keeps happening, replug it or change the cable or hub.",
              this);
      case STALL, OTHER ->
          new AfeException(
              AfeException.Kind.BRIDGE,
              bridge
                  + " failed a USB transfer: "
                  + getMessage()
                  + ". Try again; if it keeps happening, replug it or change the cable or hub.",
              this);
    };
  }
}
