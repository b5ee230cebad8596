package dev.wmafe.simulator.internal;

import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.shared.datasheets.Datasheet;
import dev.wmafe.simulator.shared.datasheets.Datasheets;
import dev.wmafe.simulator.shared.datasheets.Picos;
import dev.wmafe.simulator.shared.datasheets.Role;
import dev.wmafe.simulator.shared.datasheets.SerialTiming;
import java.io.Closeable;
import java.io.Writer;
import org.jspecify.annotations.Nullable;

/** A chip's serial port and the wires to it. Nothing on the pin path allocates. */
public final class Circuit {
  private static final int NO_READ = -1;

  private final long oebDelay;
  private final boolean hasOeb;
  private final boolean hasReadBack;
  private final RegisterFile registers;
  private final History history = new History();
  private final BusMonitor monitor;
  private final SdoOutput output;
  private WireFaults faults = new WireFaults();
  private ConverterFaults converterFaults = new ConverterFaults();
  private @Nullable VcdWriter trace;
  private boolean tracedSdo;

  private long now;
  private boolean sck;
  private boolean sdi;
  private boolean sen;
  private boolean oeb;
  private long oebFell = Picos.LONG_AGO;
  private int shiftRegister;
  private int pendingRead = NO_READ;

  // Faults count from these, which clearing the history leaves alone.
  private long clocksEver;
  private long framesEver;

  private long changes;

  public Circuit(ChipModel model) {
    Datasheet sheet = Datasheets.of(model);
    SerialTiming timing = sheet.timing();
    oebDelay = timing.tPZE();
    hasOeb = sheet.hasOeb();
    hasReadBack = sheet.hasReadBack();
    registers = new RegisterFile(sheet);
    monitor = new BusMonitor(timing, history);
    output = new SdoOutput(timing);
  }

  public RegisterFile registers() {
    return registers;
  }

  public History history() {
    return history;
  }

  public ConverterFaults converterFaults() {
    return converterFaults;
  }

  /** Grows whenever something that the converter decodes may have changed. */
  long revision() {
    return changes + registers.changes();
  }

  /** For a change to the part, the board or its faults, which the registers do not show. */
  public void noteChange() {
    changes++;
  }

  public long now() {
    return now;
  }

  public void advance(long picos) {
    long end = Math.addExact(now, picos);
    if (trace != null && sdoValidAt() > now && sdoValidAt() <= end) {
      now = sdoValidAt();
      traceLevels();
    }
    now = end;
  }

  /**
   * Changes that coincide are taken in the order SEN falling, SCK, SEN rising, and a clock takes
   * the level that SDI had before.
   *
   * @param sckDriven false if SCK is only idling; the chip takes such an edge, but it is neither
   *     counted nor checked
   */
  public void drive(boolean newSck, boolean newSdi, boolean newSen, boolean sckDriven) {
    boolean oldSdi = sdi;
    if (newSdi != sdi) {
      monitor.sdiChanges(now);
      sdi = newSdi;
    }
    if (sen && !newSen) {
      senFalls();
    }
    if (newSck != sck) {
      sck = newSck;
      if (sck) {
        sckRises(oldSdi, sckDriven);
      } else {
        monitor.sckFalls(now);
        output.sckFalls(now);
      }
    }
    if (newSen && !sen) {
      senRises();
    }
    traceLevels();
  }

  /** SEN was high before the chip was watching, so there is no edge to latch a frame. */
  void startWithSenHigh() {
    sen = true;
  }

  public void driveOeb(boolean high) {
    if (hasOeb && high != oeb) {
      oeb = high;
      noteChange();
      oebFell = high ? oebFell : now;
      traceLevels();
    }
  }

  public boolean sampleSdo() {
    if (output.isReadingBack() && !outputDisabled()) {
      output.checkSample(now, faults.sdoDelay, history);
      history.requireGap(now, oebFell, oebDelay, "tPZE", "OEB falling to SDO sample");
    }
    return sdoLevel();
  }

  /** The level at the host's end, for observers: looking breaks no rule. */
  boolean sdoLevel() {
    if (faults.sdoStuck) {
      return faults.sdoStuckLevel;
    }
    if (faults.sdoJoinedToSdi) {
      return sdi;
    }
    if (faults.powerOff) {
      return false;
    }
    boolean floating = outputDisabled() || outputsAreWaking();
    boolean level = floating || output.levelAt(now - faults.sdoDelay);
    // A bit spans its rising edge, so hosts that sample just before or just after both see a flip.
    return level ^ WireFaults.contains(faults.sdoFlips, sck ? clocksEver - 1 : clocksEver);
  }

