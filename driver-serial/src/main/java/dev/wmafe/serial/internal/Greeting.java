package dev.wmafe.serial.internal;

import dev.wmafe.AfeException;
import java.util.stream.IntStream;

/**
 * What the sketch says of itself.
 *
 * @param decivolts its logic level, or 0 if it does not know
 */
record Greeting(int mostFrames, int decivolts, int firstSpare, int lastSpare) {
  static final int NONCE_BYTES = 4;
  private static final int PROTOCOL = 1;
  private static final int LENGTH = NONCE_BYTES + 5;

  /** Reads the body of a hello's answer, which has at least a nonce and a version. */
  static Greeting of(String port, byte[] body) {
    int[] facts = IntStream.range(NONCE_BYTES, body.length).map(i -> body[i] & 0xFF).toArray();
    if (facts[0] != PROTOCOL || body.length < LENGTH || facts[1] == 0) {
      throw new AfeException(
          AfeException.Kind.BRIDGE,
          "The sketch on "
              + port
              + " speaks protocol version "
              + facts[0]
              + ", and this release speaks "
              + PROTOCOL
              + ". Flash this release's firmware/afe-bridge"
              + (facts[0] > PROTOCOL ? ", or upgrade afe." : "."));
    }
    return new Greeting(facts[1], facts[2], facts[3], facts[4]);
  }
}
