package dev.wmafe.imaging.internal.bus;

/**
 * When to sample each output. Times are in ticks. A pin is read half a slot after its own delay,
 * which is midway between its changes.
 */
final class Window {
  /** By pin. Empty to read every pin just before the edge that ends its slot. */
  final double[] centres;

  /** The mean time from an edge to its changes, or NaN if that is not known. */
  final double delay;

  final double slot;

  Window(double[] centres, double delay, double slot) {
    this.centres = centres;
    this.delay = delay;
    this.slot = slot;
  }

  static Window beforeTheEdge(double delay, double slot) {
    return new Window(new double[0], delay, slot);
  }

  boolean isBeforeTheEdge() {
    return centres.length == 0;
  }
}
