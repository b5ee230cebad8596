package dev.wmafe.contract;

import dev.wmafe.transport.Frame;
import java.util.List;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Says why a chip latched other frames than were sent. A cause is named only if it accounts for
 * every frame. Frames are given as their 14 bits.
 */
final class FrameFaults {
  private static final int ALL_BITS = (1 << Frame.BITS) - 1;
  private static final int READ_BIT = 1 << 12;

  private final List<Integer> sent;
  private final List<Integer> latched;

  private FrameFaults(List<Integer> sent, List<Integer> latched) {
    this.sent = sent;
    this.latched = latched;
  }

  static Optional<String> explain(List<Integer> sent, List<Integer> latched) {
    if (sent.equals(latched)) {
      return Optional.empty();
    }
    FrameFaults faults = new FrameFaults(sent, latched);
    return Optional.of(
        sent.size() == latched.size()
            ? faults.wrongBits() + " " + faults.firstDifference()
            : faults.wrongCount()
                + (" Of frames, " + sent.size() + " were given and " + latched.size())
                + " were latched.");
  }

  private String wrongCount() {
    if (sent.isEmpty()) {
      return "An empty exchange latched a frame. It must not pulse SEN.";
    }
    if (latched.isEmpty()) {
      return "No frame was latched. Pulse SEN high after each, and return only once all have left"
          + " the pins.";
    }
    if (latched.equals(sent.stream().flatMap(bits -> Stream.of(bits, bits)).toList())
        || latched.equals(Stream.concat(sent.stream(), sent.stream()).toList())) {
      return "Every frame was sent twice. A second command is a second action, so never repeat"
          + " one.";
    }
    if (latched.size() > sent.size()) {
      return "Extra frames were latched. Pulse SEN once for each frame, and not after the clocks"
          + " that bring in a reply.";
    }
    return latched.equals(sent.subList(0, latched.size()))
        ? "The last frames were not sent. Send a list of any length, and return only once all of"
            + " it has left the pins."
        : "Frames were left out. Send each, even if it repeats another, with its own SEN pulse.";
  }

  private String wrongBits() {
    if (latched.stream().sorted().toList().equals(sent.stream().sorted().toList())) {
      return "The frames arrived out of order. Send them as listed, with the reads in place.";
    }
    if (eachBecame(bits -> reverse(bits, Frame.BITS))
        || eachBecame(bits -> reverse(bits, 16))
        || eachBecame(bits -> reverse(bits >> 8, 8) << 8 | reverse(bits & 0xFF, 8))) {
      return "The bit order is wrong. Send the most significant bit first.";
    }
    if (eachBecame(bits -> (bits & 0xFF) << 8 | bits >> 8)) {
      return "The two bytes are swapped. Send the address first.";
    }
    if (eachBecame(bits -> ~bits)) {
      return "Every bit is inverted. Look for an inverting buffer on SDI.";
    }
    if (eachBecame(bits -> bits & ~READ_BIT)) {
      return "Reads went out as writes. Send Frame.bits(), which has a4 set for a read.";
    }
    if (eachBecame(bits -> (bits & READ_BIT) == 0 ? bits : bits & ~0xFF)) {
      return "A read's filler byte was dropped. Send Frame.bits(), so that noise on a4 does no"
          + " harm.";
    }
    for (int clocks = 1; clocks <= 2; clocks++) {
      int shift = clocks;
      if (noneDiffers((given, got) -> (given << shift & ALL_BITS) >> shift ^ got >> shift)) {
        return "The padding trails the frame. The chip keeps the last 14 bits, so pad in front.";
      }
    }
    return noneDiffers((given, got) -> given >> 1 ^ (got & ALL_BITS >> 1))
        ? "Every bit arrived one clock late. Set SDI before SCK rises (SPI mode 0)."
        : "The chip latched other bits than were given. Send the 14 of Frame.bits(), most"
            + " significant first.";
  }

  private boolean eachBecame(IntUnaryOperator fault) {
    return noneDiffers((given, got) -> (fault.applyAsInt(given) & ALL_BITS) ^ got);
  }

  private boolean noneDiffers(IntBinaryOperator difference) {
    return IntStream.range(0, sent.size())
        .allMatch(i -> difference.applyAsInt(sent.get(i), latched.get(i)) == 0);
  }

  private String firstDifference() {
    int index = 0;
    while (sent.get(index).equals(latched.get(index))) {
      index++;
    }
    return "Frame %d was %s, and the chip latched %s."
        .formatted(index + 1, binary(sent.get(index)), binary(latched.get(index)));
  }

  private static String binary(int bits) {
    String digits = Integer.toBinaryString(bits | 1 << Frame.BITS);
    return digits.substring(1, 7) + "_" + digits.substring(7);
  }

  static int reverse(int bits, int width) {
    return Integer.reverse(bits) >>> (Integer.SIZE - width);
  }
}
