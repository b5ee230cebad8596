package dev.wmafe.web.internal.picture;

import dev.wmafe.AfeException;
import dev.wmafe.Snapshot;
import dev.wmafe.bringup.shared.camera.Camera;
import dev.wmafe.pixels.Light;
import dev.wmafe.pixels.LineListener;
import dev.wmafe.pixels.LineRequest;
import dev.wmafe.pixels.SensorLayout;
import dev.wmafe.shared.roles.Setup;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;

/**
 * Lines that were captured alike, oldest first. Immutable.
 *
 * @param doubts what the source said of the newest reading
 */
public record Lines(Conditions conditions, List<Row> rows, List<String> doubts) {
  private static final int MOST_ROWS = 384;
  private static final int MOST_SAMPLES = 4 << 20;

  /** A browser draws no wider picture. */
  private static final int LONGEST_LINE = 32_767;

  /** A slow source is shown this soon after its first line, and holds up no control for longer. */
  private static final long READING_NANOS = 250_000_000;

  record Conditions(Snapshot<?> state, Light light, Optional<SensorLayout> sensor) {}

  /**
   * A line, or with no codes the place of a lost one.
   *
   * @param loss why it was lost, or empty
   * @param startsAReading what the source sent just before it was not read
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Row(char[] codes, String loss, boolean startsAReading) {
    boolean isLost() {
      return codes.length == 0;
    }
  }

  public static Lines none(Snapshot<?> state) {
    return new Lines(new Conditions(state, Light.WHITE, Optional.empty()), List.of(), List.of());
  }

  /** Reads a picture's worth, or what comes in a moment. Nothing is read between calls. */
  public static Lines read(Camera camera, Light light) {
    LineRequest request = camera.request();
    Reading reading = new Reading();
    camera.read(
        request.withLight(light, new Setup<>(request.state()).litColour()).withLines(MOST_ROWS),
        reading);
    if (reading.rows.isEmpty()) {
      throw new AfeException(
          AfeException.Kind.CAPTURE, "The source has ended. Start it again, or give another.");
    }
    return new Lines(
        new Conditions(request.state(), light, camera.sensor()),
        List.copyOf(reading.rows),
        List.copyOf(reading.doubts));
  }

  /** The newest of these and the later ones. If those were captured otherwise, only they stay. */
  public Lines followedBy(Lines later) {
    boolean alike =
        conditions.equals(later.conditions)
            && (later.samples() == 0 || later.samples() == samples());
    List<Row> all = new ArrayList<>(alike ? rows : List.of());
    all.addAll(later.rows);
    int most = rowsOf(Math.max(alike ? samples() : 0, later.samples()));
    return new Lines(
        later.conditions,
        List.copyOf(all.subList(Math.max(0, all.size() - most), all.size())),
        later.doubts);
  }

  /** In each line, or 0 if none has come. */
  int samples() {
    return rows.stream().mapToInt(row -> row.codes.length).max().orElse(0);
  }

  /** A copy of the first codes, in half the memory. */
  static char[] narrowed(int[] codes, int length) {
    char[] copy = new char[length];
    for (int i = 0; i < length; i++) {
      copy[i] = (char) codes[i];
    }
    return copy;
  }

  private static int rowsOf(int samples) {
    return Math.min(MOST_ROWS, MOST_SAMPLES / Math.max(1, samples));
  }

  private static final class Reading implements LineListener {
    final List<Row> rows = new ArrayList<>();
    final Set<String> doubts = new LinkedHashSet<>();
    private int most = MOST_ROWS;
    private long start;

    @Override
    public void line(long sequence, int[] codes, int columns) {
      if (codes.length / columns > LONGEST_LINE) {
        throw AfeException.invalid(
            "The picture takes lines of up to 32,767 pixels. Capture longer ones to a file.");
      }
      most = rowsOf(codes.length);
      if (!rows.isEmpty() && rows.size() >= most) {
        return;
      }
      add(narrowed(codes, codes.length), "");
    }

    @Override
    public void lost(long sequence, OptionalLong lines, String why) {
      for (long left = lines.orElse(1); left > 0 && rows.size() < most; left--) {
        add(new char[0], why);
      }
    }

    private void add(char[] codes, String loss) {
      start = rows.isEmpty() ? System.nanoTime() : start;
      rows.add(new Row(codes, loss, rows.isEmpty()));
    }

    @Override
    public void doubt(String warning) {
      doubts.add(warning);
    }

    @Override
    public boolean wantsMore() {
      return rows.isEmpty() || (rows.size() < most && System.nanoTime() - start < READING_NANOS);
    }
  }
}
