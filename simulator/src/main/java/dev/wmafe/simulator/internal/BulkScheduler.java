package dev.wmafe.simulator.internal;

import dev.wmafe.simulator.Transfer.Status;
import dev.wmafe.simulator.shared.datasheets.Picos;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The host controller: it gives the bus to each endpoint in turn, a packet at a time. A packet's
 * bytes change hands at its end, so a buffer has no more room until then.
 */
public final class BulkScheduler {
  /** One high-speed microframe, which a submission and a completion each take. */
  public static final long TURNAROUND = 125 * Picos.MICRO;

  /** 42.7 MB/s, about the best that has been measured with these chips. */
  private static final long HIGH_SPEED_PACKET_TIME = 12 * Picos.MICRO;

  /** Nineteen to a frame. */
  private static final long FULL_SPEED_PACKET_TIME = Picos.MILLI / 19;

  /** One endpoint's transfers, in order. */
  private static final class Pipe {
    final FtdiChannel channel;
    final int endpoint;
    final ArrayDeque<BulkRequest> requests = new ArrayDeque<>();
    long lastPacketAt;

    Pipe(FtdiChannel channel, int endpoint) {
      this.channel = channel;
      this.endpoint = endpoint;
    }
  }

  private final FtdiCore core;
  private final int packetSize;
  private final List<Pipe> pipes = new ArrayList<>();
  private final ArrayDeque<BulkRequest> completions = new ArrayDeque<>();
  private int pending;
  private int turn;
  private @Nullable Pipe onTheBus;
  private int packetPayload;
  private long packetEnds;

  BulkScheduler(FtdiCore core, int packetSize) {
    this.core = core;
    this.packetSize = packetSize;
  }

  public boolean isIdle() {
    return pending == 0;
  }

  public void submit(BulkRequest request) {
    enqueue(request, core.now() + TURNAROUND);
  }

  /** Has every submission take effect now, as a control transfer cannot overtake one. */
  public void startSubmissions() {
    for (Pipe pipe : pipes) {
      for (BulkRequest request : pipe.requests) {
        request.startsAt = Math.min(request.startsAt, core.now());
      }
    }
  }

  /** Serves a blocking transfer beside the queued ones, until its end or the deadline. */
  public void await(BulkRequest request, long deadline) {
    Pipe pipe = enqueue(request, core.now());
    try {
      run(deadline, () -> request.status != null);
    } finally {
      if (request.status == null && request.equals(pipe.requests.peek())) {
        landPacket();
      }
      pending -= pipe.requests.remove(request) ? 1 : 0;
      completions.remove(request);
    }
  }

  /** Lets time pass until there is a completion to take, or the deadline. */
  public @Nullable BulkRequest reap(long deadline) {
    run(deadline, () -> !completions.isEmpty());
    BulkRequest first = completions.peek();
    long ready = first == null ? Picos.FOREVER : first.endedAt + TURNAROUND;
    core.runUntil(Math.max(core.now(), Math.min(ready, deadline)));
    return ready <= core.now() ? completions.poll() : null;
  }

  public void cancel(int endpoint) {
    Pipe pipe = pipe(endpoint);
    if (pipe.equals(onTheBus)) {
      landPacket();
    }
    pending -= pipe.requests.size();
    pipe.requests.clear();
    completions.removeIf(request -> request.endpoint == endpoint);
  }

  /** The packet under way arrives now, ahead of whatever is about to change the chip. */
  public void landPacket() {
    Pipe pipe = onTheBus;
    if (pipe == null) {
      return;
    }
    onTheBus = null;
    pipe.lastPacketAt = core.now();
    BulkRequest request = pipe.requests.getFirst();
    boolean last;
    if (request.isIn()) {
      int payload = pipe.channel.sendPacket(request.incoming, request.length, packetPayload);
      request.payloadAllowed -= payload;
      last =
          payload < packetSize - FtdiChannel.STATUS_BYTES
              || request.length - request.incoming.size() < FtdiChannel.STATUS_BYTES;
    } else {
      pipe.channel.takePacket(request.outgoing, request.sent, packetPayload);
      request.sent += packetPayload;
      last = request.sent == request.length;
    }
    if (last) {
      complete(pipe, request.ending);
    }
  }

