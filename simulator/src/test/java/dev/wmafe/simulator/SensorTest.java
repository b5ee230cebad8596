package dev.wmafe.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SensorTest {
  private final Sensor ccd = Sensor.ccd().withPixels(7).withDarkPixels(2);
  private final Sensor cis = Sensor.cis().withPixels(5).withDarkPixels(1).withShading(0);

  @Test
  void aCcdFallsFromItsResetLevelAndLessAtTheEnds() {
    InputLine white = ccd.withShading(0.2).white(2);

    assertVideo(white, 0, 1.97, 1.97, 1.17, 1.02, 0.97, 1.02, 1.17);
    assertThat(white.reset(0, 4)).isEqualTo(2);
    assertThat(white.video(1, 4)).isCloseTo(0.86, within(1e-9));
    assertThat(video(ccd.withLamp(0).white(Sensor.ALL), 1)).isEqualTo(video(ccd.dark(), 1));
    assertThat(Sensor.ccd().pixels()).isEqualTo(1024);
    assertThat(Sensor.cis().darkPixels()).isEqualTo(32);
  }

  @Test
  void oneOutputShowsTheLitColourOnEveryPin() {
    Sensor shared = ccd.withSharedOutput().withShading(0).withDarkSignal(0.1, 0.2, 0.6);

    assertVideo(cis.white(1), 2, 1.1, 2.2, 2.2, 2.2, 2.2);
    assertVideo(cis.withLamp(0.5).white(Sensor.ALL), 1, 1.1, 1.6, 1.6, 1.6, 1.6);
    assertVideo(cis.withParallelOutputs().white(1), 2, 1.1, 2, 2, 2, 2);
    assertVideo(shared.white(2), 0, 2.3, 2.3, 1.4, 1.4, 1.4, 1.4, 1.4);
    assertThat(cis.white(0).reset(0, 3)).isEqualTo(cis.white(0).video(0, 3));
  }

  @Test
  void aPictureIsStretchedOverTheUnmaskedPixels() {
    BufferedImage picture = new BufferedImage(2, 2, BufferedImage.TYPE_INT_RGB);
    picture.setRGB(0, 1, 0x3300FF);
    picture.setRGB(1, 1, 0xFF0000);

    assertVideo(cis.scan(picture, 1, 0), 0, 1.1, 1.3, 1.3, 2.1, 2.1);
    assertVideo(cis.scan(picture, 1, 2), 0, 1.1, 2, 2, 1.1, 1.1);
    assertThatIllegalArgumentException().isThrownBy(() -> cis.scan(picture, 2, 0));
  }

  @Test
  void greyPicturesAreLinearToo() {
    BufferedImage picture = new BufferedImage(1, 1, BufferedImage.TYPE_BYTE_GRAY);
    picture.getRaster().setSample(0, 0, 0, 51);

    assertVideo(cis.scan(picture, 0, 0), 0, 1.1, 1.3, 1.3, 1.3, 1.3);
  }

  @Test
  void hotPixelsAreCountedExactlyAndFollowTheSwing() {
    double[] levels = video(Sensor.ccd().withHotPixels(500, 9).dark(), 0);

    assertThat(Arrays.stream(levels).filter(volts -> volts < 1.96))
        .hasSize(500)
        .allSatisfy(volts -> assertThat(volts).isBetween(1.37, 1.67));
    assertThat(video(Sensor.ccd().withHotPixels(500, 9).dark(), 0)).isEqualTo(levels);
  }

  @Test
  void refusesNonsense() {
    assertThatIllegalArgumentException().isThrownBy(() -> cis.withPixels(0));
    assertThatIllegalArgumentException().isThrownBy(() -> cis.withDarkPixels(5).dark());
    assertThatIllegalArgumentException().isThrownBy(() -> cis.withHotPixels(6, 0).dark());
    assertThatIllegalArgumentException().isThrownBy(() -> cis.withShading(1.5));
    assertThatIllegalArgumentException().isThrownBy(() -> cis.withLamp(-1));
    assertThatIllegalArgumentException().isThrownBy(() -> cis.withSwing(1, Double.NaN, 1));
    assertThatIllegalArgumentException().isThrownBy(() -> cis.white(3));
  }

  private static void assertVideo(InputLine line, int pin, double... volts) {
    assertThat(video(line, pin)).containsExactly(volts, within(1e-9));
  }

  private static double[] video(InputLine line, int pin) {
    return IntStream.range(0, line.pixels()).mapToDouble(i -> line.video(pin, i)).toArray();
  }
}
