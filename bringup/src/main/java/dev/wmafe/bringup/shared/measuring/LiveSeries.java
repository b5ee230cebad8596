package dev.wmafe.bringup.shared.measuring;

import dev.wmafe.AfeException;
import dev.wmafe.bringup.shared.camera.Camera;
import dev.wmafe.bringup.shared.command.StopRequest;
import dev.wmafe.imaging.PixelSink;
import dev.wmafe.imaging.shared.measure.Image;
import dev.wmafe.imaging.shared.measure.Pair;
import dev.wmafe.imaging.shared.measure.Series;
import dev.wmafe.imaging.shared.measure.Stack;
import dev.wmafe.pixels.Light;
import dev.wmafe.pixels.LineRequest;
import dev.wmafe.pixels.SensorLayout;
import dev.wmafe.shared.roles.Setup;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/**
 * Takes a series from a camera: a pair of images at each step of the light, and two stacks.
 *
 * @param range the pixels that count; empty for all
 * @param lines in each image of a pair. In a stack, each line is an image.
 */
public record LiveSeries(
    Camera camera,
    LineRequest request,
    Dimmer dimmer,
    Optional<SensorLayout.Range> range,
    int steps,
    int lines,
    StopRequest stop) {
  private static final int STACK_IN_IMAGES = 4;
  private static final long MOST_SAMPLES = 1 << 23;

  public Series take(DoubleConsumer progress) {
    try {
      // A meter may read above 0 in the dark.
      double none = dimmer.set(0);
      List<Pair.Figures> dark = pair(0);
      Stack darkStack = stack(0);
      List<Series.Step> taken = new ArrayList<>();
      for (int step = 1; step <= steps; step++) {
        double level = (double) step / steps;
        double light = dimmer.set(level) - none;
        taken.add(new Series.Step(1, light, pair(level), dark));
        progress.accept(level);
      }
      double half = (double) (halfWay(taken) + 1) / steps;
      double unused = dimmer.set(half);
      Stack litStack = stack(half);
      dimmer.finish();
      return new Series(dark.size(), taken, darkStack, litStack);
    } catch (AfeException e) {
      try {
        dimmer.finish();
      } catch (AfeException again) {
        e.addSuppressed(again);
      }
      throw e;
    }
  }

  /** The last step at which no colour is past half of its greatest signal. */
  private static int halfWay(List<Series.Step> taken) {
    int half = taken.size() - 1;
    for (int column = 0; column < taken.get(0).lit().size(); column++) {
      int colour = column;
      double[] signals =
          taken.stream()
              .mapToDouble(
                  step -> Math.abs(step.lit().get(colour).mean() - step.dark().get(colour).mean()))
              .toArray();
      double most = Arrays.stream(signals).max().orElse(0);
      half =
          Math.min(
              half,
              Math.max(
                  0,
                  (int) Arrays.stream(signals).takeWhile(signal -> signal <= most / 2).count()
                      - 1));
    }
    return half;
  }

  private List<Pair.Figures> pair(double level) {
    List<Image> images = List.of(new Image(), new Image());
    gather(
        level,
        2 * lines,
        (codes, length, columns) ->
            images.get(images.get(0).lines() < lines ? 0 : 1).add(codes, length));
    Setup<?> setup = new Setup<>(request.state());
    return Pair.of(
        images.get(0).samples(),
        images.get(1).samples(),
        request.state().samplesPerPixel(),
        setup.highestOutput());
  }

  private Stack stack(double level) {
    Stack stack = new Stack();
    gather(
        level,
        STACK_IN_IMAGES * lines,
        (codes, length, columns) -> {
          Image line = new Image();
          line.add(codes, length);
          stack.add(line.samples(), columns);
        });
    return stack;
  }

  private void gather(double level, int count, PixelSink sink) {
    LineRequest lit =
        request.withLight(
            level == 0 ? Light.DARK : Light.WHITE, new Setup<>(request.state()).litColour());
    boolean[] begun = {false};
    camera.gather(
        dimmer.lit(lit, level),
        count + 1,
        (codes, length, columns) -> {
          stop.check();
          int[] kept = cropped(codes, columns);
          // The first line may have been exposed under the light before.
          if (begun[0]) {
            sink.accept(kept, kept.length, columns);
          }
          begun[0] = true;
        });
  }

  private int[] cropped(int[] codes, int columns) {
    int pixels = codes.length / columns;
    SensorLayout.Range kept = range.orElseGet(() -> new SensorLayout.Range(0, pixels - 1));
    if (kept.last() >= pixels || kept.size() < 2) {
      throw AfeException.invalid(
          "The range "
              + kept
              + " must be two or more of a line's "
              + pixels
              + " pixels, which count from 0. Give another.");
    }
    if ((long) kept.size() * columns * lines > MOST_SAMPLES) {
      throw AfeException.invalid(
          "An image would have over " + MOST_SAMPLES + " samples. Give fewer --lines.");
    }
    return Arrays.copyOfRange(codes, kept.first() * columns, (kept.last() + 1) * columns);
  }
}
