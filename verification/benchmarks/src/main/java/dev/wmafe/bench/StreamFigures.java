package dev.wmafe.bench;

import com.sun.management.ThreadMXBean;
import dev.wmafe.Device;
import dev.wmafe.Snapshot;
import dev.wmafe.capture.shared.LinkedFifo;
import dev.wmafe.chips.Chips;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.ft232h.shared.FtdiModel;
import dev.wmafe.ft232hmock.EmulatedFt232h;
import dev.wmafe.pixels.LineListener;
import dev.wmafe.pixels.LineRequest;
import dev.wmafe.pixels.PixelSource;
import dev.wmafe.pixels.PixelSources;
import dev.wmafe.rig.Frames;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.EmulatedFtdi;
import dev.wmafe.simulator.InputLine;
import dev.wmafe.simulator.Part;
import dev.wmafe.simulator.Sensor;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.simulator.Wiring;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;

/** The speed of live pixels. */
final class StreamFigures {
  private static final double FIFO_RATE = 40e6;

  /** The bytes of a line, framed or raw. Ten fill a transfer. */
  private static final int FRAME = 510 * 128 / 5;

  private static final int LINES_IN_MEMORY = 1280;

  private StreamFigures() {}

  /** Counts what arrives. */
  private static final class Count implements LineListener {
    volatile long lines;
    long gaps;

    @Override
    public void line(long sequence, int[] codes, int columns) {
      lines = sequence + 1;
    }

    @Override
    public void lost(long sequence, OptionalLong count, String why) {
      // The stream in memory starts again, and with it the counter.
      boolean restart =
          count.isEmpty() && why.contains("counter") && sequence % LINES_IN_MEMORY == 0;
      gaps += restart ? 0 : 1;
    }
  }

  static void fifo() {
    for (boolean framed : List.of(true, false)) {
      byte[] stream = stream(framed);
      run(stream, framed, Double.POSITIVE_INFINITY, 1e9);
      System.out.println(run(stream, framed, Double.POSITIVE_INFINITY, 4e9));
    }
  }

  /** Runs {@link #main} in a heap of 128 MB. */
  static void paced() {
    try {
      new ProcessBuilder(
              "java",
              "-Xmx128m",
              "-cp",
              System.getProperty("java.class.path"),
              StreamFigures.class.getName())
          .inheritIO()
          .start()
          .waitFor();
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  public static void main(String[] args) {
    for (boolean framed : List.of(true, false)) {
      System.out.println("Paced: " + run(stream(framed), framed, FIFO_RATE, 60 * FIFO_RATE));
    }
  }

  private static int pixels(boolean framed) {
    return framed ? (FRAME - 20) / 2 : FRAME / 6;
  }

  /** Frames have one colour, and raw bytes three, which is the decoder's hardest case. */
  private static byte[] stream(boolean framed) {
    SimulatedBoard board = new SimulatedBoard(ChipModel.WM8199);
    board.load(0x01, framed ? 0x07 : 0x03);
    board.signalPath().setPart(Part.typical(1));
    InputLine line = Sensor.ccd().withPixels(pixels(framed)).white(Sensor.ALL);
    ByteBuffer stream = ByteBuffer.allocate(LINES_IN_MEMORY * FRAME);
    for (int index = 0; index < LINES_IN_MEMORY; index++) {
      stream.put(
          framed
              ? Frames.of(index, 1, false, board.signalPath().convert(line))
              : board.signalPath().drive(line, 6).words());
    }
    return stream.array();
  }

  private static String run(byte[] stream, boolean framed, double rate, double bytes) {
    long lines = (long) (bytes / FRAME);
    Count count = new Count();
    PacketLink link = new PacketLink(stream, rate);
    link.decoded = () -> count.lines * FRAME;
    Snapshot<Wm8199> state = Wm8199.CHIP.defaults().with(Wm8199.MONO.to(framed));
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long[] allocated = new long[2];
    LineListener listener =
        new LineListener() {
          @Override
          public void line(long sequence, int[] codes, int columns) {
            count.line(sequence, codes, columns);
            if (sequence == lines / 2 || sequence == lines - 1) {
              allocated[sequence == lines / 2 ? 0 : 1] =
                  Arrays.stream(threads.getThreadAllocatedBytes(threads.getAllThreadIds())).sum();
            }
          }

          @Override
          public void lost(long sequence, OptionalLong lost, String why) {
            count.lost(sequence, lost, why);
          }

          @Override
          public boolean wantsMore() {
            return count.lines < lines;
          }
        };
    long start = System.nanoTime();
    try (PixelSource source =
        LinkedFifo.open(
            framed ? "fifo:?layout=framed" : "fifo:?layout=words",
            FtdiModel.FT232H,
            channel -> link)) {
      source.read(LineRequest.of(state).withPixels(pixels(framed)), listener);
    }
    double seconds = (System.nanoTime() - start) * 1e-9;
    return "%s, %.1f GB in %.1f s: %.0f MB/s, %.1f times the FIFO; %.3f bytes allocated a packet; %d gaps; at worst %d of 32 transfers waiting"
        .formatted(
            framed ? "framed" : "raw colour",
            bytes / 1e9,
            seconds,
            bytes / seconds / 1e6,
            bytes / seconds / FIFO_RATE,
            (allocated[1] - allocated[0]) / (bytes / 2 / 510),
            count.gaps,
            link.transfersLate);
  }

  static void bridge() {
    for (ChipModel model : List.of(ChipModel.WM8199, ChipModel.WM8152, ChipModel.WM8213)) {
      for (int nanos : List.of(50, 100, 150, 500)) {
        EmulatedFtdi ftdi = new EmulatedFtdi(EmulatedFtdi.Model.FT232H, 512, "FT1");
        ftdi.connect(0, new SimulatedBoard(model), Wiring.standard().withPixelBus());
        ftdi.setPinCommandNanos(0, nanos);
        try (Device<?> device =
            Device.reset(Chips.named(model.name()), EmulatedFt232h.open(ftdi))) {
          long start = ftdi.now();
          long busy = ftdi.busyPicos(0);
          PixelSources.open("bridge:", device.transport())
              .read(LineRequest.of(device.shadow()).withLines(100), new Count());
          double picos = (double) (ftdi.now() - start);
          System.out.printf(
              "%s, %d ns a command: %.1f%% busy, %.2f Mpixel/s%n",
              model, nanos, 100 * (ftdi.busyPicos(0) - busy) / picos, 102_400 / picos * 1e6);
        }
      }
    }
  }
}
