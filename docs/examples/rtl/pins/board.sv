// A wrapper for a design with real pin names and an inout DATA. It has the ports of wrapper.sv.
module board (
  input  logic        rst_ni, clk_i, high_address_ignore_i, cs_ni, wr_ni, rd_ni, data_i,
  input  logic [3:0]  part_i,
  output logic        data_o, data_oe_o, irq_no, bz_o, bz_no, osc_en_o,
  output logic [1:0]  source_o,
  output logic [2:0]  bias_o,
  output logic [11:0] com_o,
  output logic [95:0] seg_o
);

  wire       DATA, IRQ_N, THIRD_BIAS;
  wire [1:0] COM[4], SEG[32];

  lcd_driver u_chip (
    .POR_N(rst_ni), .CS_N(cs_ni), .RD_N(rd_ni), .WR_N(wr_ni), .BZ(bz_o), .BZ_N(bz_no),
    .OSC_CLK(clk_i), .OSC_EN(osc_en_o), .USE_XTAL(source_o[0]), .USE_EXT(source_o[1]), .*
  );

  // The board takes turns with the chip, as a host does: it drives DATA from a fall of WR until RD
  // falls or CS rises. To drive it always would hide the chip, and would feed its own bits back.
  logic hosts_turn;
  always @(negedge wr_ni, negedge rd_ni, posedge cs_ni) hosts_turn <= !wr_ni;

  // In the host's turn, the chip shows only by making the line differ.
  assign DATA      = hosts_turn ? data_i : 1'bz;
  assign data_oe_o = hosts_turn ? DATA != data_i : DATA !== 1'bz;
  assign data_o    = DATA;

  pullup (IRQ_N);
  assign irq_no = IRQ_N;

  assign bias_o = THIRD_BIAS ? 3'd3 : 3'd2;
  for (genvar n = 0; n < 32; n++) begin : gen_pin
    assign seg_o[3*n+:3] = 3'(SEG[n]);
    if (n < 4) begin : gen_com
      assign com_o[3*n+:3] = 3'(COM[n]);
    end
  end

  logic unused_straps;
  assign unused_straps = ^{part_i, high_address_ignore_i};

endmodule
