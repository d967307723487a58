// A wrapper for a design that samples the bus with a fast clock of its own, as FPGA designs do.
// It has the ports of wrapper.sv, and that clock.
module sampled (
  input  logic        sample_clk_i,
  input  logic        rst_ni, clk_i, high_address_ignore_i, cs_ni, wr_ni, rd_ni, data_i,
  input  logic [3:0]  part_i,
  output logic        data_o, data_oe_o, irq_no, bz_o, bz_no, osc_en_o,
  output logic [1:0]  source_o,
  output logic [2:0]  bias_o,
  output logic [11:0] com_o,
  output logic [95:0] seg_o
);

  // Two flip-flops on each pin, so SAMPLE_CLOCKS must be at least 2.
  logic [3:0] first_q, bus_q;

  always_ff @(posedge sample_clk_i) begin
    first_q <= {cs_ni, wr_ni, rd_ni, data_i};
    bus_q   <= first_q;
  end

  ht1621 u_chip (
    .cs_ni (bus_q[3]),
    .wr_ni (bus_q[2]),
    .rd_ni (bus_q[1]),
    .data_i(bus_q[0]),
    .*
  );

endmodule
