package dev.wmafe.contract;

import dev.wmafe.Colour;
import dev.wmafe.transport.Frame;
import dev.wmafe.transport.Gpio;
import dev.wmafe.transport.SerialClock;
import dev.wmafe.transport.Transport;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/** The checks that call a transport directly. They write only offsets, which take any byte. */
final class FrameChecks {
  /** Enough frames to be split by any bridge's buffers. */
  private static final int LONG_LIST = 1500;

  private static final int SHORT_LIST = 40;
  private static final List<Colour> COLOURS = List.of(Colour.RED, Colour.GREEN, Colour.BLUE);

  private FrameChecks() {}

  static void longList(Bench bench) {
    try (WatchedTransport transport = WatchedTransport.open(bench)) {
      mixedList(bench, transport, LONG_LIST);
      transport.skipUnlessObserved();
    }
  }

  static void everyByte(Bench bench) {
    try (WatchedTransport transport = WatchedTransport.open(bench)) {
      int address = offset(bench, 0);
      List<Frame> frames = new ArrayList<>();
      for (int value = 0; value < 256; value++) {
        // Ends on mixed bits, which a lost last read will not match by luck.
        frames.add(new Frame.Write(address, value ^ 0xA5));
        if (transport.canReadBack()) {
          frames.add(new Frame.Read(address));
        }
      }
      int reads = frames.size() - 256;
      transport.expect(frames, IntStream.range(0, reads).map(value -> value ^ 0xA5).toArray());
      transport.skipUnlessObserved();
    }
  }

  static void separateExchanges(Bench bench) {
    try (WatchedTransport transport = WatchedTransport.open(bench)) {
      shortList(bench, transport);
      int address = offset(bench, 0);
      int[] earlier = {};
      for (int value : new int[] {0x6C, 0x6C, 0x93}) {
        transport.exchange(List.of(new Frame.Write(address, value)));
        if (transport.canReadBack()) {
          int[] copy = earlier.clone();
          int[] words = transport.expect(List.of(new Frame.Read(address)), new int[] {value});
          if (!Arrays.equals(earlier, copy)) {
            throw transport.failure(
                "An exchange changed the array that an earlier one returned. Return a new one.");
          }
          earlier = words;
        }
      }
      transport.skipUnlessObserved();
    }
  }

  static void idling(Bench bench) {
    for (int i = 0; i < 2; i++) {
      WatchedTransport transport = WatchedTransport.open(bench);
      try (transport) {
        transport.exchange(List.of());
      }
      try {
        transport.close();
      } catch (RuntimeException e) {
        throw new AssertionError("Closing twice must be harmless. " + e.getMessage(), e);
      }
    }
  }

  static void optionalMethods(Bench bench) {
    try (WatchedTransport watched = WatchedTransport.open(bench)) {
      Transport transport = watched.unwatched();
      // Each of these fails if it is given null.
      Object unused =
          List.of(transport.id(), transport.logicLevel(), transport.gpio().map(Gpio::pins));
      Optional<SerialClock> clock = transport.clock();
      if (clock.isEmpty()) {
        return;
      }
      SerialClock sck = clock.get();
      if (sck.rate().hertz() > sck.fastest().hertz()) {
        throw watched.failure(
            "clock().rate() is "
                + sck.rate()
                + ", above clock().fastest(), "
                + sck.fastest()
                + ".");
      }
      // A real board's wires may not carry the fastest rate, which is no fault of the transport.
      if (bench.witness().isPresent()) {
        sck.set(sck.fastest());
        shortList(bench, watched);
      }
    }
  }

  /** A varied list shows the cause of a fault more surely than one frame or a device can. */
  static void shortList(Bench bench, WatchedTransport transport) {
    mixedList(bench, transport, SHORT_LIST);
  }

  /** Seeded writes to the three offsets, with reads among them if they can be answered. */
  private static void mixedList(Bench bench, WatchedTransport transport, int length) {
    Random random = new Random(8199);
    boolean readable = transport.canReadBack();
    int[] held = new int[COLOURS.size()];
    List<Frame> frames = new ArrayList<>();
    IntStream.Builder replies = IntStream.builder();
    for (int i = 0; i < length; i++) {
      boolean allWritten = i >= held.length;
      int colour = allWritten ? random.nextInt(held.length) : i;
      if (readable && allWritten && random.nextBoolean()) {
        frames.add(new Frame.Read(offset(bench, colour), random.nextInt(256)));
        replies.add(held[colour]);
      } else {
        held[colour] = random.nextInt(256);
        frames.add(new Frame.Write(offset(bench, colour), held[colour]));
      }
    }
    transport.expect(frames, replies.build().toArray());
  }

  private static int offset(Bench bench, int colour) {
    return bench.chip().registerOf(bench.chip().offset(COLOURS.get(colour))).address();
  }
}
