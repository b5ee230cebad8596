package dev.wmafe.imaging.shared.selftest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.Coupling;
import dev.wmafe.Device;
import dev.wmafe.chips.Chips;
import dev.wmafe.mock.MockTransport;
import dev.wmafe.pixels.LineSource;
import dev.wmafe.pixels.PixelLine;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import dev.wmafe.shared.text.Names;
import dev.wmafe.simulator.BoardFault;
import dev.wmafe.simulator.Sensor;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A mock board in a mode such as {@code WM8199 MONO=1}, with short lines. */
final class Rig {
  static final int PIXELS = 256;

  /** What is on the inputs. */
  enum Input {
    USUAL,
    HOT_PIXELS,
    GROUNDED,
    /** As an open input that the clamp holds, or a CCD behind capacitors. */
    CLAMPED
  }

  final MockTransport mock;
  final Device<?> device;
  private final Sensor sensor;

  Rig(String mode, int seed, Input input) {
    this(mode, seed, input, "");
  }

  Rig(String mode, int seed, Input input, String options) {
    String[] words = mode.split(" ");
    mock =
        MockTransport.open(
            "mock:?seed=" + seed + (input == Input.CLAMPED ? "&coupling=ac" : "") + options);
    device = Device.reset(Chips.named(words[0]), mock);
    Map<String, String> values = new HashMap<>();
    Arrays.stream(words)
        .skip(1)
        .forEach(word -> values.put(word.split("=")[0], word.split("=")[1]));
    device.set(values);
    Sensor usual = setup().isOn(Role.DOUBLE_SAMPLING) ? Sensor.ccd() : Sensor.cis();
    sensor =
        switch (input) {
          case USUAL -> usual;
          case HOT_PIXELS -> usual.withHotPixels(8, seed);
          case GROUNDED -> Sensor.cis().withReferenceLevel(0);
          case CLAMPED -> Sensor.ccd().withReferenceLevel(8.5);
        };
    mock.setSensor(sensor.withPixels(PIXELS));
  }

  Rig(String mode) {
    this(mode, 1, Input.USUAL);
  }

  Setup<?> setup() {
    return new Setup<>(device.shadow());
  }

  Rig with(BoardFault fault) {
    mock.inject(fault);
    return this;
  }

  Rig withPixels(int pixels) {
    mock.setSensor(sensor.withPixels(pixels));
    return this;
  }

  Rig with(Sensor other) {
    mock.setSensor(other.withPixels(PIXELS));
    return this;
  }

  SelftestResult run() {
    return run(mock);
  }

  SelftestResult run(LineSource source) {
    Map<Integer, Integer> before = Map.copyOf(mock.board().registers());
    SelftestResult result = Selftest.run(device, source, Coupling.DC);
    assertThat(mock.board().registers()).isEqualTo(before);
    return result;
  }

  /** With each line's codes, pixel after pixel, changed on the way. */
  SelftestResult runThrough(UnaryOperator<int[]> change) {
    return run(
        (light, colour) -> {
          PixelLine line = mock.capture(light, colour);
          return PixelLine.of(line.columns(), change.apply(codes(line)));
        });
  }

  static int[] codes(PixelLine line) {
    int[] codes = new int[line.pixels() * line.columns()];
    for (int column = 0; column < line.columns(); column++) {
      int[] values = line.column(column);
      for (int pixel = 0; pixel < values.length; pixel++) {
        codes[pixel * line.columns() + column] = values[pixel];
      }
    }
    return codes;
  }

  /** Such as {@code lines_swapped OP2 OP3} or {@code gain red}. */
  static List<String> faults(SelftestResult result) {
    return result.faults().stream()
        .map(
            fault ->
                Stream.of(
                        Stream.of(Names.of(fault.kind())),
                        fault.colour().map(Names::of).stream(),
                        fault.lines().stream())
                    .flatMap(words -> words)
                    .collect(Collectors.joining(" ")))
        .toList();
  }

  static String gaps(SelftestResult result) {
    return result.notChecked().stream()
        .map(SelftestResult.NotChecked::message)
        .collect(Collectors.joining("\n"));
  }
}
