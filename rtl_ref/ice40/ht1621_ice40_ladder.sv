// Stands in for the bias ladder: with 1/b bias, a pin at level v is high for v of every b clocks.
module ht1621_ice40_ladder #(
  parameter int NumPins = 36
) (
  input  logic                 clk_12mhz_i,
  input  logic                 rst_ni,
  input  logic [2:0]           bias_i,
  input  logic [3*NumPins-1:0] levels_i,
  output logic [NumPins-1:0]   pins_o
);

  logic [2:0] ramp_q;

  always_ff @(posedge clk_12mhz_i or negedge rst_ni) begin
    if (!rst_ni) begin
      ramp_q <= '0;
      pins_o <= '0;
    end else begin
      ramp_q <= ramp_q + 3'd1 >= bias_i ? 3'd0 : ramp_q + 3'd1;
      for (int pin = 0; pin < NumPins; pin++) pins_o[pin] <= levels_i[3*pin+:3] > ramp_q;
    end
  end

endmodule