  void failAll(Status status) {
    landPacket();
    for (Pipe pipe : pipes) {
      while (!pipe.requests.isEmpty()) {
        complete(pipe, status);
      }
    }
  }

  /** Stops early once nothing is queued, or it is done. */
  void run(long end, BooleanSupplier done) {
    while (pending > 0 && !done.getAsBoolean()) {
      long next = onTheBus == null ? startPacket() : packetEnds;
      if (next == Picos.FOREVER && end == Picos.FOREVER) {
        return;
      }
      core.runChannelsUntil(Math.min(next, end));
      if (next > end) {
        return;
      }
      if (onTheBus != null) {
        landPacket();
      }
    }
  }

  /** Starts a packet if an endpoint is ready. Returns the time of the next thing to do. */
  private long startPacket() {
    long now = core.now();
    // An engine must first see the packet that has just landed.
    core.runChannelsUntil(now);
    long wake = Picos.FOREVER;
    for (int i = 0; i < pipes.size(); i++) {
      turn = (turn + 1) % pipes.size();
      Pipe pipe = pipes.get(turn);
      BulkRequest request = pipe.requests.peek();
      if (request != null) {
        long next = request.startsAt > now ? request.startsAt : serve(pipe, request);
        if (onTheBus != null || next == now) {
          return next;
        }
        wake = Math.min(wake, next);
      }
    }
    return wake;
  }

  private long serve(Pipe pipe, BulkRequest request) {
    long now = core.now();
    if (request.hasNothingToMove() || core.isHalted(pipe.endpoint)) {
      complete(pipe, core.isHalted(pipe.endpoint) ? Status.STALL : request.ending);
      return now;
    }
    FtdiChannel channel = pipe.channel;
    if (!request.isIn()) {
      int size = Math.min(packetSize, request.length - request.sent);
      return channel.hasRoomFor(size) ? occupyBus(pipe, size, size) : channel.nextEngineStep();
    }
    int most = Math.min(packetSize - FtdiChannel.STATUS_BYTES, request.payloadAllowed);
    long timerExpiry =
        Math.max(request.startsAt, pipe.lastPacketAt) + channel.latencyMillis() * Picos.MILLI;
    if (now < timerExpiry && !channel.hasPacket(most)) {
      return Math.min(timerExpiry, channel.nextChanceOfPacket(most));
    }
    int payload = channel.claimPayload(most);
    return occupyBus(pipe, payload, payload + FtdiChannel.STATUS_BYTES);
  }

  /** Tokens and handshakes cost as much as an eighth of a full packet. */
  private long occupyBus(Pipe pipe, int payload, int size) {
    long fullTime = packetSize == 512 ? HIGH_SPEED_PACKET_TIME : FULL_SPEED_PACKET_TIME;
    int overhead = packetSize / 8;
    onTheBus = pipe;
    packetPayload = payload;
    packetEnds = core.now() + fullTime * (size + overhead) / (packetSize + overhead);
    return packetEnds;
  }

  private Pipe enqueue(BulkRequest request, long startsAt) {
    Pipe pipe = pipe(request.endpoint);
    request.startsAt = startsAt;
    pipe.requests.add(request);
    pending++;
    return pipe;
  }

  private void complete(Pipe pipe, Status status) {
    BulkRequest request = pipe.requests.removeFirst();
    pending--;
    request.status = status;
    request.endedAt = core.now();
    completions.add(request);
  }

  private Pipe pipe(int endpoint) {
    for (Pipe pipe : pipes) {
      if (pipe.endpoint == endpoint) {
        return pipe;
      }
    }
    Pipe pipe = new Pipe(core.channelAt(endpoint, (endpoint & 0x80) != 0), endpoint);
    pipes.add(pipe);
    return pipe;
  }
}
