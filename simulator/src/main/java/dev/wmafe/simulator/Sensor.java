package dev.wmafe.simulator;

import dev.wmafe.simulator.internal.Charge;
import dev.wmafe.simulator.internal.HotPixels;
import dev.wmafe.simulator.internal.PictureRow;
import dev.wmafe.simulator.internal.Require;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A linear image sensor and its lamp, with no noise of its own unless it is given {@link
 * Photosites}. Immutable.
 *
 * <p>A pixel's video level is the reference level, plus the dark signal, plus the swing times the
 * lamp, the shading and the picture. A sensor with three outputs gives each pin its own colour,
 * whichever is lit. A sensor with one gives all three pins the lit colour, or the mean of the three
 * under {@link #ALL}.
 *
 * <p>Bad values are refused with an {@link IllegalArgumentException}. So that settings can be made
 * in any order, the counts of pixels are checked against each other only when a line is made.
 */
public final class Sensor {
  /** White light, in place of one LED: 0 red, 1 green or 2 blue. */
  public static final int ALL = -1;

  private static final int COLOURS = 3;

  private final Settings settings;

  private Sensor(Settings settings) {
    this.settings = settings;
  }

  /**
   * Three rows on pins 0 to 2. Video goes down from a reset level of 2 V: by 30, 40 and 25 mV in
   * the dark, and by 1.0, 1.1 and 0.9 V more for white.
   */
  public static Sensor ccd() {
    Settings ccd = new Settings();
    ccd.hasResetLevel = true;
    ccd.parallel = true;
    return new Sensor(ccd)
        .withReferenceLevel(2)
        .withDarkSignal(-0.030, -0.040, -0.025)
        .withSwing(-1.0, -1.1, -0.9);
  }

  /**
   * A contact sensor with one output, which rises from 1.1 V by 1.0, 1.1 and 0.9 V for white. Its
   * reset level equals its video level, so CDS gives nothing.
   */
  public static Sensor cis() {
    return new Sensor(new Settings()).withReferenceLevel(1.1).withSwing(1.0, 1.1, 0.9);
  }

  /** Sets the length of a line, dark pixels included. The default is 1024. */
  public Sensor withPixels(int pixels) {
    return with(s -> s.pixels = Require.atLeast("the number of pixels", pixels, 1));
  }

  /** Sets how many pixels at the start are masked. The default is 32. */
  public Sensor withDarkPixels(int count) {
    return with(s -> s.darkPixels = Require.atLeast("the number of dark pixels", count, 0));
  }

  /** Sets a CCD's reset level, or a contact sensor's base level. */
  public Sensor withReferenceLevel(double volts) {
    return with(s -> s.reference = Require.finite("the reference level", volts));
  }

  /**
   * Sets the signed volts added to the video with no light. A sensor with one output has one dark
   * signal, whichever LED is lit: the mean of these.
   */
  public Sensor withDarkSignal(double r, double g, double b) {
    return with(s -> s.dark = finite("the dark signal", r, g, b));
  }

  /** Sets the signed volts that full white adds at the centre. Either sign suits either sensor. */
  public Sensor withSwing(double r, double g, double b) {
    return with(s -> s.swing = finite("the swing", r, g, b));
  }

  /**
   * Sets the fraction of light lost at both ends of the unmasked pixels, from 0 to 1. The loss is a
   * parabola. The default is 0.15.
   */
  public Sensor withShading(double falloff) {
    if (Require.finite("the shading", falloff) < 0 || falloff > 1) {
      throw new IllegalArgumentException("the shading must be 0 to 1, not " + falloff);
    }
    return with(s -> s.falloff = falloff);
  }

  /**
   * Gives that many pixels, masked or not, a fixed extra 0.3 to 0.6 V in the direction of the
   * swing, on every output, lit or dark. The default is none.
   */
  public Sensor withHotPixels(int count, long seed) {
    return with(s -> s.hot = new HotPixels(Require.atLeast("the hot pixel count", count, 0), seed));
  }

  /** Gives the sensor three outputs, one colour on each of pins 0 to 2. */
  public Sensor withParallelOutputs() {
    return with(s -> s.parallel = true);
  }

  /** Gives the sensor one output, on all three pins, lit one colour at a time. */
  public Sensor withSharedOutput() {
    return with(s -> s.parallel = false);
  }

  /** Scales the light: 1 is the default, 0 is off, and more than 1 is allowed. */
  public Sensor withLamp(double brightness) {
    if (Require.finite("the lamp's brightness", brightness) < 0) {
      throw new IllegalArgumentException(
          "the lamp's brightness must be at least 0, not " + brightness);
    }
    return with(s -> s.lamp = brightness);
  }

  /**
   * Spreads the light as a spectrometer does. The function gives the fraction of white that falls
   * on each unmasked pixel, counted from 0. The default is 1 everywhere.
   */
  public Sensor withSpectrum(IntToDoubleFunction light) {
    return with(s -> s.spectrum = light);
  }

  /**
   * Gives the pixels shot noise, a full well and flaws. Each line then needs {@link #atExposure}.
   */
  public Sensor withPhotosites(Photosites photosites) {
    return with(s -> s.charge = photosites.charge());
  }

  /**
   * The same sensor with the noise of another exposure. Lines of one number have the same noise.
   */
  public Sensor atExposure(long number) {
    return with(s -> s.exposure = number);
  }

  /**
   * Has green {@linkplain #scan scan} each row of a picture this many lines after red, and blue
   * twice as many, as three rows of pixels do. The picture repeats above and below.
   */
  public Sensor withRowSpacing(int lines) {
    return with(s -> s.rowSpacing = lines);
  }

  /** The length of a line, dark pixels included. */
  public int pixels() {
    return settings.pixels;
  }

  /** The number of masked pixels at the start of a line. */
  public int darkPixels() {
    return settings.darkPixels;
  }

  /** A line with no light. */
  public InputLine dark() {
    return line(even(0), ALL);
  }

  /** A line of a white sheet, under LED 0, 1 or 2, or {@link #ALL}. */
  public InputLine white(int colour) {
    return line(even(1), colour);
  }

  /**
   * A line of a picture, under LED 0, 1 or 2, or {@link #ALL}. The picture's width is mapped to the
   * unmasked pixels by nearest neighbour. The signal is linear in the 8-bit value; alpha is
   * ignored.
   */
  public InputLine scan(BufferedImage picture, int row, int colour) {
    double[][] sheet = PictureRow.sample(picture, row, litPixels());
    for (int later = 1; later < COLOURS && settings.rowSpacing != 0; later++) {
      int behind = Math.floorMod(row - (long) later * settings.rowSpacing, picture.getHeight());
      sheet[later] = PictureRow.sample(picture, behind, litPixels())[later];
    }
    return line(sheet, colour);
  }

  private InputLine line(double[][] sheet, int colour) {
    Require.between("the colour", colour, ALL, COLOURS - 1);
    Require.between("the hot pixel count", settings.hot.count(), 0, pixels());
    double[] hot = settings.hot.volts(pixels());
    InputLine line = new InputLine(pixels());
    for (int pin = 0; pin < COLOURS; pin++) {
      int row = settings.parallel ? pin : ALL;
      double dark = settings.reference + pick(settings.dark, row);
      double direction = pick(settings.swing, row) < 0 ? -1 : 1;
      double[] light = signals(sheet, settings.parallel ? pin : colour, row);
      for (int pixel = 0; pixel < pixels(); pixel++) {
        double video = dark + light[pixel] + direction * hot[pixel];
        line.set(pin, pixel, settings.hasResetLevel ? settings.reference : video, video);
      }
    }
    return line;
  }

  /** The volts that one output's pixels add to its dark level. */
  private double[] signals(double[][] sheet, int colour, int row) {
    double[] volts = new double[pixels()];
    Arrays.setAll(volts, pixel -> signal(sheet, colour, pixel - darkPixels()));
    Charge charge = settings.charge;
    double white = pick(settings.swing, row);
    if (charge != null && white != 0) {
      Arrays.setAll(volts, pixel -> Math.max(0, volts[pixel] / white));
      charge.collect(volts, darkPixels(), row, settings.exposure);
      Arrays.setAll(volts, pixel -> volts[pixel] * white);
    }
    return volts;
  }

  /** The volts that light adds; masked pixels are at negative places. */
  private double signal(double[][] sheet, int colour, int place) {
    if (place < 0) {
      return 0;
    }
    if (colour == ALL) {
      return (signal(sheet, 0, place) + signal(sheet, 1, place) + signal(sheet, 2, place)) / 3;
    }
    int last = sheet[colour].length - 1;
    double offCentre = last == 0 ? 0 : 2.0 * place / last - 1;
    double shading = 1 - settings.falloff * offCentre * offCentre;
    return settings.swing[colour]
        * settings.lamp
        * shading
        * sheet[colour][place]
        * settings.spectrum.applyAsDouble(place);
  }

  private double[][] even(double level) {
    double[] row = new double[litPixels()];
    Arrays.fill(row, level);
    return new double[][] {row, row, row};
  }

  private int litPixels() {
    return pixels() - Require.between("the number of dark pixels", darkPixels(), 0, pixels() - 1);
  }

  private Sensor with(Consumer<Settings> change) {
    Settings changed = settings.copy();
    change.accept(changed);
    return new Sensor(changed);
  }

  private static double pick(double[] values, int colour) {
    return colour == ALL ? (values[0] + values[1] + values[2]) / 3 : values[colour];
  }

  private static double[] finite(String what, double r, double g, double b) {
    return new double[] {Require.finite(what, r), Require.finite(what, g), Require.finite(what, b)};
  }

  /** Changed only before a sensor is given it. Arrays are replaced, never written to. */
  private static final class Settings {
    boolean hasResetLevel;
    boolean parallel;
    int pixels = 1024;
    int darkPixels = 32;
    double reference;
    double[] dark = new double[COLOURS];
    double[] swing = new double[COLOURS];
    double falloff = 0.15;
    HotPixels hot = new HotPixels(0, 0);
    double lamp = 1;
    IntToDoubleFunction spectrum = place -> 1;
    @Nullable Charge charge;
    long exposure;
    int rowSpacing;

    Settings copy() {
      Settings copy = new Settings();
      copy.hasResetLevel = hasResetLevel;
      copy.parallel = parallel;
      copy.pixels = pixels;
      copy.darkPixels = darkPixels;
      copy.reference = reference;
      copy.dark = dark;
      copy.swing = swing;
      copy.falloff = falloff;
      copy.hot = hot;
      copy.lamp = lamp;
      copy.spectrum = spectrum;
      copy.charge = charge;
      copy.exposure = exposure;
      copy.rowSpacing = rowSpacing;
      return copy;
    }
  }
}
