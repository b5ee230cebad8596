package dev.wmafe.bench;

import java.util.Arrays;
import java.util.SplittableRandom;

/** A kind of light on a sensor that makes raw bytes hard to read. Light runs from 0 to 1. */
enum Scene {
  FLAT,
  ODD_EVEN,
  FOUR_TAPS,
  GREY,
  SATURATED,
  DARK,
  NOISY,
  HUM,
  RAMPS,
  STRIPES,
  SHADED_LINES,
  TINTED_PATCHES,
  COLOUR_EDGES,
  COLOUR_BARS,
  BLURRED_EDGES,
  TEXTURE;

  /** By colour and then by pixel. */
  double[][] light(int pixels, SplittableRandom random) {
    double[][] light = new double[3][pixels];
    double[] tint = random.doubles(3, 0.3, 0.9).toArray();
    double[] shared = brightness(pixels, random);
    for (int colour = 0; colour < 3; colour++) {
      double level = this == GREY ? tint[0] : tint[colour];
      Arrays.setAll(light[colour], pixel -> level * shared[pixel]);
    }
    switch (this) {
      case ODD_EVEN -> addTaps(light, 2, random);
      case FOUR_TAPS -> addTaps(light, 4, random);
      case HUM -> addHum(light, random);
      case RAMPS -> addRamps(light, random);
      case COLOUR_EDGES, COLOUR_BARS -> paint(light, random);
      case BLURRED_EDGES -> {
        if (random.nextBoolean()) {
          paint(light, random);
        }
        blur(light, random.nextInt(1, 4));
      }
      case TEXTURE -> blur(light, random.nextInt(3));
      default -> {}
    }
    if (random.nextInt(4) == 0) {
      addTaps(light, 2, random);
    }
    double noise = this == NOISY ? scale(random, 0.003, 0.05) : scale(random, 0.00002, 0.002);
    for (double[] row : light) {
      Arrays.setAll(row, pixel -> row[pixel] + noise * random.nextGaussian());
    }
    return light;
  }

  private double[] brightness(int pixels, SplittableRandom random) {
    double[] levels = new double[pixels];
    int size = (int) scale(random, 2, 200);
    int line = random.nextInt(500, 3000);
    double depth = scale(random, 0.01, 0.5);
    double patch = 1;
    for (int pixel = 0; pixel < pixels; pixel++) {
      patch = random.nextInt(2 * size) == 0 ? random.nextDouble(0.1, 1) : patch;
      double offCentre = 2.0 * (pixel % line) / line - 1;
      levels[pixel] =
          switch (this) {
            case GREY, TINTED_PATCHES, BLURRED_EDGES -> patch;
            case SATURATED -> 8 * patch;
            case DARK -> depth / 50;
            case STRIPES -> pixel / (size / 2) % 2 == 0 ? 1 : 1 - depth;
            case SHADED_LINES -> pixel % line < 32 ? 0 : 1 - 0.15 * offCentre * offCentre;
            case TEXTURE -> 1 - depth * random.nextDouble();
            default -> 1;
          };
    }
    return levels;
  }

  /** Each colour of a CCD has its own offset for each of its outputs. */
  private static void addTaps(double[][] light, int taps, SplittableRandom random) {
    double size = scale(random, 0.0003, 0.03);
    for (double[] row : light) {
      double[] offsets = random.doubles(taps, -size, size).toArray();
      Arrays.setAll(row, pixel -> row[pixel] + offsets[pixel % taps]);
    }
  }

  private static void addHum(double[][] light, SplittableRandom random) {
    double size = scale(random, 0.0005, 0.1);
    double step = 2 * Math.PI / scale(random, 2.2, 1000);
    boolean inPhase = random.nextBoolean();
    for (double[] row : light) {
      double phase = inPhase ? 0 : random.nextDouble(2 * Math.PI);
      Arrays.setAll(row, pixel -> row[pixel] + size * Math.sin(step * pixel + phase));
    }
  }

  private static void addRamps(double[][] light, SplittableRandom random) {
    int length = (int) scale(random, 100, 10_000);
    for (double[] row : light) {
      double end = random.nextDouble();
      Arrays.setAll(row, pixel -> row[pixel] + (end - row[pixel]) * (pixel % length) / length);
    }
  }

  /** Patches of any colour, or bars in which each colour is full on or off. */
  private void paint(double[][] light, SplittableRandom random) {
    int size = (int) scale(random, 5, 2000);
    double[] colour = new double[3];
    for (int pixel = 0; pixel < light[0].length; pixel++) {
      if (pixel == 0 || random.nextInt(size) == 0) {
        Arrays.setAll(
            colour, i -> this == COLOUR_BARS ? 0.1 + 0.7 * random.nextInt(2) : random.nextDouble());
      }
      for (int i = 0; i < 3; i++) {
        light[i][pixel] = colour[i];
      }
    }
  }

  private static void blur(double[][] light, int passes) {
    for (double[] row : light) {
      for (int pass = 0; pass < passes; pass++) {
        for (int pixel = 0; pixel + 1 < row.length; pixel++) {
          row[pixel] = (row[pixel] + row[pixel + 1]) / 2;
        }
      }
    }
  }

  /** Evenly spread on a logarithmic scale. */
  static double scale(SplittableRandom random, double least, double most) {
    return least * Math.pow(most / least, random.nextDouble());
  }
}
