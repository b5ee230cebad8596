package dev.wmafe.bench;

import dev.wmafe.Device;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.ft232hmock.EmulatedFt232h;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.EmulatedFtdi;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.simulator.Wiring;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The driver's figures, beside pyftdi's. */
final class DriverFigures {
  private static final double MICROFRAME_MICROS = 125;
  private static final int JOBS = 5;
  private static final int STARTS = 21;

  private DriverFigures() {}

  private record Traffic(double transfers, double clocks) {
    /** At 10 MHz, with one microframe for each transfer. */
    double modelledMicros() {
      return transfers * MICROFRAME_MICROS + clocks / 10;
    }
  }

  static void wire() {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = System.getProperty("java.class.path");
    Map<String, Traffic> traffic = new LinkedHashMap<>();
    Traffic ours =
        traffic(
            Wiring.standard(),
            jobs -> List.of(java, "-cp", classPath, ReferenceJob.class.getName(), jobs));
    traffic.put("wmafe", ours);
    traffic.put(
        "pyftdi, batched by hand", traffic(Wiring.standard(), jobs -> Rig.pyftdi("batched", jobs)));
    traffic.put(
        "pyftdi SpiController",
        traffic(Wiring.standard().withSen(4), jobs -> Rig.pyftdi("spi", jobs)));
    traffic.forEach(
        (name, each) ->
            System.out.printf(
                "%-24s %3.0f transfers, %3.0f clocks; modelled USB time %5.0f us, %5.2f times"
                    + " ours%n",
                name,
                each.transfers,
                each.clocks,
                each.modelledMicros(),
                each.modelledMicros() / ours.modelledMicros()));

    EmulatedFtdi ftdi = new EmulatedFtdi(EmulatedFtdi.Model.FT232H, 512, "FT1");
    ftdi.connect(0, new SimulatedBoard(ChipModel.WM8199), Wiring.standard());
    try (Device<Wm8199> afe = Device.reset(Wm8199.CHIP, EmulatedFt232h.open(ftdi))) {
      long before = ftdi.bulkOutCount();
      afe.write(DriverBenchmark.sweep(10_000));
      long trips = ftdi.bulkOutCount() - before;
      System.out.printf(
          "10,000 verified writes: %d round trips, %d a trip, %d FIFO stalls%n",
          trips, 10_000 / trips, ftdi.stallCount());
    }
  }

  /** Opening and closing cancel out between a run of one job and a run of more. */
  private static Traffic traffic(Wiring wiring, Function<String, List<String>> command) {
    Traffic one = total(wiring, command.apply("1"));
    Traffic more = total(wiring, command.apply(Integer.toString(1 + JOBS)));
    return new Traffic((more.transfers - one.transfers) / JOBS, (more.clocks - one.clocks) / JOBS);
  }

  private static Traffic total(Wiring wiring, List<String> command) {
    try (Rig rig = new Rig(wiring)) {
      rig.run(command);
      return new Traffic(
          (double) (rig.ftdi.bulkOutCount() + rig.ftdi.bulkInCount()),
          (double) rig.board.clockCount());
    }
  }

  static void host() {
    Jmh ours = Jmh.measure(DriverBenchmark.class, "hostCost");
    System.out.printf(
        "Host cost of the reference job: %.2f +- %.2f us, %.0f bytes allocated%n",
        ours.micros(), ours.error(), ours.bytes());
    try (Rig rig = new Rig(Wiring.standard())) {
      double theirs = Double.parseDouble(rig.run(Rig.pyftdi("host")).strip());
      System.out.printf(
          "pyftdi, batched by hand: %.1f us, %.0f times ours%n", theirs, theirs / ours.micros());
    }
    System.out.printf(
        "The mock: %,.0f reference jobs a second%n",
        1e6 / Jmh.measure(DriverBenchmark.class, "mock").micros());
    System.out.printf(
        "Allocated for each verified write: %.0f bytes in a sweep of 10,000, %.0f in one of"
            + " 100,000%n",
        Jmh.measure(DriverBenchmark.class, "sweepOf10000").bytes() / 10_000,
        Jmh.measure(DriverBenchmark.class, "sweepOf100000").bytes() / 100_000);
  }

  static void start() {
    List<List<String>> commands =
        List.of(
            List.of("./afe", "dump", "--chip", "wm8199", "--port", "ft232h:"), Rig.pyftdi("dump"));
    double[][] millis = new double[2][STARTS];
    try (Rig rig = new Rig(Wiring.standard())) {
      commands.forEach(rig::run); // makes the class archive, and fills the file cache
      for (int turn = 0; turn < STARTS; turn++) {
        for (int which = 0; which < 2; which++) {
          long start = System.nanoTime();
          rig.run(commands.get(which));
          millis[which][turn] = (System.nanoTime() - start) / 1e6;
        }
      }
    }
    Arrays.sort(millis[0]);
    Arrays.sort(millis[1]);
    double ours = millis[0][STARTS / 2];
    double theirs = millis[1][STARTS / 2];
    System.out.printf(
        "./afe dump: %.0f ms; a pyftdi script: %.0f ms; ratio %.2f (medians of %d, in turn)%n",
        ours, theirs, ours / theirs, STARTS);
  }

  /** Python does the timing, since its steps are what is timed. */
  static void python() {
    List<String> command = List.of("/usr/bin/python3", "verification/benchmarks/python_sweep.py");
    try {
      if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
        throw new IllegalStateException(command + " failed.");
      }
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException("Cannot run " + command + ". Install python3.", e);
    }
  }
}
