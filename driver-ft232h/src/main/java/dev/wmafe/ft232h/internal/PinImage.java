package dev.wmafe.ft232h.internal;

import dev.wmafe.shared.ftdi.PinMap;
import dev.wmafe.transport.SerialTiming;
import java.util.Arrays;

/** The one record of each pin's level and direction. SCK, SDI, SEN and OEB are low in it. */
final class PinImage {
  /** All that a pin command is trusted to last: three bytes at 60 MHz. FTDI gives no figure. */
  private static final double COMMAND_NANOS = 50;

  private final PinMap map;
  private int levels;
  private int outputs;

  PinImage(PinMap map) {
    this.map = map;
    outputs = map.driven();
  }

  int outputs() {
    return outputs;
  }

  /** Keeps the low-bank outputs that an earlier connection left, such as a lamp or a supply. */
  void inherit(int lowOutputs, int lowLevels) {
    outputs |= lowOutputs;
    levels = lowLevels & lowOutputs & ~map.driven();
  }

  boolean isOutput(int pin) {
    return (outputs >> pin & 1) != 0;
  }

  boolean isHigh(int pin) {
    return (levels >> pin & 1) != 0;
  }

  /** A copy in which one pin is changed. */
  PinImage with(int pin, boolean output, boolean high) {
    PinImage copy = new PinImage(map);
    copy.outputs = output ? outputs | 1 << pin : outputs & ~(1 << pin);
    copy.levels = high ? levels | 1 << pin : levels & ~(1 << pin);
    return copy;
  }

  /** A copy in which the pins of a mask are outputs, at these levels. */
  PinImage with(int mask, int theirLevels) {
    PinImage copy = new PinImage(map);
    copy.outputs = outputs | mask;
    copy.levels = (levels & ~mask) | theirLevels;
    return copy;
  }

  int levels() {
    return levels;
  }

  /** Drives the bank that this pin is in. */
  void drive(MpsseProgram program, int pin) {
    program.setPins(pin, levels, outputs);
  }

  /** Drives every bank that has an output, SEN's first. */
  void driveAll(MpsseProgram program) {
    drive(program, map.sen());
    if (map.sen() >= 8 || outputs >> 8 != 0) {
      drive(program, map.sen() ^ 8);
    }
  }

  /** The commands for one SEN pulse, with the gaps that the chip needs on each side. */
  byte[] senPulse(SerialTiming timing) {
    MpsseProgram pulse = new MpsseProgram();
    hold(pulse, levels, timing.sckToSen());
    hold(pulse, levels | 1 << map.sen(), timing.senWidth());
    // One more, in case a command sets its pins at its end and not at its start.
    hold(pulse, levels, COMMAND_NANOS + Math.max(timing.senToSck(), timing.sdoDelay().orElse(0)));
    return Arrays.copyOf(pulse.bytes(), pulse.length());
  }

  private void hold(MpsseProgram pulse, int state, double nanos) {
    for (int i = 0; i <= (int) (nanos / COMMAND_NANOS); i++) {
      pulse.setPins(map.sen(), state, outputs);
    }
  }
}
