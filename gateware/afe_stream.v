// Sends a Wolfson front end's lines through an FTDI synchronous 245 FIFO. See docs/gateware.md.
// It has no reset pin, so it needs an FPGA that honours initial values.
module afe_stream #(
    parameter PIXELS = 1024,    // in a line, 1 to 65535
    parameter SAMPLES = 3,      // in a pixel, 1 to 3
    parameter FORMAT = 0,       // 0: a byte a period, 1: a nibble an edge, 2: a byte an edge
    parameter LATENCY = 33,     // half periods from VSMP to the first slot that is kept
    parameter LATE = 0,         // half periods from the end of a slot until it is sampled
    parameter VSMP_FALLS = 0,   // 1 if VSMP detect is set to the falling edge
    parameter DEPTH = 2048      // samples in the buffer, a power of two from 16
) (
    input  wire       mclk,
    input  wire       vsmp,
    input  wire [7:0] op,          // nibbles come on op[7:4]
    input  wire       line_start,  // in step with mclk; its rise counts

    input  wire       clkout,
    input  wire       txe_n,
    output reg        wr_n,        // set by the reset; an initial 1 would cost an iCE40 an inverter
    output reg  [7:0] data = 8'd0
);
  generate
    if (PIXELS < 1 || PIXELS > 65535 || SAMPLES < 1 || SAMPLES > 3 || FORMAT < 0 || FORMAT > 2
        || LATENCY < 1 || LATENCY > 255 || LATE < 0 || DEPTH < 16 || (DEPTH & (DEPTH - 1)) != 0)
    begin : check
      // Verilog-2005 has no $error, but every tool names a missing module.
      afe_stream_has_a_parameter_out_of_range stop ();
    end
  endgenerate

  localparam A = $clog2(DEPTH);
  localparam [A-1:0] ONE = 1, TWO = 2;

  // Each entry of the buffer is a tag and a sample, so that marking a line costs no slot.
  localparam [1:0] MORE = 0,    // continues a line
                   FIRST = 1,   // starts the next line
                   RESUME = 2,  // starts the line that resume_line names
                   CUT = 3;     // the buffer was full; holds no sample
  reg [17:0] buffer[0:DEPTH-1];
  reg [A-1:0] write_at = 0, write_gray = 0, read_at = 0, read_gray = 0;

  function [A-1:0] gray(input [A-1:0] count);
    gray = count ^ (count >> 1);
  endfunction

  // ---- The pixel bus, on MCLK ----

  // The half period at which a pixel's first period has been sampled, and the period at which its
  // first sample is whole.
  localparam SAMPLED = LATENCY + 2 + LATE;
  localparam DELAY = (SAMPLED + 1) / 2 + (FORMAT == 2 ? 0 : 1);

  reg [7:0] op_falling = 0, at_fall = 0, at_rise = 0, at_last_rise = 0, high_byte = 0;
  wire [15:0] pair = SAMPLED % 2 == 1 ? {at_last_rise, at_fall} : {at_fall, at_rise};
  wire [7:0] low_byte = FORMAT == 1 ? {pair[15:12], pair[7:4]} : pair[7:0];
  wire [15:0] sample = FORMAT == 2 ? pair : {high_byte, low_byte};

  always @(negedge mclk) op_falling <= op;
  always @(posedge mclk) begin
    {at_last_rise, at_fall, at_rise} <= {at_rise, op_falling, op};
    high_byte <= low_byte;
  end

  // In format 2 a pulse of VSMP may span no edge of MCLK, so it has to clock a flip-flop itself.
  wire vsmp_level;
  generate
    if (FORMAT == 2) begin : short_pulses
      reg toggle = 0;
      always @(negedge vsmp) toggle <= !toggle;
      assign vsmp_level = toggle;
    end else begin : whole_periods
      assign vsmp_level = VSMP_FALLS != 0 ? !vsmp : vsmp;
    end
  endgenerate

  // VSMP and the line start wait here for as long as their samples are in the chip.
  reg [1:0] vsmp_seen = 0, start_seen = 0;
  reg [DELAY:1] pixels = 0, starts = 0;
  wire vsmp_came = FORMAT == 2 ? ^vsmp_seen : vsmp_seen == 2'b01;

  always @(posedge mclk) begin
    vsmp_seen <= {vsmp_seen[0], vsmp_level};
    start_seen <= {start_seen[0], line_start};
    pixels <= {pixels[DELAY-1:1], vsmp_came};
    starts <= {starts[DELAY-1:1], start_seen == 2'b01};
  end

  // ---- Lines, on MCLK ----

  // The periods after a pixel's first sample in which its others are whole.
  localparam [3:0] OTHERS = SAMPLES == 1 ? 4'b0000
                          : FORMAT == 2 ? (SAMPLES == 2 ? 4'b0001 : 4'b0011)
                          : (SAMPLES == 2 ? 4'b0010 : 4'b1010);

  reg armed = 0;
  reg [15:0] pixels_left = 0;
  reg [3:0] due = 0;
  reg [31:0] line = 0;
  reg [7:0] periods = 0, ratio = 0;  // periods sticks at 0 once it passes 255

  wire pixel = pixels[DELAY];
  wire first = pixel && (armed || starts[DELAY]);
  wire later = pixel && !first && pixels_left != 0;
  wire wanted = pixel ? first || later : due[0];

  always @(posedge mclk) begin
    armed <= !pixel && (armed || starts[DELAY]);
    due <= first || later ? OTHERS : pixel ? 4'd0 : due >> 1;
    periods <= pixel ? 8'd1 : periods == 0 ? 8'd0 : periods + 8'd1;
    if (first) begin
      line <= line + 1;
      pixels_left <= PIXELS[15:0] - 16'd1;
    end
    if (later) begin
      pixels_left <= pixels_left - 16'd1;
      ratio <= periods;  // only within a line, as VSMP may pause between lines
    end
  end

  // ---- Whether CLKOUT runs, on MCLK ----

  // An echo, because a slow MCLK could alias a free-running toggle into silence.
  reg ping = 1, stopped = 1;
  reg [1:0] echo = 0, echo_seen = 0;
  reg [3:0] silence = 4'd15;
  reg [DELAY:0] running = 0;  // the top bit waits until the chip holds no older sample

  always @(posedge clkout) echo <= {echo[0], ping};
  always @(posedge mclk) begin
    echo_seen <= {echo_seen[0], echo[1]};
    if (echo_seen[1] == ping) {ping, silence} <= {!ping, 4'd0};
    else if (!(&silence)) silence <= silence + 4'd1;
    stopped <= &silence;
    running <= &silence ? 0 : {running[DELAY-1:0], 1'b1};
  end

  // ---- Into the buffer, on MCLK ----

  // After a gap no line is taken until the buffer is empty. So the buffered lines are consecutive,
  // and resume_line and resume_overflow hold still until the other side has read them.
  reg taking = 0, overflowed = 0, resume_overflow = 0;
  reg [31:0] resume_line = 0;
  reg [A-1:0] read_crossing = 0, read_seen = 0;

  wire one_left = gray(write_at + TWO) == read_seen;
  wire resume = first && !taking && running[DELAY] && write_gray == read_seen;
  wire write = wanted && (taking || resume);
  wire [1:0] tag = one_left ? CUT : resume ? RESUME : first ? FIRST : MORE;

  always @(posedge mclk) if (write) buffer[write_at] <= {tag, sample};
  always @(posedge mclk) begin
    {read_seen, read_crossing} <= {read_crossing, read_gray};
    if (resume) {resume_line, resume_overflow} <= {line, overflowed};
    if (!running[0]) begin
      {write_at, write_gray, taking, overflowed} <= 0;
    end else if (write) begin
      write_at <= write_at + ONE;
      write_gray <= gray(write_at + ONE);
      taking <= !one_left;
      overflowed <= one_left;
    end
  end

  // ---- Frames, on CLKOUT ----

  // This side is reset without its clock, and released in step with it.
  reg [1:0] waking = 0;
  wire awake = waking[1];
  always @(posedge clkout or posedge stopped)
    if (stopped) waking <= 0;
    else waking <= {waking[0], 1'b1};

  // The ratio seldom changes, so two equal readings are a whole value.
  reg [7:0] ratio_crossing = 0, ratio_new = 0, ratio_old = 0, ratio_seen = 0;
  always @(posedge clkout) begin
    {ratio_old, ratio_new, ratio_crossing} <= {ratio_new, ratio_crossing, ratio};
    if (ratio_old == ratio_new) ratio_seen <= ratio_new;
  end

  function [31:0] crc_after(input [31:0] so_far, input [7:0] octet);
    integer i;
    begin
      crc_after = so_far ^ {24'd0, octet};
      for (i = 0; i < 8; i = i + 1)
        crc_after = (crc_after >> 1) ^ ({32{crc_after[0]}} & 32'hEDB88320);
    end
  endfunction

  localparam [1:0] IDLE = 0, HEADER = 1, BODY = 2, CHECKSUM = 3;
  localparam LAST_BYTE = 2 * PIXELS * SAMPLES - 1;
  localparam B = $clog2(LAST_BYTE + 17);

  reg [1:0] part = IDLE;
  reg [B-1:0] at = 0;  // the byte within the part
  reg [A-1:0] write_crossing = 0, write_seen = 0;
  reg [17:0] head;
  reg [31:0] number = 0, crc = 0;
  reg overflow = 0, begun = 0, spoilt = 0, spare_full = 0;

  wire [127:0] header = {32'h574D4601, number, PIXELS[15:0], SAMPLES[7:0], FORMAT[7:0],
                         LATENCY[7:0], ratio_seen, 7'd0, overflow, 8'd0};
  wire [1:0] head_tag = head[17:16];
  wire have_head = read_gray != write_seen;

  // A line that ends too soon is filled with zeros, and its checksum is inverted.
  wire filling = begun && head_tag != MORE;
  wire [7:0] content = part == HEADER ? header[{~at[3:0], 3'd0} +: 8]
                     : filling ? 8'd0 : at[0] ? head[7:0] : head[15:8];
  wire [7:0] next_byte = part == CHECKSUM ? crc[{~at[1:0], 3'd0} +: 8] ^ {8{!spoilt}} : content;
  wire ends = part == HEADER ? &at[3:0] : part == BODY ? at == LAST_BYTE[B-1:0] : &at[1:0];
  wire step = part != IDLE && (part != BODY || have_head) && !spare_full;
  wire pop = part == IDLE ? have_head && head_tag == CUT
                          : part == BODY && step && at[0] && !filling;
  wire opens = part == IDLE && have_head && head_tag != CUT;
  wire [A-1:0] read_next = pop ? read_at + ONE : read_at;

  always @(posedge clkout) head <= buffer[read_next];

  always @(posedge clkout)
    if (opens) begin
      number <= head_tag == RESUME ? resume_line : number + 1;
      overflow <= head_tag == RESUME && resume_overflow;
      {crc, begun, spoilt} <= {32'hFFFFFFFF, 2'b00};
    end else if (step && part != CHECKSUM) begin
      crc <= crc_after(crc, content);
      if (pop) begun <= 1;
      if (filling) spoilt <= 1;
    end

  always @(posedge clkout or negedge awake)
    if (!awake) begin
      {write_seen, write_crossing, read_at, read_gray, at} <= 0;
      part <= IDLE;
    end else begin
      {write_seen, write_crossing} <= {write_crossing, write_gray};
      read_at <= read_next;
      read_gray <= gray(read_next);
      if (step) at <= ends ? 0 : at + 1'b1;
      if (opens || (step && ends)) part <= part + 2'd1;
    end

  // ---- The FTDI's pins, on CLKOUT ----

  // TXE# comes late in the period. A spare byte keeps it from all but these ten flip-flops.
  reg [7:0] spare = 0;
  wire refused = !wr_n && txe_n;

  always @(posedge clkout) begin
    if (!spare_full) spare <= next_byte;
    if (!refused) data <= spare_full ? spare : next_byte;
  end

  always @(posedge clkout or negedge awake)
    if (!awake) begin
      wr_n <= 1;
      spare_full <= 0;
    end else begin
      wr_n <= !(refused || spare_full || step);
      spare_full <= refused && (spare_full || step);
    end
endmodule
