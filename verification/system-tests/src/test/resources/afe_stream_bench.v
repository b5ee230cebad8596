// Plays pins.txt into afe_stream, and prints what an FT232H in synchronous FIFO mode takes from it.
`timescale 1ns / 1ps
module bench;
  parameter PIXELS = 1, SAMPLES = 1, FORMAT = 0, LATENCY = 33, LATE = 0, VSMP_FALLS = 0;
  parameter DEPTH = 2048;
  // The host takes up to PACKET bytes every POLL clocks, but none during its pause, in ns.
  parameter PACKET = 510, POLL = 700, PAUSE_FROM = 0, PAUSE_TO = 0;
  // TXE# is also high for GAP clocks in every GAP_EVERY, and in a random share of all clocks.
  parameter GAP = 0, GAP_EVERY = 1, BUSY_PERCENT = 0;
  // CLKOUT stands still between these times, in ns, and the host purges the FTDI's buffer.
  parameter STOP_FROM = 0, STOP_TO = 0;

  reg mclk = 0, vsmp = VSMP_FALLS, line_start = 0, clkout = 0, txe_n = 0;
  reg [7:0] op = 0;
  wire wr_n;
  wire [7:0] data;

  afe_stream #(PIXELS, SAMPLES, FORMAT, LATENCY, LATE, VSMP_FALLS, DEPTH)
      core (mclk, vsmp, op, line_start, clkout, txe_n, wr_n, data);

  integer held = 0, taken = 0, clocks = 0, quiet = 0, seed = 1;

  initial begin
    if (STOP_TO > 0) begin
      repeat (2 * (STOP_FROM * 60 / 1000)) #8.333 clkout = !clkout;
      #(STOP_TO - STOP_FROM) held = 0;
      $display("restart");
    end
    forever #8.333 clkout = !clkout;
  end

  always @(posedge clkout) begin
    if (wr_n === 1'bx && clocks > 0) $display("WR# is unknown");
    if (!wr_n && !txe_n) begin
      $display("%h", data);
      held = held + 1;
      taken = taken + 1;
    end
    if (!wr_n && txe_n) $display("%0s %0d", held == 1024 ? "full" : "refused", taken);
    quiet = wr_n ? quiet + 1 : 0;
    clocks = clocks + 1;
    if (clocks % POLL == 0)
      if ($time < PAUSE_FROM || $time >= PAUSE_TO) held = held > PACKET ? held - PACKET : 0;
    // 9 ns is the datasheet's longest delay.
    txe_n <= #9 held == 1024 || clocks % GAP_EVERY < GAP || {$random(seed)} % 100 < BUSY_PERCENT;
  end

  // Each row is a wait in ns, and then the levels.
  integer pins, nanos;
  reg [10:0] levels;
  initial begin
    pins = $fopen("pins.txt", "r");
    while ($fscanf(pins, "%d %h", nanos, levels) == 2) #nanos {line_start, op, vsmp, mclk} = levels;
    #200 wait (quiet > 20) $finish;
  end
endmodule
