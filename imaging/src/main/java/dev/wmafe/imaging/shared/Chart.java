package dev.wmafe.imaging.shared;

import dev.wmafe.Colour;
import dev.wmafe.imaging.internal.Sheet;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/** One plot for a report. */
public final class Chart {
  /** Of a longer curve, the least and greatest in each stretch are drawn. */
  private static final int MOST_POINTS = 1000;

  private static final int MOST_MARKED = 100;

  public final String title;
  private final String across;
  private final String up;
  private final List<Consumer<Sheet.Panel>> curves = new ArrayList<>();

  public Chart(String title, String across, String up) {
    this.title = title;
    this.across = across;
    this.up = up;
  }

  /** Each curve needs a name of its own. One with no points is left out. */
  public <T> void add(
      String name,
      Optional<Colour> colour,
      List<T> points,
      ToDoubleFunction<T> x,
      ToDoubleFunction<T> y) {
    if (!points.isEmpty()) {
      curves.add(
          panel -> {
            List<T> kept = extremes(points, y);
            panel.curve(
                name,
                colour,
                kept.stream().mapToDouble(x).toArray(),
                kept.stream().mapToDouble(y).toArray(),
                kept.size() <= MOST_MARKED);
          });
    }
  }

  private static <T> List<T> extremes(List<T> points, ToDoubleFunction<T> y) {
    int stretch = points.size() / MOST_POINTS + 1;
    Comparator<Integer> byHeight = Comparator.comparingDouble(i -> y.applyAsDouble(points.get(i)));
    return IntStream.iterate(0, first -> first < points.size(), first -> first + stretch)
        .mapToObj(
            first ->
                IntStream.range(first, Math.min(points.size(), first + stretch)).boxed().toList())
        .flatMap(
            some ->
                Stream.of(Collections.min(some, byHeight), Collections.max(some, byHeight))
                    .distinct()
                    .sorted())
        .map(points::get)
        .toList();
  }

  public boolean isEmpty() {
    return curves.isEmpty();
  }

  public byte[] png() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      ImageIO.write(
          Sheet.paint(
              "the report's plots",
              sheet -> {
                Sheet.Panel panel = sheet.panel(title, across, up);
                curves.forEach(curve -> curve.accept(panel));
              }),
          "png",
          bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
