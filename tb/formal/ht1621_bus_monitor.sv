// Follows the bus from its pins alone, so that the properties can speak of frames and commands
// without trusting the decoder that they check.
module ht1621_bus_monitor (
  input  logic       rst_ni,
  input  logic [3:0] part_i,
  input  logic       cs_ni,
  input  logic       wr_ni,
  input  logic       data_i,

  output logic [3:0] part_o,
  output logic [3:0] header_bits_o,   // ID and address together
  output logic [3:0] position_o,      // bits taken, with repeated commands and nibbles folded back
  output logic [2:0] id_o,
  output logic [7:0] history_o,       // the last eight bits
  output logic       ends_command_o,  // the next rising WR edge is a command's ninth
  output logic       ends_nibble_o,   // the next rising WR edge is a written nibble's fourth
  output logic       irq_enabled_o,
  output logic       third_bias_o
);

  logic in_frame;
  assign in_frame = rst_ni && !cs_ni;

  always_ff @(posedge rst_ni) part_o <= part_i;

  assign header_bits_o  = part_o == 9 ? 11 : part_o == 7 || part_o == 8 ? 10 : 9;
  assign ends_command_o = id_o == 3'b100 && position_o == 11;
  assign ends_nibble_o  = id_o == 3'b101 && position_o == header_bits_o + 4'd3;

  always_ff @(posedge wr_ni or negedge in_frame) begin
    if (!in_frame) begin
      position_o <= 0;
      id_o       <= 0;
      history_o  <= 0;
    end else begin
      history_o <= {history_o[6:0], data_i};
      if (position_o == 2) id_o <= {history_o[1:0], data_i};
      if (ends_command_o) position_o <= 3;
      else if (ends_nibble_o) position_o <= header_bits_o;
      else if (position_o < 3 || id_o[2:1] == 2'b10) position_o <= position_o + 4'd1;
    end
  end

  always_ff @(posedge wr_ni or negedge rst_ni) begin
    if (!rst_ni) begin
      irq_enabled_o <= 0;
      third_bias_o  <= 0;
    end else if (ends_command_o) begin
      if (history_o[7:5] == 3'b100 && part_o != 11) irq_enabled_o <= history_o[3];
      if (history_o[7:4] == 4'b0010) third_bias_o <= history_o[0];
    end
  end

endmodule
