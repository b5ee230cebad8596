package dev.wmafe.simulator;

import dev.wmafe.simulator.internal.BulkRequest;

/** The outcome of one USB transfer. Immutable. */
public final class Transfer {
  /** How a transfer ended. */
  public enum Status {
    /** It completed. */
    OK,
    /** Its time ran out; some bytes may have moved. */
    TIMEOUT,
    /** The endpoint is halted, or the request is not supported. */
    STALL,
    /** The device is unplugged. */
    NO_DEVICE
  }

  private static final byte[] NOTHING = {};

  private final Status status;
  private final int length;
  private final byte[] data;

  private Transfer(Status status, int length, byte[] data) {
    this.status = status;
    this.length = length;
    this.data = data;
  }

  static Transfer sent(Status status, int length) {
    return new Transfer(status, length, NOTHING);
  }

  static Transfer received(Status status, byte[] data) {
    return new Transfer(status, data.length, data);
  }

  static Transfer of(BulkRequest request) {
    return request.isIn()
        ? received(request.status(), request.received())
        : sent(request.status(), request.sent());
  }

  /** How it ended. */
  public Status status() {
    return status;
  }

  /** The number of bytes moved, also after a timeout. */
  public int length() {
    return length;
  }

  /** A copy of the bytes received, status bytes included; empty for a write. */
  public byte[] data() {
    return data.clone();
  }

  @Override
  public String toString() {
    return status + ", " + length + " bytes";
  }
}
