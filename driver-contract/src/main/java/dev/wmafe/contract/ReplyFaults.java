package dev.wmafe.contract;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Says why reads gave other bytes than were written. A cause is named only if it accounts for every
 * reply.
 */
final class ReplyFaults {
  private final int[] wanted;
  private final int[] got;

  private ReplyFaults(int[] wanted, int[] got) {
    this.wanted = wanted;
    this.got = got;
  }

  /** The arrays have one length. {@code framesArrived} is whether a simulated chip has said so. */
  static Optional<String> explain(int[] wanted, int[] got, boolean framesArrived) {
    int first = Arrays.mismatch(wanted, got);
    if (first < 0) {
      return Optional.empty();
    }
    String unknown =
        framesArrived
            ? "The frames arrived, but the replies are wrong. Each comes out on SDO in the eight"
                + " clocks after its read's SEN pulse."
            : "What was written does not come back. Check the wiring, then run this suite on"
                + " simulated chips, which can say what went out.";
    return Optional.of(
        new ReplyFaults(wanted, got).cause(first).orElse(unknown)
            + " Read %d of %d gave 0x%02X, not 0x%02X."
                .formatted(first + 1, got.length, got[first], wanted[first]));
  }

  private Optional<String> cause(int first) {
    if (first == got.length - 1) {
      return Optional.of(
          "The last read is lost. Its byte comes out after its SEN pulse, so a list that ends in a"
              + " read needs eight more clocks.");
    }
    if (every(i -> got[i] == got[0])) {
      return Optional.of(
          "Every reply is the same. Check that SDO is wired and sampled, OEB is low, the chip has"
              + " power and the frames reach it. With no SDO, canReadBack() must be false.");
    }
    if (every(i -> got[i] == FrameFaults.reverse(wanted[i], 8))) {
      return Optional.of("The replies' bit order is wrong. The most significant bit comes first.");
    }
    if (every(i -> (got[i] ^ wanted[i]) == 0xFF)) {
      return Optional.of(
          "Every bit of the replies is inverted. Look for an inverting buffer on SDO.");
    }
    if (every(i -> got[i] >> 1 == (wanted[i] & 0x7F))) {
      return Optional.of(
          "The replies are sampled one edge late. SDO changes as SCK falls, so sample it on the"
              + " rising edge.");
    }
    if (every(i -> got[i] >> 2 == (wanted[i] & 0x3F))) {
      return Optional.of(
          "The replies are taken two clocks late. They start at the first clock after SEN, even if"
              + " that clock is padding.");
    }
    if (every(i -> (got[i] & 0x7F) == wanted[i] >> 1)) {
      return Optional.of(
          "The replies are sampled one edge early. Sample SDO on the rising edge, with a slower"
              + " SCK if the wires are long.");
    }
    return every(i -> i == 0 || got[i] == wanted[i - 1])
        ? Optional.of("Each reply belongs to the read before. Return each read's own byte.")
        : Optional.empty();
  }

  private boolean every(IntPredicate reply) {
    return IntStream.range(0, got.length).allMatch(reply);
  }
}
