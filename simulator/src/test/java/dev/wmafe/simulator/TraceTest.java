package dev.wmafe.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.Closeable;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import org.junit.jupiter.api.Test;

class TraceTest {
  private final SimulatedBoard board = new SimulatedBoard(ChipModel.WM8199);
  private final StringWriter out = new StringWriter();

  @Test
  void recordsChangesAndEndsOnce() throws IOException {
    board.inject(BoardFault.sdoStuckLow());
    Closeable trace = board.traceTo(out);
    board.advance(100_000);
    board.drive(true, false, false);
    board.driveOeb(true);
    trace.close();
    trace.close();
    board.drive(false, false, false);

    assertThat(out.toString())
        .contains("$timescale 1 ns", "a SCK", "b SDI", "c SEN", "d SDO", "e OEB")
        .endsWith("#0\n0a\n0b\n0c\n0d\n0e\n#100\n1a\n1e\n#1100\n");
  }

  @Test
  void sdoChangesWhenItBecomesValid() throws IOException {
    try (Closeable trace = board.traceTo(out)) {
      new PinHost(board).read(0x07);
    }
    // SEN falls at 15 us; d6 of 41 follows the first falling edge by 30 ns.
    assertThat(out.toString()).contains("#16030\n1d\n", "#17030\n0d\n");
  }

  @Test
  void aWriteErrorSurfacesOnClose() throws IOException {
    Writer closed = Writer.nullWriter();
    closed.close();
    Closeable trace = board.traceTo(closed);
    assertThatIllegalStateException().isThrownBy(() -> board.traceTo(out));
    assertThatThrownBy(trace::close).isInstanceOf(IOException.class);
  }
}
