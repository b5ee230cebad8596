package dev.wmafe.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.wmafe.Frequency;
import dev.wmafe.bringup.ExportFormat;
import dev.wmafe.bringup.WriteList;
import dev.wmafe.rig.Prerequisites;
import dev.wmafe.simulator.LatchedFrame;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.simulator.Violation;
import dev.wmafe.system.SenderCase.Levels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Icarus runs the exported Verilog senders, and their pins drive the simulated chips. */
class VerilogSenderTest {
  /** Both ends, rates whose cycles make up a limit or a step exactly, and their neighbours. */
  private static final List<Integer> CLOCKS =
      List.of(
          32_000,
          10_000_000,
          10_000_001,
          20_000_000,
          20_000_001,
          24_000_000,
          40_000_000,
          100_000_000,
          1_000_000_000);

  private static final int EXPORTED_CLOCK = 60_000_000;

  /** A sender with its own clock and script. It prints each change of a pin, with the cycle. */
  private static final String BENCH =
      """
      module bench_%1$s;
        reg clk = 0, rst = 0, start = 0, running = 1;
        wire busy, done, sck, sdi, sen;
        %2$s sender(clk, rst, %3$s, busy, done, sck, sdi, sen);
        initial while (running) #1 clk = !clk;
        always @(sck or sdi or sen) $display("%1$s %%0d %%b%%b%%b", $time / 2, sck, sdi, sen);
        task cycles(input integer count); repeat (count) @(negedge clk); endtask
        task check(input ok); if (ok !== 1) $fdisplay(32'h8000_0002, "%1$s: wrong busy or done at %%0d", $time); endtask
        task pulse; begin start = 1; cycles(1); start = 0; check(busy && !done); end endtask
        task finish; begin while (busy && $time < 400000) cycles(1); check(done && !sen); end endtask
        initial begin #1 cycles(1); %4$s cycles(200); check(done && !busy); running = 0; end
      endmodule
      """;

  @TempDir Path folder;
  private final StringBuilder source = new StringBuilder();

  private void export(SenderCase each) {
    source.append(each.profile().exportVerilogSender(each.name(), new Frequency(EXPORTED_CLOCK)));
  }

  private void bench(String label, String module, String start, String script) {
    source.append(BENCH.formatted(label, module, start, script));
  }

  private Map<String, List<Levels>> simulate(String standard) throws Exception {
    Prerequisites.require(Prerequisites.succeeds("iverilog", "-V"), "iverilog");
    Files.writeString(folder.resolve("all.v"), source);
    return SenderCase.traces(
        SenderCase.run(folder, "iverilog -Wall -g" + standard + " all.v -o all && vvp all"));
  }

  private static double period(double hertz) {
    return 1e12 / hertz;
  }

  @Test
  void sendsEveryProfileOnceAtTheClockThatItWasExportedFor() throws Exception {
    List<SenderCase> cases = SenderCase.all();
    for (SenderCase each : cases) {
      export(each);
      bench(each.name(), each.name() + "_sender", "!done", "cycles(1); finish;");
    }
    // As SystemVerilog, where initial values make no event.
    Map<String, List<Levels>> traces = simulate("2012");
    for (SenderCase each : cases) {
      List<Levels> trace = traces.get(each.name());
      assertThat(each.assertSetsUp(trace, period(EXPORTED_CLOCK), each.wrongBoard()).frames())
          .map(frame -> Map.entry(frame.address(), frame.data()))
          .containsExactlyElementsOf(each.rows());
      // Twice the rate lands exactly on tSEW, except that a WM821x's step is rounded up by a cycle.
      double tooFast = each.model().name().startsWith("WM821") ? 2.35 : 2.02;
      each.assertSetsUp(trace, period(2 * EXPORTED_CLOCK), each.wrongBoard());
      assertThat(
              SenderCase.play(trace, period(tooFast * EXPORTED_CLOCK), each.wrongBoard())
                  .violations())
          .extracting(Violation::rule)
          .containsOnly("tSEW");
    }
  }

  @Test
  void keepsItsMarginWhateverClockOverridesTheParameter() throws Exception {
    List<SenderCase> cases = SenderCase.everyChip();
    for (SenderCase each : cases) {
      export(each);
      for (int clock : CLOCKS) {
        String module = each.name() + "_sender #(.CLK_HZ(" + clock + "))";
        bench(each.name() + "_" + clock, module, "start", "pulse; finish;");
      }
    }
    Map<String, List<Levels>> traces = simulate("2001");
    for (SenderCase each : cases) {
      for (int clock : CLOCKS) {
        List<Levels> trace = traces.get(each.name() + "_" + clock);
        each.assertSetsUp(trace, period(clock), each.wrongBoard());
        each.assertSetsUp(trace, period(2.0 * clock), each.wrongBoard());
      }
    }
  }

