package dev.wmafe.imaging.internal.flat;

import dev.wmafe.AfeException;
import dev.wmafe.imaging.PixelSink;
import dev.wmafe.shared.text.Numbers;
import java.util.Arrays;
import java.util.List;

/** Corrects one stream of whole lines, and holds the few that the colour rows lie apart. */
public final class Flattener implements PixelSink {
  private static final int TOP = 0xFFFF;

  /** A sample that is drawn from two others. Each is an index into a corrected line. */
  public record Fill(int sample, int left, int right, float towardsRight) {}

  /** What stays the same from stream to stream. {@code first} is the picture's first sample. */
  public record Plan(
      int columns, int first, Scaler scaler, List<Fill> fills, int rowSpacing, boolean srgb) {}

  private final Plan plan;
  private final PixelSink out;
  private final int[][] held;
  private final int[] line;
  private final char[] curve;
  private long lines;

  public Flattener(Plan plan, PixelSink out) {
    this.plan = plan;
    this.out = out;
    line = new int[plan.scaler.samples()];
    held = new int[(plan.columns - 1) * Math.abs(plan.rowSpacing) + 1][line.length];
    curve = plan.srgb ? srgbCurve() : new char[0];
  }

  private static char[] srgbCurve() {
    char[] curve = new char[TOP + 1];
    for (int code = 0; code <= TOP; code++) {
      double linear = (double) code / TOP;
      double encoded =
          linear <= 0.0031308 ? 12.92 * linear : 1.055 * Math.pow(linear, 1 / 2.4) - 0.055;
      curve[code] = (char) Math.round(TOP * encoded);
    }
    return curve;
  }

  @Override
  public void accept(int[] codes, int length, int columns) {
    if (columns != plan.columns) {
      throw AfeException.invalid(
          "The lines have %s, and the references %d. Take the references in the same mode."
              .formatted(Numbers.count(columns, "colour"), plan.columns));
    }
    int[] newest = held[(int) (lines++ % held.length)];
    if (isBlank(codes, length)) {
      Arrays.fill(newest, 0);
    } else {
      flatten(codes, newest);
    }
    if (lines >= held.length) {
      int[] whole = held.length == 1 ? newest : inRegister();
      for (int i = 0; plan.srgb && i < whole.length; i++) {
        whole[i] = curve[whole[i]];
      }
      out.accept(whole, whole.length, columns);
    }
  }

  /** A capture writes zeros for a lost line, which must stay black whichever way its video goes. */
  private static boolean isBlank(int[] codes, int length) {
    for (int i = 0; i < length; i++) {
      if (codes[i] != 0) {
        return false;
      }
    }
    return true;
  }

  private void flatten(int[] codes, int[] into) {
    System.arraycopy(codes, plan.first, into, 0, into.length);
    plan.scaler.scale(into);
    for (Fill fill : plan.fills) {
      into[fill.sample] =
          Math.round(into[fill.left] + (into[fill.right] - into[fill.left]) * fill.towardsRight);
    }
  }

  private int[] inRegister() {
    for (int column = 0; column < plan.columns; column++) {
      int later = plan.rowSpacing > 0 ? column : plan.columns - 1 - column;
      int[] source = held[(int) ((lines + (long) later * Math.abs(plan.rowSpacing)) % held.length)];
      for (int i = column; i < line.length; i += plan.columns) {
        line[i] = source[i];
      }
    }
    return line;
  }
}
