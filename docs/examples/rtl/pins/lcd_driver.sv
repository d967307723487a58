// Stands for a design of your own that has the package's pin names, a DATA that goes both ways and
// an open-drain IRQ. Its analog parts are outside, as they would be around a digital core.
module lcd_driver (
  input  wire        POR_N,
  input  wire        CS_N, RD_N, WR_N,
  inout  wire        DATA,
  output wire        IRQ_N,
  output wire        BZ, BZ_N,

  input  wire        OSC_CLK,
  output wire        OSC_EN, USE_XTAL, USE_EXT,

  output wire        THIRD_BIAS,
  output wire [1:0]  COM [4],   // a tap of the bias ladder for each pin
  output wire [1:0]  SEG [32]
);

  logic        data_out, data_enable, irq_released;
  logic [2:0]  bias;
  logic [11:0] com;
  logic [95:0] seg;

  ht1621 u_core (
    .rst_ni(POR_N), .clk_i(OSC_CLK), .part_i(4'd0), .high_address_ignore_i(1'b0),
    .cs_ni(CS_N), .wr_ni(WR_N), .rd_ni(RD_N), .data_i(DATA), .data_o(data_out),
    .data_oe_o(data_enable), .irq_no(irq_released), .bz_o(BZ), .bz_no(BZ_N),
    .source_o({USE_EXT, USE_XTAL}), .osc_en_o(OSC_EN), .bias_o(bias), .com_o(com), .seg_o(seg)
  );

  assign DATA       = data_enable ? data_out : 1'bz;
  assign IRQ_N      = irq_released ? 1'bz : 1'b0;
  assign THIRD_BIAS = bias == 3'd3;

  for (genvar n = 0; n < 32; n++) begin : gen_pin
    assign SEG[n] = seg[3*n+:2];
    if (n < 4) begin : gen_com
      assign COM[n] = com[3*n+:2];
    end
  end

  logic unused_top_bits;
  assign unused_top_bits = ^{com, seg};

endmodule