  @Test
  void withNoClockGivenItIsLegalAtTheFastest() throws Exception {
    SenderCase chip = SenderCase.everyChip().get(0);
    source.append(chip.profile().export(ExportFormat.VERILOG_SENDER, "afe"));
    bench("any", "afe_sender", "start", "pulse; finish;");
    chip.assertSetsUp(simulate("2001").get("any"), period(2e9), chip.wrongBoard());
  }

  @Test
  void ignoresStartWhileBusyAndSendsAgainAfterwards() throws Exception {
    SenderCase chip = SenderCase.everyChip().get(1);
    export(chip);
    bench(
        "twice",
        chip.name() + "_sender",
        "start",
        "cycles(200); check(!busy && !done); pulse; cycles(300); pulse; finish; pulse; finish;");
    List<Levels> trace = simulate("2001").get("twice");
    assertThat(chip.assertSetsUp(trace, period(EXPORTED_CLOCK), chip.wrongBoard()).frames())
        .hasSize(2 * chip.rows().size());
  }

  @Test
  void aResetInAnyCycleOfAFrameLetsOnlyWholeRowsOut() throws Exception {
    SenderCase chip = SenderCase.everyChip().get(1);
    export(chip);
    // At 40 MHz a frame is 62 cycles. The next start comes at once, or after the frame is over.
    List<String> labels = new ArrayList<>();
    for (int cycle = 0; cycle < 66; cycle++) {
      for (int length : List.of(1, 150)) {
        String label = "at" + cycle + "_for" + length;
        labels.add(label);
        bench(
            label,
            chip.name() + "_sender #(40_000_000)",
            "start",
            "pulse; cycles(%s); rst = 1; cycles(%s); check(!busy && !done); rst = 0; pulse; finish;"
                .formatted(cycle, length));
      }
    }
    Map<String, List<Levels>> traces = simulate("2001");
    List<Map.Entry<Integer, Integer>> rows = chip.rows();
    Function<LatchedFrame, Integer> row =
        frame -> rows.indexOf(Map.entry(frame.address(), frame.data()));
    for (String label : labels) {
      SimulatedBoard board = chip.assertSetsUp(traces.get(label), period(80e6), chip.wrongBoard());
      int beforeReset = board.frames().size() - rows.size();
      assertThat(beforeReset).as(label).isBetween(0, 2);
      assertThat(board.frames().stream().map(row))
          .as(label)
          .containsExactlyElementsOf(
              IntStream.concat(IntStream.range(0, beforeReset), IntStream.range(0, rows.size()))
                  .boxed()
                  .toList());
    }
  }

  @Test
  void lintsCleanAndSynthesisesWithEveryOutputStraightFromAFlipFlop() throws Exception {
    Prerequisites.require(
        Prerequisites.succeeds("verilator", "--version") && Prerequisites.succeeds("yosys", "-V"),
        "verilator yosys");
    for (SenderCase each : SenderCase.everyChip().subList(0, 2)) {
      String text = each.profile().export(ExportFormat.VERILOG_SENDER, "afe");
      // Other synthesisers may look for this anywhere in a comment.
      assertThat(text).doesNotContain("translate_off", "`");
      Files.writeString(folder.resolve("afe_sender.v"), text);
      SenderCase.run(
          folder,
          "verilator --lint-only -Wall --default-language 1364-2001 afe_sender.v"
              + " && verilator --lint-only -Wall -GCLK_HZ=32000 afe_sender.v"
              + " && yosys -q -p 'read_verilog afe_sender.v; synth -noabc -top afe_sender;"
              + " check -assert; select -assert-none t:*LATCH*;"
              + " select -assert-count 5 o:* %ci1 t:*DFF* %i'");
    }
  }

  @Test
  void verilogIsRefusedAsAWriteListWithARemedy() {
    for (ExportFormat format : List.of(ExportFormat.VERILOG, ExportFormat.VERILOG_SENDER)) {
      String text = SenderCase.everyChip().get(0).profile().export(format, "afe");
      assertThatThrownBy(() -> WriteList.parse("v", text, WriteList.Radix.HEX_UNLESS_DOUBTFUL))
          .hasMessageContaining("Verilog is not read. Give a VCD");
    }
  }
}
