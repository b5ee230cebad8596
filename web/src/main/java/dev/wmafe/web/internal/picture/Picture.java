package dev.wmafe.web.internal.picture;

import dev.wmafe.AfeException;
import dev.wmafe.Snapshot;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Wording;
import dev.wmafe.imaging.Correction;
import dev.wmafe.imaging.PixelSink;
import dev.wmafe.imaging.shared.PixelFiles;
import dev.wmafe.pixels.SensorLayout;
import dev.wmafe.shared.files.AtomicFile;
import dev.wmafe.shared.text.Names;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Lines as they are to be shown: as the chip gave them, or flattened. */
public final class Picture {
  private final Lines lines;
  private final int columns;
  private final List<char[]> rows = new ArrayList<>();
  private final List<String> doubts;
  private Optional<String> whyNotFlat = Optional.empty();
  private boolean flat;
  private int firstPixel;

  /** How many lines apart the colours of one row were captured. */
  private int spacing;

  /** Flattens the lines if that is wanted and the references suit them. */
  public Picture(Lines lines, References references, boolean wantsFlat) {
    this.lines = lines;
    Lines.Conditions conditions = lines.conditions();
    columns = conditions.state().samplesPerPixel();
    doubts = new ArrayList<>(lines.doubts());
    try {
      Correction plain = references.correctionFor(conditions.state(), lines.samples());
      Correction correction = conditions.sensor().map(plain::withSensor).orElse(plain);
      List<String> warnings = correction.warnings();
      if (wantsFlat) {
        flatten(correction);
        doubts.addAll(warnings);
      }
    } catch (AfeException e) {
      whyNotFlat = Optional.of(Wording.of(e));
    }
    if (!flat) {
      char[] black = new char[lines.samples()];
      rows.clear();
      lines.rows().forEach(row -> rows.add(row.isLost() ? black : row.codes()));
    }
  }

  private void flatten(Correction correction) {
    PixelSink sink =
        correction.onto((codes, length, each) -> rows.add(Lines.narrowed(codes, length)));
    int[] line = new int[lines.samples()];
    for (Lines.Row row : lines.rows()) {
      sink.accept(widened(row.codes(), line), line.length, columns);
    }
    Optional<SensorLayout> sensor = lines.conditions().sensor();
    firstPixel = sensor.map(layout -> layout.picture().first()).orElse(0);
    spacing = sensor.map(layout -> Math.abs(layout.rowSpacing())).orElse(0);
    flat = true;
  }

  /** A lost line becomes zeros. */
  private static int[] widened(char[] codes, int[] into) {
    Arrays.setAll(into, i -> codes.length == 0 ? 0 : codes[i]);
    return into;
  }

  private int samples() {
    return rows.isEmpty() ? 0 : rows.get(0).length;
  }

  private int white() {
    return flat ? Correction.WHITE : lines.conditions().state().chip().highestCode();
  }

  /** Whether any of a row's colours is from a lost line. */
  private boolean isLost(int row) {
    return IntStream.range(0, columns)
        .anyMatch(column -> lines.rows().get(row + column * spacing).isLost());
  }

  /**
   * The rms difference between pixels two apart, which cancels an odd/even pattern, in percent of
   * white. It is of the newest reading alone, so that it follows the lens.
   */
  private Optional<Double> focus() {
    double sum = 0;
    long count = 0;
    for (int row = rows.size() - 1; row >= 0; row--) {
      char[] codes = rows.get(row);
      for (int i = isLost(row) ? codes.length : 2 * columns; i < codes.length; i++, count++) {
        double step = codes[i] - codes[i - 2 * columns];
        sum += step * step;
      }
      if (lines.rows().get(row + (columns - 1) * spacing).startsAReading()) {
        break;
      }
    }
    return count == 0 ? Optional.empty() : Optional.of(100 * Math.sqrt(sum / count) / white());
  }

  /** {@code now} is what the chip holds. */
  public Json json(Snapshot<?> now) {
    ByteBuffer bytes = ByteBuffer.allocate(2 * samples() * rows.size());
    CharBuffer words = bytes.asCharBuffer();
    rows.forEach(words::put);
    return Json.about(now.chip())
        .put("pixels", samples() / columns)
        .put("first_pixel", firstPixel)
        .put("columns", columns)
        .put("lines", rows.size())
        .put("white", white())
        .put("light", Names.of(lines.conditions().light()))
        .put("current", now.equals(lines.conditions().state()))
        .put("flat", flat)
        .put("why_not_flat", whyNotFlat.orElse(null))
        .put("focus", focus().orElse(null))
        .put("lost", rowsThat(this::isLost))
        .put(
            "losses",
            lines.rows().stream()
                .filter(Lines.Row::isLost)
                .map(row -> Wording.forCommands(row.loss()))
                .distinct()
                .toList())
        .put("pauses", rowsThat(row -> row > 0 && lines.rows().get(row).startsAReading()))
        .put("doubts", Json.each(doubts, Wording::forCommands))
        .put("codes", Base64.getEncoder().encodeToString(bytes.array()));
  }

  private List<Integer> rowsThat(IntPredicate holds) {
    return IntStream.range(0, rows.size()).filter(holds).boxed().toList();
  }

  /** Throws if the picture is not flat. */
  public void requireFlat() {
    whyNotFlat.ifPresent(
        why -> {
          throw AfeException.invalid(why);
        });
  }

  /** The file that {@code afe capture} or {@code afe correct} would write for these lines. */
  public byte[] png() {
    if (samples() == 0) {
      throw AfeException.invalid("The picture has no lines yet. Capture some first.");
    }
    int[] line = new int[samples()];
    Path file = Path.of(System.getProperty("java.io.tmpdir"));
    try {
      file = Files.createTempFile("afe-picture", ".png");
      try {
        PixelFiles.writeLines(
            file,
            flat ? 16 : Integer.bitCount(white()),
            sink -> rows.forEach(row -> sink.accept(widened(row, line), line.length, columns)));
        return Files.readAllBytes(file);
      } finally {
        Files.deleteIfExists(file);
      }
    } catch (IOException e) {
      throw AtomicFile.failure("write", file, e);
    }
  }
}
