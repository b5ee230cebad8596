package dev.wmafe.bringup.internal.export;

import dev.wmafe.AfeException;
import dev.wmafe.Frequency;
import java.util.Locale;

/** A Verilog-2001 module that sends the table from the user's clock. */
public final class VerilogSender {
  /** A module made for this clock is legal at any slower one, so it serves if none is given. */
  public static final Frequency FASTEST_CLOCK = Frequency.ofMegahertz(1000);

  private static final String TEMPLATE =
      """

      module ${name}_sender #(
          parameter integer CLK_HZ = ${clock}  // clk's rate. A slower clk is legal too.
      ) (
          input  wire clk,
          input  wire rst,          // synchronous: clears busy and done, and sends no further frame
          input  wire start,        // sends the table, unless busy. Tie it to !done to send once.
          output reg  busy = 1'b0,
          output reg  done = 1'b0,  // high from the end of the table until start or rst
          output reg  sck  = 1'b0,
          output reg  sdi  = 1'b0,
          output reg  sen  = 1'b0
      );
        // The pins change once a step. A step of ${step} ns or more meets each ${chip} limit twice over.
        localparam integer MAX_STEP_HZ = ${stepHz};
        localparam integer WAIT_CYCLES = (CLK_HZ - 1) / MAX_STEP_HZ;  // a step is one cycle more
        localparam [4:0] ROWS = 5'd${rows};

        reg [${top}:0] timer = ${bits}'d0;
        reg [4:0] step = 5'd0;  // 0: rest; 2 to 29: SCK low and high for 14 bits; 30: gap; 31: SEN
        reg [4:0] row = 5'd0;
        reg [13:0] shifter = 14'd0;
        wire in_bits = step >= 5'd2 && step <= 5'd29;

        function [13:0] frame(input [4:0] index);  // {address, value}
          case (index)
      ${cases}    endcase
        endfunction

        always @(posedge clk) begin
          if (timer != ${bits}'d0) begin
            timer <= timer - ${bits}'d1;
          end else begin
            timer <= WAIT_CYCLES[${top}:0];
            sck <= in_bits && step[0];
            sdi <= in_bits && shifter[13];
            sen <= step == 5'd31;
            if (step != 5'd0) begin
              step <= step + 5'd1;
              if (step[0]) shifter <= shifter << 1;
            end else if (busy && row != ROWS) begin
              step <= 5'd2;
              shifter <= frame(row);
              row <= row + 5'd1;
            end else if (busy) begin
              busy <= 1'b0;
              done <= 1'b1;
            end
          end

          // rst leaves a frame that has begun to run to its end, so that no pulse is cut short.
          if (rst) begin
            busy <= 1'b0;
            done <= 1'b0;
          end else if (start && !busy) begin
            busy <= 1'b1;
            done <= 1'b0;
            row <= 5'd0;
          end
        end
      endmodule
      """;

  private VerilogSender() {}

  public static String print(ExportedWrites setUp, Frequency clock) {
    if (clock.hertz() > FASTEST_CLOCK.hertz()) {
      throw AfeException.invalid(
          "The sender's clock may be up to "
              + FASTEST_CLOCK
              + ". Give the rate of the clock that drives the module, such as 50MHz.");
    }
    ExportedWrites table = setUp.afterAReset();
    int stepHertz = 1_000_000_000 / table.stepNanos();
    // Verilog-2001 has no $clog2, so the timer is wide enough for any CLK_HZ that an integer holds.
    int timerBits = Integer.SIZE - Integer.numberOfLeadingZeros(Integer.MAX_VALUE / stepHertz);
    long hertz = Math.max(1, Math.round(clock.hertz()));
    return table.senderTitle()
        + TEMPLATE
            .replace("${name}", table.name)
            .replace("${chip}", table.state.chip().name())
            .replace("${clock}", grouped(hertz))
            .replace("${step}", Integer.toString(table.stepNanos()))
            .replace("${stepHz}", grouped(stepHertz))
            .replace("${bits}", Integer.toString(timerBits))
            .replace("${top}", Integer.toString(timerBits - 1))
            .replace("${rows}", Integer.toString(table.writes.size()))
            .replace("${cases}", table.cases());
  }

  private static String grouped(long number) {
    return String.format(Locale.ROOT, "%,d", number).replace(',', '_');
  }
}
