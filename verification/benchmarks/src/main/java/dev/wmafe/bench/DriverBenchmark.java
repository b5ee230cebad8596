package dev.wmafe.bench;

import dev.wmafe.Change;
import dev.wmafe.Device;
import dev.wmafe.chips.Wm8199;
import dev.wmafe.ft232h.shared.LinkedTransport;
import dev.wmafe.mock.MockTransport;
import dev.wmafe.transport.Frame;
import dev.wmafe.transport.Port;
import dev.wmafe.transport.Transport;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** What the driver and the mock cost the host. */
@State(Scope.Thread)
public class DriverBenchmark {
  private final Device<Wm8199> onTheMock = Device.reset(Wm8199.CHIP, MockTransport.create());
  private final Device<Wm8199> onAFreeLink = answeringAsTheMockDid();
  private final List<Frame.Write> shortSweep = sweep(10_000);
  private final List<Frame.Write> longSweep = sweep(100_000);

  private static Device<Wm8199> answeringAsTheMockDid() {
    MockTransport mock = MockTransport.create();
    ReferenceJob.run(Device.resume(Wm8199.CHIP.defaults(), mock));
    ByteArrayOutputStream answers = new ByteArrayOutputStream();
    for (Frame frame : mock.history()) {
      if (frame instanceof Frame.Read) {
        answers.write(mock.board().register(frame.address()));
      }
    }
    FreeLink link = new FreeLink();
    Transport transport = LinkedTransport.open(Port.parse("ft232h:"), channel -> link);
    link.answerWith(answers.toByteArray());
    return Device.resume(Wm8199.CHIP.defaults(), transport);
  }

  static List<Frame.Write> sweep(int length) {
    return IntStream.range(0, length).mapToObj(i -> new Frame.Write(0x20, i & 0xFF)).toList();
  }

  /** From settings to MPSSE bytes and back to a verified change. */
  @Benchmark
  public Change<Wm8199> hostCost() {
    return ReferenceJob.run(onAFreeLink);
  }

  /** The same job, edge by edge at the simulated pins. */
  @Benchmark
  public Change<Wm8199> mock() {
    return ReferenceJob.run(onTheMock);
  }

  /** For its allocation. */
  @Benchmark
  public Change<Wm8199> sweepOf10000() {
    return onTheMock.write(shortSweep);
  }

  /** For its allocation. */
  @Benchmark
  public Change<Wm8199> sweepOf100000() {
    return onTheMock.write(longSweep);
  }
}
