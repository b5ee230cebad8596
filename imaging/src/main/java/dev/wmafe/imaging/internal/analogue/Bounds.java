package dev.wmafe.imaging.internal.analogue;

/** One colour's black and white in output codes, each give or take its margin. */
record Bounds(double black, double blackMargin, double white, double whiteMargin) {
  Bounds withMarginsOf(Bounds other) {
    return new Bounds(black, other.blackMargin, white, other.whiteMargin);
  }
}
