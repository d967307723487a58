// The chip on an iCE40 with a 12 MHz clock: the core, and digital stand-ins for its analog parts.
// No board has run it. docs/fpga.md says what must go round it.
module ht1621_ice40 (
  input  logic        clk_12mhz_i,
  input  logic [2:0]  part_i,                 // 0 to 4
  input  logic        high_address_ignore_i,

  input  logic        cs_ni,
  input  logic        wr_ni,
  input  logic        rd_ni,
  inout  wire         data_io,
  input  logic        osci_i,                 // a driven clock
  output wire         irq_no,                 // open drain
  output logic        bz_o,
  output logic        bz_no,

  // Pulse-width modulated: each pin needs a low-pass filter.
  output logic [3:0]  com_o,
  output logic [31:0] seg_o
);

  // Configuration leaves every flip-flop at zero, which times the power-on reset.
  logic [3:0] reset_steps_q = '0;
  logic       rst_n = 1'b0;

  always_ff @(posedge clk_12mhz_i) begin
    reset_steps_q <= {reset_steps_q[2:0], 1'b1};
    rst_n         <= &reset_steps_q;
  end

  // The core has no synchronisers. Here the bus moves only on falling edges of the 12 MHz clock and
  // the system clock only on rising ones, so half a period always lies between them.
  logic [3:0] bus_meta_q;
  logic       cs_n, wr_n, rd_n, data_in;

  always_ff @(negedge clk_12mhz_i) begin
    bus_meta_q                  <= {cs_ni, wr_ni, rd_ni, data_io};
    {cs_n, wr_n, rd_n, data_in} <= bus_meta_q;
  end

  logic            system_clk, osc_en, data_out, data_oe, irq_n;
  logic [1:0]      source;
  logic [2:0]      bias;
  logic [3*4-1:0]  com_levels;
  logic [3*32-1:0] seg_levels;

  ht1621_ice40_oscillator u_oscillator (
    .clk_12mhz_i,
    .rst_ni      (rst_n),
    .osci_i,
    .source_i    (source),
    .osc_en_i    (osc_en),
    .system_clk_o(system_clk)
  );

  ht1621 u_core (
    .rst_ni   (rst_n),
    .clk_i    (system_clk),
    .part_i   ({1'b0, part_i}),
    .high_address_ignore_i,
    .cs_ni    (cs_n),
    .wr_ni    (wr_n),
    .rd_ni    (rd_n),
    .data_i   (data_in),
    .data_o   (data_out),
    .data_oe_o(data_oe),
    .irq_no   (irq_n),
    .bz_o,
    .bz_no,
    .source_o (source),
    .osc_en_o (osc_en),
    .bias_o   (bias),
    .com_o    (com_levels),
    .seg_o    (seg_levels)
  );

  ht1621_ice40_ladder #(
    .NumPins(4 + 32)
  ) u_ladder (
    .clk_12mhz_i,
    .rst_ni  (rst_n),
    .bias_i  (bias),
    .levels_i({seg_levels, com_levels}),
    .pins_o  ({seg_o, com_o})
  );

  // CS releases DATA straight from its pad, without waiting to be retimed.
  assign data_io = data_oe && !cs_ni ? data_out : 1'bz;
  assign irq_no  = irq_n ? 1'bz : 1'b0;

endmodule
