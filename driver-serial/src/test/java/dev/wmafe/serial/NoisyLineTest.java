package dev.wmafe.serial;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.AfeException;
import dev.wmafe.Device;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.rig.UnoRig;
import dev.wmafe.transport.Frame;
import dev.wmafe.transport.Transport;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Damage on the line and resets of the bridge end in a correct retry or a clear error. */
class NoisyLineTest extends OnAnUno {
  /** The auto-cycle reset has a side effect, and FC to FE need escapes. */
  private static final List<Frame> BATCH =
      List.of(
          new Frame.Write(0x20, 0xFD),
          new Frame.Write(0x05, 0),
          new Frame.Read(0x20, 0xFC),
          new Frame.Read(0x07));

  /** At least as many as the request or the reply to {@link #BATCH} has. */
  private static final int POSITIONS = 19;

  enum Damage {
    DROP,
    FLIP,
    INSERT;

    int[] to(int value, Random random) {
      return switch (this) {
        case DROP -> new int[0];
        case FLIP -> new int[] {value ^ 1 << random.nextInt(8)};
        case INSERT ->
            new int[] {
              random.nextBoolean() ? 0xFC + random.nextInt(3) : random.nextInt(256), value
            };
      };
    }
  }

  @ParameterizedTest
  @EnumSource(Damage.class)
  void oneDamagedByteAnywhereIsRetriedAndRunsOnce(Damage damage) {
    UnoRig uno = uno();
    Transport transport = open(uno);
    Random random = new Random(5);
    for (int position = 0; position < 2 * POSITIONS; position++) {
      AtomicInteger left = new AtomicInteger(position / 2);
      IntFunction<int[]> noisy =
          value -> left.getAndDecrement() == 0 ? damage.to(value, random) : new int[] {value};
      uno.setLine(
          position % 2 == 0 ? noisy : UnoRig.CLEAN, position % 2 == 0 ? UnoRig.CLEAN : noisy);
      assertThat(transport.exchange(BATCH)).containsExactly(0xFD, 0x41);
      assertThat(takeLatched(uno)).as("position %d", position).isEqualTo(bits(BATCH));
    }
  }

  @Test
  void steadyNoiseBothWaysNeverMakesAWrongFrame() {
    UnoRig uno = uno();
    Transport transport = open(uno);
    Random random = new Random(6);
    IntFunction<int[]> noisy =
        value ->
            random.nextInt(25) == 0
                ? Damage.values()[random.nextInt(3)].to(value, random)
                : new int[] {value};
    uno.setLine(noisy, noisy);
    int returned = 0;
    for (int i = 0; i < 25; i++) {
      List<Frame> batch =
          List.of(new Frame.Write(0x20, i), new Frame.Write(0x05, 0), new Frame.Read(0x20));
      try {
        assertThat(transport.exchange(batch)).containsExactly(i);
        assertThat(takeLatched(uno)).isEqualTo(bits(batch));
        returned++;
      } catch (AfeException e) {
        assertThat(e).hasMessageContaining("tries in a row");
        assertThat(takeLatched(uno)).isIn(List.of(), bits(batch));
      }
    }
    assertThat(returned).isGreaterThan(10);
  }

  @Test
  void aRequestThatIsAlwaysDamagedClocksNothing() {
    UnoRig uno = uno();
    Transport transport = open(uno);
    takeLatched(uno);
    uno.setLine(value -> new int[] {value == 0x05 ? 0x04 : value}, UnoRig.CLEAN);
    assertFails(() -> transport.exchange(BATCH), AfeException.Kind.BRIDGE, "damaged 6 tries");
    assertThat(board.clockCount()).isZero();
  }

  @Test
  void aRequestThatLostItsEndIsNotRunByTheNextSession() {
    UnoRig uno = uno();
    Transport transport = open(uno);
    uno.setLine(value -> value == 0xFE ? new int[0] : new int[] {value}, UnoRig.CLEAN);
    assertFails(() -> transport.exchange(BATCH), AfeException.Kind.TIMEOUT, "no answer");
    uno.setLine(UnoRig.CLEAN, UnoRig.CLEAN);
    assertThat(transport.exchange(List.of())).isEmpty();
    assertThat(takeLatched(uno)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aResetInMidBatchIsAnErrorAndRepeatsNothing(boolean noticeArrives) {
    UnoRig uno = uno();
    Device<Wm8199> afe = Device.reset(Wm8199.CHIP, open(uno));
    afe.gpio().set("D6", true);
    for (int changes = 1; changes < 130; changes += noticeArrives ? 1 : 16) {
      takeLatched(uno);
      AtomicInteger toDrop = new AtomicInteger(noticeArrives ? 0 : 8);
      uno.setLine(
          UnoRig.CLEAN, value -> toDrop.getAndDecrement() > 0 ? new int[0] : new int[] {value});
      uno.resetAfter(changes);
      assertFails(() -> afe.exchange(BATCH), AfeException.Kind.UNPLUGGED, "was reset");
      List<Integer> latched = takeLatched(uno);
      assertThat(latched).as("after %d", changes).isEqualTo(bits(BATCH).subList(0, latched.size()));
      afe.restore();
      assertThat(board.register(0x20)).isEqualTo(0x80);
      assertThat(uno.output(6)).contains(true);
    }
  }
}
