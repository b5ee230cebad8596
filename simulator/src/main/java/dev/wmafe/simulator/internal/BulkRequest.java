package dev.wmafe.simulator.internal;

import dev.wmafe.simulator.Transfer.Status;
import java.io.ByteArrayOutputStream;
import org.jspecify.annotations.Nullable;

/** One bulk transfer in a {@link BulkScheduler}, and how far it has got. */
public final class BulkRequest {
  private static final byte[] NOTHING = {};

  public final int endpoint;
  final byte[] outgoing;
  final int length;
  final ByteArrayOutputStream incoming = new ByteArrayOutputStream();

  /** How it ends once it has moved all that it is going to. */
  final Status ending;

  int payloadAllowed;
  int sent;
  long startsAt;
  long endedAt;
  @Nullable Status status;

  private BulkRequest(
      int endpoint, byte[] outgoing, int length, int payloadAllowed, Status ending) {
    this.endpoint = endpoint;
    this.outgoing = outgoing;
    this.length = length;
    this.payloadAllowed = payloadAllowed;
    this.ending = ending;
  }

  public static BulkRequest in(int endpoint, int capacity, int maxPayload) {
    return new BulkRequest(endpoint, NOTHING, capacity, maxPayload, Status.OK);
  }

  public static BulkRequest out(int endpoint, byte[] data, int length, Status ending) {
    return new BulkRequest(endpoint, data, length, 0, ending);
  }

  /** One that moves nothing, and ends like this when its turn comes. */
  public static BulkRequest refused(int endpoint, Status ending) {
    return new BulkRequest(endpoint, NOTHING, 0, 0, ending);
  }

  public boolean isIn() {
    return (endpoint & 0x80) != 0;
  }

  /** A request that was withdrawn before its end has timed out. */
  public Status status() {
    return status == null ? Status.TIMEOUT : status;
  }

  public int sent() {
    return sent;
  }

  public byte[] received() {
    return incoming.toByteArray();
  }

  boolean hasNothingToMove() {
    return isIn() ? length < FtdiChannel.STATUS_BYTES : length == 0;
  }
}
