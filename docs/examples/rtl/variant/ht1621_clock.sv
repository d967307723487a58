// A prescaler and a divider in other phases than the reference's: neither starts at zero, and the
// tick comes in the middle of the prescaler's count. No datasheet forbids either.
module ht1621_clock (
  input  logic       clk_i,
  input  logic       rst_ni,
  input  logic       ht1622_style_i,
  input  logic [1:0] source_i,
  output logic       tick_o,
  output logic [6:0] divider_o
);

  logic [2:0] eighth_q;

  assign tick_o = ht1622_style_i || source_i == ht1621_pkg::SourceXtal || eighth_q == 3'd3;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) {divider_o, eighth_q} <= {7'd77, 3'd6};
    else {divider_o, eighth_q} <= {divider_o + 7'(tick_o), eighth_q - 3'd1};
  end

endmodule
