// The LCD driver: scans the commons, and gives each COM and SEG pin its tap of the bias ladder.
// With 1/b bias, level v is v/b of VLCD.
module ht1621_lcd #(
  parameter int NumSeg     = 32,
  parameter int NumCom     = 4,
  parameter int NumNibbles = 32
) (
  input  logic                    clk_i,
  input  logic                    rst_ni,
  input  logic                    tick_i,

  input  logic [6:0]              seg_pins_i,
  input  logic [4:0]              com_pins_i,
  input  logic [6:0]              half_slot_ticks_i,

  input  logic                    active_i,
  input  logic                    lcd_on_i,
  input  logic                    third_bias_i,
  input  logic [1:0]              last_com_i,
  input  logic [4*NumNibbles-1:0] ram_i,

  output logic [2:0]              bias_o,
  output logic [3*NumCom-1:0]     com_o,
  output logic [3*NumSeg-1:0]     seg_o
);

  localparam int ComWidth = $clog2(NumCom);

  // Only parts with four commons take their bias and duty from a command.
  logic [ComWidth-1:0] last_com;

  assign bias_o   = com_pins_i == 5'd16 ? 3'd5 : com_pins_i == 5'd8 ? 3'd4 :
                    3'd2 + 3'(third_bias_i);
  assign last_com = com_pins_i == 5'd4 ? ComWidth'(last_com_i) : ComWidth'(com_pins_i - 5'd1);

  // The scan has a clock of its own, with one pulse each half slot. The wide logic below then
  // rests between pulses, in hardware and in a simulator.
  logic [5:0] tick_count_q;
  logic       half_slot_ends;
  logic       scan_clk_q;

  assign half_slot_ends = tick_i && 7'(tick_count_q) == half_slot_ticks_i - 7'd1;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      tick_count_q <= '0;
      scan_clk_q   <= 1'b0;
    end else begin
      if (tick_i) tick_count_q <= half_slot_ends ? 6'd0 : tick_count_q + 6'd1;
      scan_clk_q <= half_slot_ends;
    end
  end

  logic                second_half_q;
  logic [ComWidth-1:0] com_index_q;

  always_ff @(posedge scan_clk_q or negedge rst_ni) begin
    if (!rst_ni) begin
      second_half_q <= 1'b0;
      com_index_q   <= '0;
    end else begin
      second_half_q <= !second_half_q;
      if (second_half_q) com_index_q <= com_index_q >= last_com ? '0 : com_index_q + 1'b1;
    end
  end

  // The four levels in use now. The second half of a slot mirrors the first.
  logic       driven;
  logic [2:0] com_selected, com_other, seg_on, seg_off;

  assign driven       = lcd_on_i && active_i;
  assign com_selected = !driven ? 3'd0 : second_half_q ? bias_o : 3'd0;
  assign com_other    = !driven ? 3'd0 : second_half_q ? 3'd1 : bias_o - 3'd1;
  assign seg_on       = !driven ? 3'd0 : second_half_q ? 3'd0 : bias_o;
  assign seg_off      = !driven ? 3'd0 : second_half_q ? 3'd2 : bias_o - 3'd2;

  for (genvar c = 0; c < NumCom; c++) begin : gen_com
    logic selected;
    assign selected      = com_index_q == ComWidth'(c) && com_index_q <= last_com;
    assign com_o[3*c+:3] = 5'(c) >= com_pins_i ? 3'd0 : selected ? com_selected : com_other;
  end

  // A SEG pin owns as many consecutive RAM bits as the part has commons.
  for (genvar s = 0; s < NumSeg; s++) begin : gen_seg
    logic [2:0] lit_with;  // this pin's bit on a part with 4, 8 and 16 commons
    logic       lit;

    for (genvar k = 0; k < 3; k++) begin : gen_layout
      localparam int Commons = 4 << k;
      if (Commons <= NumCom && Commons * (s + 1) <= 4 * NumNibbles &&
          (k > 0 || s < 32)) begin : gen_bit
        logic [Commons-1:0] column;
        assign column      = ram_i[Commons*s+:Commons];
        assign lit_with[k] = column[com_index_q[k+1:0]];
      end else begin : gen_no_such_part
        assign lit_with[k] = 1'b0;
      end
    end

    assign lit           = |(lit_with & com_pins_i[4:2]);
    assign seg_o[3*s+:3] = 7'(s) >= seg_pins_i ? 3'd0 : lit ? seg_on : seg_off;
  end

endmodule
