package dev.wmafe.serial.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.Set;
import java.util.function.DoubleToIntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Optiboot and ATmegaBOOT change flash only after a 'd', and STK500v2 only after a 1B. */
class BootloadersTest {
  private static final double[] GAPS_IN_BITS = {0, 0.25, 0.5, 1, 1.5, 2, 3, 4, 6, 20};

  @Test
  void noPacketHoldsACommandAndEachStillDecodes() {
    for (int value = 0; value < 256; value++) {
      byte[] body = {(byte) value, (byte) value, (byte) value};
      byte[] line = new Packet(Packet.FRAMES, value, body).encode();
      assertThat(line).doesNotContain('d', 0x1B, '!');
      Packet.Decoder decoder = new Packet.Decoder();
      Packet last = null;
      for (byte each : line) {
        last = decoder.accept(each & 0xFF);
      }
      assertThat(last.body()).isEqualTo(body);
    }
  }

  @Test
  void aKnockIsNoCommandAtAnyBaudRate() {
    for (double hostBaud = 2400; hostBaud <= 4e6; hostBaud *= 1.01) {
      assertThat(misheard(Packet.knock(), hostBaud / 115_200)).doesNotContain((int) 'd', 0x1B);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {115_200, 57_600, 19_200})
  void leavingProgrammingModeIsNoCommandToTheOtherBootloaders(int theirBaud) {
    byte[] bytes =
        ByteBuffer.allocate(9).put(Bootloaders.leaveProgramming()).put(Packet.knock()).array();
    for (double error = 0.96; error <= 1.04; error += 0.005) {
      assertThat(misheard(bytes, error * Bootloaders.MEGA_BAUD / theirBaud))
          .isNotEmpty()
          .doesNotContain((int) 'd');
    }
  }

  /** Each byte that a UART could receive, starting at any falling edge. Time is in our bits. */
  private static Set<Integer> misheard(byte[] bytes, double itsBit) {
    Set<Integer> heard = new HashSet<>();
    for (double gap : GAPS_IN_BITS) {
      DoubleToIntFunction level =
          time -> {
            int index = (int) (time / (10 + gap));
            int bit = (int) (time - index * (10 + gap));
            return time < 0 || index >= bytes.length || bit > 8 ? 1 : bytes[index] << 1 >> bit & 1;
          };
      for (double edge = 0; edge < bytes.length * (10 + gap); edge += 0.25) {
        if (level.applyAsInt(edge - 0.1) > level.applyAsInt(edge)) {
          int value = 0;
          for (int bit = 0; bit < 8; bit++) {
            value |= level.applyAsInt(edge + (bit + 1.5) * itsBit) << bit;
          }
          heard.add(value);
        }
      }
    }
    return heard;
  }
}
