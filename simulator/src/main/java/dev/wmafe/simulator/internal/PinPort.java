package dev.wmafe.simulator.internal;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One channel's sixteen pins, the board on them, and how far in time both have got. */
public final class PinPort {
  static final int CLOCK = 1;
  static final int DATA_OUT = 1 << 1;
  static final int DATA_IN = 1 << 2;
  static final int TMS = 1 << 3;
  private static final int RTS = 1 << 2;
  private static final int DTR = 1 << 4;
  private static final int ALL = 0xFFFF;

  private final int existing;
  private @Nullable Circuit board;
  private @Nullable PixelWires pixelWires;
  private Harness harness = new Harness(0, 0, false, false, Harness.Pixels.NONE);
  private long time;
  private int latch;
  private int directions;
  private int openDrain;
  private int forced;
  private int forcedLevels;
  private int assertedModemLines;
  private boolean uart;
  private boolean powered;

  PinPort(int pinCount) {
    existing = (1 << pinCount) - 1;
  }

  public void connect(Circuit newBoard, Supplier<LiveConverter> converter, Harness newHarness) {
    if (newHarness.masks().stream().anyMatch(mask -> (mask & ~existing) != 0)) {
      throw new IllegalArgumentException("this model has no ACBUS pins");
    }
    board = newBoard;
    harness = newHarness;
    pixelWires =
        harness.pixels().equals(Harness.Pixels.NONE)
            ? null
            : new PixelWires(harness.pixels(), converter.get(), newBoard);
    if ((latch & driven() & harness.senMask()) != 0) {
      newBoard.startWithSenHigh();
    }
    update();
  }

  public boolean hasBoard() {
    return board != null;
  }

  /** The levels for an observer; unlike {@link #sample}, this breaks no timing rule. */
  public int levels() {
    int levels = withSdo(board != null && readsSdo() && board.sdoLevel());
    int bus = busInputs();
    return pixelWires == null || bus == 0 ? levels : (levels & ~bus) | (pixelWires.levels() & bus);
  }

  public int directions() {
    return directions;
  }

  public void driveInput(int pin, boolean high) {
    if (pin < 0 || pin >= Integer.bitCount(existing)) {
      throw new IllegalArgumentException("this model has no pin " + pin);
    }
    forced |= 1 << pin;
    forcedLevels = high ? forcedLevels | (1 << pin) : forcedLevels & ~(1 << pin);
    update();
  }

  int sample() {
    return withSdo(board != null && readsSdo() && board.sampleSdo());
  }

  /**
   * Reads ADBUS, or with a shift of 8 ACBUS.
   *
   * @param doubt how much sooner the pixel bus may really have been sampled
   */
  int sampleByte(int shift, long doubt) {
    int levels = shift == 0 ? sample() : wireLevels();
    int bus = busInputs() & (0xFF << shift);
    if (pixelWires != null && bus != 0) {
      levels = (levels & ~bus) | (pixelWires.sample(doubt) & bus);
    }
    return levels >> shift;
  }

  long time() {
    return time;
  }

  void advance(long picos) {
    time += picos;
    if (board != null) {
      board.advance(picos);
    }
  }

  boolean isPowered() {
    return powered;
  }

  int latch() {
    return latch;
  }

  void write(int mask, int values) {
    latch = (latch & ~mask) | (values & mask);
    update();
  }

  void configure(int mask, int values, int outputs) {
    directions = ((directions & ~mask) | (outputs & mask)) & existing;
    write(mask, values);
  }

  void setOpenDrain(int mask) {
    openDrain = mask;
    update();
  }

  /** Lets go of every pin, except that a UART drives TXD (our clock), RTS# and DTR#. */
  void release(boolean asUart) {
    powered = true;
    uart = asUart;
    openDrain = 0;
    int outputs = asUart ? CLOCK | RTS | DTR : 0;
    configure(ALL, outputs & ~assertedModemLines, outputs);
  }

  /** Takes a modem control request's value: DTR and RTS in bits 0 and 1, each with a mask above. */
  void controlModemLines(int request) {
    int chosen = modemPins(request >> 8);
    assertedModemLines = (assertedModemLines & ~chosen) | (modemPins(request) & chosen);
    if (uart && powered) {
      write(RTS | DTR, ~assertedModemLines);
    }
  }

  private static int modemPins(int bits) {
    return ((bits & 1) != 0 ? DTR : 0) | ((bits & 2) != 0 ? RTS : 0);
  }

  /** The pull-ups go with the supply. */
  void powerDown() {
    powered = false;
    assertedModemLines = 0;
    configure(ALL, 0, 0);
  }

  void reportToBoard(String misuse) {
    if (board != null) {
      board.history().addViolation(board.now(), "bridge misuse", misuse);
    }
  }

  private int driven() {
    return directions & ~(openDrain & latch);
  }

  private int busInputs() {
    return pixelWires == null ? 0 : pixelWires.busMask() & ~(driven() | forced);
  }

  private boolean readsSdo() {
    return harness.sdo() && ((driven() | forced) & DATA_IN) == 0;
  }

  private int withSdo(boolean sdo) {
    int levels = wireLevels();
    return readsSdo() ? (levels & ~DATA_IN) | (sdo ? DATA_IN : 0) : levels;
  }

  private int wireLevels() {
    int pulledUp = powered ? existing & ~(harness.pullDown() ? harness.senMask() : 0) : 0;
    int undriven = (pulledUp & ~forced) | forcedLevels;
    return (latch & driven()) | (undriven & ~driven());
  }

  private void update() {
    if (board != null) {
      int levels = wireLevels();
      board.driveOeb((levels & harness.oebMask()) != 0);
      board.drive(
          (levels & CLOCK) != 0,
          (levels & DATA_OUT) != 0,
          (levels & harness.senMask()) != 0,
          !uart && (directions & CLOCK) != 0);
      if (pixelWires != null) {
        pixelWires.update(levels, uart ? 0 : directions, uart ? 0 : driven());
      }
    }
  }
}
