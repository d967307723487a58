// The reference and one mutant side by side. differ_o rises if a user could tell them apart.
//
// The straps are those of any part in a set, and stay. The run starts in reset, and each step
// changes one input or none, reset included. DATA is as free as the rest, so a proof holds whoever
// drives the line.
`ifndef MUTANT  // the proof names two flattened copies; a linter gets the RTL
`define REFERENCE ht1621 #(.NumSeg(64), .NumCom(16))
`define MUTANT `REFERENCE
`endif

module miter (
  input  logic        step_i,
  /* verilator lint_off UNUSEDSIGNAL */
  input  logic [15:0] mutant_i,     // the proof ties it to one number
  /* verilator lint_on UNUSEDSIGNAL */
  input  logic [15:0] parts_i,      // the set, a bit for each part
  input  logic        datasheet_i,  // as in datasheet mode: A5 is ignored, and only own pins count
  input  logic [3:0]  any_part_i,
  input  logic        any_high_address_i,
  input  logic [2:0]  choice_i,
  output logic        differ_o
);

  // The proof begins after step 0, whose rising reset leaves some part's row in the straps'
  // registers: that they always hold one is then an invariant. Step 1 starts the real reset.
  logic [1:0] begun_q = '0;
  logic [3:0] part_q = '0;
  logic       high_address_ignore_i = 1'b0;
  logic [5:0] pins_q = 6'b100000;

  always @(posedge step_i) begin
    begun_q <= {begun_q[0], 1'b1};
    if (begun_q[1]) begin
      pins_q <= pins_q ^ (6'd1 << choice_i);
    end else if (begun_q[0]) begin
      pins_q                <= '0;
      part_q                <= any_part_i;
      high_address_ignore_i <= any_high_address_i && !datasheet_i;
    end
  end

  // Choosing after the register spares the proof an invariant.
  logic [3:0] part_i, first_part;
  always_comb begin
    first_part = 4'd0;
    for (int n = 15; n >= 0; n--) if (parts_i[n]) first_part = 4'(n);
  end
  assign part_i = parts_i[part_q] ? part_q : first_part;

  logic rst_ni, clk_i, cs_ni, wr_ni, rd_ni, data_i;
  // The TM1621D, strap 11, has no RD pin.
  assign {rst_ni, clk_i, cs_ni, wr_ni, rd_ni, data_i} = pins_q | {4'd0, part_i == 4'd11, 1'b0};

  logic         data_a, data_b, data_oe_a, data_oe_b;
  logic [248:0] a, b;

  `REFERENCE u_reference (
    .*, .data_o(data_a), .data_oe_o(data_oe_a), .irq_no(a[0]), .bz_o(a[1]), .bz_no(a[2]),
    .osc_en_o(a[3]), .source_o(a[5:4]), .bias_o(a[8:6]), .com_o(a[56:9]), .seg_o(a[248:57])
  );

  `MUTANT u_mutant (
    .*, .data_o(data_b), .data_oe_o(data_oe_b), .irq_no(b[0]), .bz_o(b[1]), .bz_no(b[2]),
    .osc_en_o(b[3]), .source_o(b[5:4]), .bias_o(b[8:6]), .com_o(b[56:9]), .seg_o(b[248:57])
  );

  // Those parts have 32 SEG pins, and 8 commons at 1/4 bias and otherwise 4.
  logic [248:0] judged;
  assign judged = datasheet_i ? {96'd0, {96{1'b1}}, 24'd0, {12{a[8]}}, {21{1'b1}}} : '1;

  assign differ_o = begun_q[1] && rst_ni &&
                    (|((a ^ b) & judged) || data_oe_a != data_oe_b || (data_oe_a && data_a != data_b));

endmodule
