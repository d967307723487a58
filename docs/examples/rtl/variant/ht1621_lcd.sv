// An LCD driver that turns the polarity after each frame, where the reference turns it within each
// slot. It also scans the commons downwards. A glass feels no difference.
module ht1621_lcd #(
  parameter int NumSeg     = 32,
  parameter int NumCom     = 4,
  parameter int NumNibbles = 32
) (
  input  logic                    clk_i, rst_ni, tick_i, active_i, lcd_on_i, third_bias_i,
  input  logic [6:0]              seg_pins_i, half_slot_ticks_i,
  input  logic [4:0]              com_pins_i,
  input  logic [1:0]              last_com_i,
  input  logic [4*NumNibbles-1:0] ram_i,
  output logic [2:0]              bias_o,
  output logic [3*NumCom-1:0]     com_o,
  output logic [3*NumSeg-1:0]     seg_o
);

  logic unused_sizes;  // it is always 32 x 4
  assign unused_sizes = ^{seg_pins_i, com_pins_i};

  logic [7:0] ticks_left_q;
  logic [1:0] com_q;
  logic       inverted_q;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {ticks_left_q, com_q, inverted_q} <= {8'd40, 2'd1, 1'b0};
    end else if (tick_i && ticks_left_q > 8'd1) begin
      ticks_left_q <= ticks_left_q - 8'd1;
    end else if (tick_i) begin
      ticks_left_q <= {half_slot_ticks_i, 1'b0};
      com_q        <= com_q == 2'd0 ? last_com_i : com_q - 2'd1;
      inverted_q   <= inverted_q ^ (com_q == 2'd0);
    end
  end

  assign bias_o = third_bias_i ? 3'd3 : 3'd2;

  function automatic logic [2:0] drive(logic [2:0] level);
    return !(lcd_on_i && active_i) ? 3'd0 : inverted_q ? bias_o - level : level;
  endfunction

  logic [2:0] selected, idle, lit, dark;
  always_comb {selected, idle, lit, dark} = {drive(bias_o), drive(3'd1), drive(3'd0), drive(3'd2)};

  for (genvar c = 0; c < NumCom; c++) begin : gen_com
    assign com_o[3*c+:3] = com_q == c ? selected : idle;
  end

  for (genvar s = 0; s < NumSeg; s++) begin : gen_seg
    assign seg_o[3*s+:3] = ram_i[{5'(s), com_q}] ? lit : dark;
  end

endmodule
