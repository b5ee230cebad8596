package dev.wmafe.imaging.shared.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wmafe.Chip;
import dev.wmafe.chips.Chips;
import dev.wmafe.shared.converter.Converter;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.InputLine;
import dev.wmafe.simulator.Part;
import dev.wmafe.simulator.SimulatedBoard;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LinearityTest {
  /**
   * The INL is of upper edges, so the sawtooth adds its own height to the bow at every other code.
   */
  @ParameterizedTest
  @EnumSource(ChipModel.class)
  void theBendThatTheSimulatorWasGivenIsFound(ChipModel model) {
    SimulatedBoard board = new SimulatedBoard(model);
    board.signalPath().setPart(Part.ideal().withNonLinearity(12, 0.4));
    Chip<?> chip = Chips.named(model.name());
    Converter converter = Converter.of(chip);
    long[] histogram = new long[converter.highestCode() + 1];
    double voltsAStep = 1 / (40 * converter.codesPerVolt());
    InputLine line = new InputLine(10_000);
    // With CDS the signal is the step from reset to video, so both ends of the rails can be used.
    for (double step = -2.9; step < 2.9; ) {
      for (int pixel = 0; pixel < line.pixels(); pixel++, step += voltsAStep) {
        for (int pin = 0; pin < 3; pin++) {
          line.set(pin, pixel, 1.6 - step / 2, 1.6 + step / 2);
        }
      }
      int[] levels = board.signalPath().convert(line);
      for (int i = 0; i < levels.length; i += board.signalPath().samplesPerPixel()) {
        histogram[levels[i]]++;
      }
    }
    Linearity found = new Linearity(histogram, Linearity.Signal.RAMP);
    assertThat(Arrays.stream(found.inl()).max().orElseThrow()).isCloseTo(12, within(0.5));
    assertThat(Arrays.stream(found.dnl()).max().orElseThrow()).isCloseTo(0.4, within(0.06));
    assertThat(found.missingCodes()).hasValue(0);
  }
}