  /** Whether OEB fell too lately for the outputs to be driven yet. */
  boolean outputsAreWaking() {
    return now - oebFell < oebDelay;
  }

  void requireOutputsEnabled() {
    history.requireGap(now, oebFell, oebDelay, "tPZE", "OEB falling to a bus sample");
  }

  /** A read-back takes over the one pin of the pixel bus that is also SDO. */
  int withReadBack(int busLevels, int sdoPin) {
    if (!output.isReadingBack()) {
      return busLevels;
    }
    return output.levelAt(now) ? busLevels | sdoPin : busLevels & ~sdoPin;
  }

  public void powerCycle() {
    registers.reset();
    output.abandon();
    shiftRegister = 0;
    pendingRead = NO_READ;
  }

  public void inject(BoardFaultKind kind, long amount) {
    switch (kind) {
      case SDO_STUCK_HIGH, SDO_STUCK_LOW -> {
        faults.sdoStuck = true;
        faults.sdoStuckLevel = kind == BoardFaultKind.SDO_STUCK_HIGH;
      }
      case SDO_JOINED_TO_SDI -> faults.sdoJoinedToSdi = true;
      case SEN_CUT -> faults.senCut = true;
      case OEB_HIGH -> faults.oebHigh = hasOeb;
      case POWER_OFF -> {
        faults.powerOff = true;
        powerCycle();
      }
      case POWER_LOSS -> {
        faults.powerLosses = WireFaults.with(faults.powerLosses, framesEver + amount);
        if (amount == 0) {
          powerCycle();
        }
      }
      case FLIP_SDI -> faults.sdiFlips = WireFaults.with(faults.sdiFlips, clocksEver + amount);
      case FLIP_SDO -> faults.sdoFlips = WireFaults.with(faults.sdoFlips, clocksEver + amount);
      case SLOW_SDO -> faults.sdoDelay = amount;
    }
    traceLevels();
  }

  public void clearFaults() {
    faults = new WireFaults();
    converterFaults = new ConverterFaults();
    noteChange();
    traceLevels();
  }

  public Closeable traceTo(Writer out) {
    if (trace != null) {
      throw new IllegalStateException("this board is already being traced; close that trace first");
    }
    VcdWriter started = new VcdWriter(out);
    trace = started;
    traceLevels();
    return () -> {
      if (started.equals(trace)) {
        trace = null;
        started.finish(now);
      }
    };
  }

  private void sckRises(boolean bit, boolean driven) {
    boolean flipped = false;
    if (driven) {
      monitor.sckRises(now, sen);
      history.addClock();
      flipped = WireFaults.contains(faults.sdiFlips, clocksEver++);
    } else {
      monitor.sckFloatsUp();
    }
    if (!faults.powerOff && (!sen || faults.senCut)) {
      shiftRegister = Word.shiftIn(shiftRegister, bit ^ flipped);
    }
  }

  private void senRises() {
    sen = true;
    monitor.senRises(now, sck);
    if (faults.senCut || faults.powerOff) {
      return;
    }
    history.addFrame(now, shiftRegister);
    output.abandon();
    int address = Word.address(shiftRegister);
    if (!Word.isRead(shiftRegister)) {
      registers.write(address, Word.data(shiftRegister));
    } else if (hasReadBack) {
      pendingRead = registers.readBack(address & ~Word.A4);
    }
    if (WireFaults.contains(faults.powerLosses, ++framesEver)) {
      powerCycle();
    }
  }

  private void senFalls() {
    sen = false;
    monitor.senFalls(now);
    if (pendingRead != NO_READ) {
      output.begin(now, pendingRead);
      pendingRead = NO_READ;
    }
  }

  public boolean hasPower() {
    return !faults.powerOff;
  }

  public boolean outputDisabled() {
    return oebIsHigh() || registers.fields().isOn(Role.OUTPUTS_OFF);
  }

  private boolean oebIsHigh() {
    return oeb || faults.oebHigh;
  }

  private long sdoValidAt() {
    return output.isReadingBack() ? output.validAt() + faults.sdoDelay : Picos.LONG_AGO;
  }

  private void traceLevels() {
    if (trace != null) {
      if (now >= sdoValidAt()) {
        tracedSdo = sdoLevel();
      }
      trace.levels(now, sck, sdi, sen, tracedSdo, oebIsHigh());
    }
  }
}
