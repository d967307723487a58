// The prescaler, which makes ticks of about 32 kHz from the system clock, and the divider.
module ht1621_clock (
  input  logic       clk_i,
  input  logic       rst_ni,
  input  logic       ht1622_style_i,
  input  logic [1:0] source_i,

  output logic       tick_o,    // the next rising edge of clk_i is a tick
  output logic [6:0] divider_o
);

  logic       prescaled;
  logic [2:0] prescaler_q;

  assign prescaled = !ht1622_style_i && source_i != ht1621_pkg::SourceXtal;
  assign tick_o    = !prescaled || prescaler_q == 3'd7;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      prescaler_q <= '0;
      divider_o   <= '0;
    end else begin
      if (prescaled) prescaler_q <= prescaler_q + 3'd1;
      if (tick_o) divider_o <= divider_o + 7'd1;
    end
  end

endmodule
