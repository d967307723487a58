// The reference and one mutant side by side. differ_o rises if a user could tell them apart.
//
// The straps are any part's, and stay. The run starts in reset, and each step changes one input or
// none, reset included. DATA is as free as the rest, so a proof holds whoever drives the line.
`ifndef MUTANT  // the proof names two flattened copies; a linter gets the RTL
`define REFERENCE ht1621 #(.NumSeg(64), .NumCom(16))
`define MUTANT `REFERENCE
`endif

module miter (
  input  logic        step_i,
  /* verilator lint_off UNUSEDSIGNAL */
  input  logic [15:0] mutant_i,  // the proof ties it to one number
  /* verilator lint_on UNUSEDSIGNAL */
  input  logic [3:0]  any_part_i,
  input  logic        any_high_address_i,
  input  logic [2:0]  choice_i,
  output logic        differ_o
);

  // The proof begins after step 0, whose rising reset leaves some part's row in the straps'
  // registers: that they always hold one is then an invariant. Step 1 starts the real reset.
  logic [1:0] begun_q = '0;
  logic [3:0] part_i = '0;
  logic       high_address_ignore_i = 1'b0;
  logic [5:0] pins_q = 6'b100000;

  always @(posedge step_i) begin
    begun_q <= {begun_q[0], 1'b1};
    if (begun_q[1]) begin
      pins_q <= pins_q ^ (6'd1 << choice_i);
    end else if (begun_q[0]) begin
      pins_q                <= '0;
      part_i                <= any_part_i <= 4'd9 ? any_part_i : 4'd0;
      high_address_ignore_i <= any_high_address_i;
    end
  end

  logic rst_ni, clk_i, cs_ni, wr_ni, rd_ni, data_i;
  assign {rst_ni, clk_i, cs_ni, wr_ni, rd_ni, data_i} = pins_q;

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

  assign differ_o = begun_q[1] && rst_ni &&
                    (a != b || data_oe_a != data_oe_b || (data_oe_a && data_a != data_b));

endmodule
