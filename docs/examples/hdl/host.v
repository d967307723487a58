// A small host for the six-digit pdc-6x1 module: writes a number, turns the display on, and reads
// the number back. Each clock is one WR or RD pulse, high or low, so keep it below 149 kHz.
`timescale 1ns / 1ps
module host #(
  parameter [23:0] NUMBER = 24'h162100  // a decimal digit in each four bits
) (
  input  wire clk,
  output reg  cs_n = 1,
  output reg  wr_n = 1,
  output reg  rd_n = 1,
  output reg  data_out = 1,
  output reg  data_oe = 0,
  input  wire data_in,
  output wire done,
  output wire read_back_ok
);

  // In the order they are sent: point, c, b, a, d, e, g, f.
  function [7:0] segments(input [3:0] digit);
    case (digit)
      0:       segments = 8'b0111_1101;
      1:       segments = 8'b0110_0000;
      2:       segments = 8'b0011_1110;
      3:       segments = 8'b0111_1010;
      4:       segments = 8'b0110_0011;
      5:       segments = 8'b0101_1011;
      6:       segments = 8'b0101_1111;
      7:       segments = 8'b0111_0000;
      8:       segments = 8'b0111_1111;
      default: segments = 8'b0111_1011;
    endcase
  endfunction

  // The rightmost digit is at address 0.
  wire [47:0] image = {segments(NUMBER[3:0]),   segments(NUMBER[7:4]),   segments(NUMBER[11:8]),
                       segments(NUMBER[15:12]), segments(NUMBER[19:16]), segments(NUMBER[23:20])};

  // BIAS_3_4 is 1/3 bias with 4 commons.
  localparam [8:0] SYS_EN = {8'h01, 1'b0}, BIAS_3_4 = {8'h29, 1'b0}, LCD_ON = {8'h03, 1'b0};

  reg [1:0]  frame = 0;
  reg [56:0] bits = 0;
  reg [5:0]  to_send = 0, to_read = 0;
  reg [47:0] read_back = 0;

  assign done         = frame == 3 && cs_n;
  assign read_back_ok = read_back == image;

  always @(posedge clk) begin
    if (cs_n) begin
      case (frame)
        0: {bits, to_send, to_read} <= {3'b101, 6'd0, image, 6'd57, 6'd0};
        1: {bits, to_send, to_read} <= {3'b100, SYS_EN, BIAS_3_4, LCD_ON, 27'd0, 6'd30, 6'd0};
        2: {bits, to_send, to_read} <= {3'b110, 6'd0, 48'd0, 6'd9, 6'd48};
        default: ;
      endcase
      if (!done) {cs_n, frame} <= {1'b0, frame + 2'd1};
    end else if (!wr_n) begin
      wr_n <= 1;
    end else if (!rd_n) begin
      {rd_n, read_back} <= {1'b1, read_back[46:0], data_in};
    end else if (to_send != 0) begin
      {wr_n, data_oe, data_out, bits} <= {2'b01, bits, 1'b0};
      to_send <= to_send - 6'd1;
    end else if (to_read != 0) begin
      {rd_n, data_oe} <= 2'b00;
      to_read <= to_read - 6'd1;
    end else begin
      {cs_n, data_oe} <= 2'b10;
    end
  end

endmodule
