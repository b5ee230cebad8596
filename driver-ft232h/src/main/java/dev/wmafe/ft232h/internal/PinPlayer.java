package dev.wmafe.ft232h.internal;

import dev.wmafe.AfeException;
import dev.wmafe.ft232h.shared.TransferQueue;
import dev.wmafe.ft232h.shared.UsbFailure;
import dev.wmafe.ft232h.shared.UsbLink;
import dev.wmafe.shared.ftdi.PinSequencer;
import java.util.Iterator;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;

/**
 * Plays one sequence on an MPSSE's pins. Writes and reads are in flight together, since the engine
 * stops whenever it has no commands or no room for replies.
 */
final class PinPlayer {
  private static final int WRITES = 4;
  private static final int WRITE_SIZE = 32 * 1024;
  private static final int READS = 8;
  private static final int READ_SIZE = 16 * 1024;
  private static final int POLL_MILLIS = 20;
  private static final long SILENCE_NANOS = TimeUnit.SECONDS.toNanos(3);
  private static final int BAD_COMMAND = 0xFA;

  /** An unknown opcode, and neither of those that end other programs. */
  private static final int MARKER = 0xAC;

  private final UsbLink link;
  private final int outputs;
  private final int inputs;
  private final IntConsumer samples;
  private final MpsseProgram program = new MpsseProgram();
  private final MpsseProgram once = new MpsseProgram();
  private final boolean readsLowBank;
  private final boolean readsHighBank;
  private PinImage pins;
  private int levels;
  private long expected;
  private long received;
  private int lowByte = -1;
  private long lastProgress;

  PinPlayer(UsbLink link, PinImage pins, PinSequencer.Wires wires, IntConsumer samples) {
    this.link = link;
    this.pins = pins;
    this.samples = samples;
    outputs = wires.outputs();
    inputs = wires.inputs();
    readsLowBank = (inputs & 0xFF) != 0;
    readsHighBank = inputs >> 8 != 0;
  }

  /** Returns the pins as they are left. */
  PinImage play(Iterator<PinSequencer.Run> runs) {
    levels = pins.levels() & outputs;
    pins = pins.with(outputs, levels);
    pins.drive(program, 0);
    if ((outputs | inputs) >> 8 != 0) {
      pins.drive(program, 8);
    }
    try (TransferQueue queue = link.queue(READS, READ_SIZE, this::take)) {
      lastProgress = link.nanoTime();
      while (runs.hasNext()) {
        PinSequencer.Run run = runs.next();
        for (int pass = 0; pass < run.times(); pass++) {
          // From the second pass on, each starts from the same levels and so is the same bytes.
          if (pass < 2) {
            encode(run.steps());
          }
          program.append(once);
          if (program.length() >= WRITE_SIZE) {
            send(queue);
          }
        }
      }
      expected += program.replies();
      program.finish(MARKER);
      queue.write(program.bytes(), program.length());
      while (received < expected + 2 || queue.writesInFlight() > 0) {
        poll(queue);
      }
    }
    return pins.with(outputs, levels);
  }

  private void encode(int[] steps) {
    once.clear();
    for (int step : steps) {
      if (step == PinSequencer.READ) {
        read();
      } else {
        change(step & outputs);
      }
    }
  }

  private void read() {
    if (readsLowBank) {
      once.readPins(0);
    }
    if (readsHighBank) {
      once.readPins(8);
    }
  }

  /** A step that changes nothing still takes its time. */
  private void change(int next) {
    int moved = next ^ levels;
    levels = next;
    int all = (pins.levels() & ~outputs) | levels;
    if ((moved & 0xFF) != 0 || moved == 0) {
      once.setPins(0, all, pins.outputs());
    }
    if (moved >> 8 != 0) {
      once.setPins(8, all, pins.outputs());
    }
  }

  private void send(TransferQueue queue) {
    while (queue.writesInFlight() >= WRITES) {
      poll(queue);
    }
    expected += program.replies();
    program.sendNow();
    queue.write(program.bytes(), program.length());
    program.clear();
  }

  private void poll(TransferQueue queue) {
    if (Thread.currentThread().isInterrupted()) {
      throw new AfeException(
          AfeException.Kind.INTERRUPTED, "The thread was interrupted during a capture.");
    }
    int writes = queue.writesInFlight();
    long before = received;
    queue.poll(POLL_MILLIS);
    if (received > before || queue.writesInFlight() < writes) {
      lastProgress = link.nanoTime();
    } else if (link.nanoTime() - lastProgress > SILENCE_NANOS) {
      throw new UsbFailure(
          UsbFailure.Status.TIMEOUT, "only " + received + " of " + expected + " samples came");
    }
  }

  private void take(byte[] data, int length) {
    for (int i = 0; i < length; i++, received++) {
      int value = data[i] & 0xFF;
      if (received >= expected) {
        if (received > expected + 1 || value != (received == expected ? BAD_COMMAND : MARKER)) {
          throw Mpsse.outOfStep();
        }
      } else if (readsLowBank && readsHighBank && lowByte < 0) {
        lowByte = value;
      } else {
        samples.accept((readsHighBank ? value << 8 | Math.max(0, lowByte) : value) & inputs);
        lowByte = -1;
      }
    }
  }
}
