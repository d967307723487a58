// The chip with its checker and its glass, over VPI. docs/hdl.md describes it.
// Under Icarus Verilog, load the module ht1621.vpi.
`timescale 1ns / 1ns
module ht1621_model #(
  parameter SETTINGS = ""
) (
  input  wire         cs_n,
  input  wire         wr_n,
  input  wire         rd_n,
  inout  wire         data,
  output wire         irq_n,
  output wire         bz,
  output wire         bz_n,
  output reg  [2:0]   bias,
  output reg  [47:0]  com,
  output reg  [191:0] seg
);

  localparam TEXT_BITS = 8 * 512;
  localparam [63:0] NEVER = ~64'd0;

  // Questions for the testbench to ask. Each $ht1621 task acts on the instance that calls it.

  function [TEXT_BITS-1:0] text(input [TEXT_BITS-1:0] field);
    reg [TEXT_BITS-1:0] answer;
    begin
      $ht1621_text(field, answer);
      text = answer;
    end
  endfunction

  function shows(input [TEXT_BITS-1:0] field, input [TEXT_BITS-1:0] expected);
    shows = $ht1621_shows(field, expected) != 0;
  endfunction

  function icon(input [TEXT_BITS-1:0] name);
    icon = $ht1621_icon(name) != 0;
  endfunction

  function integer found(input [TEXT_BITS-1:0] code);
    found = $ht1621_found(code);
  endfunction

  // The pins, in the order of enum ht1621_pin, and from bit 12 those that are X. A Z is pulled up.

  wire [15:0] levels = {data === 1'bx, rd_n === 1'bx, wr_n === 1'bx, cs_n === 1'bx, 8'd0,
                        data !== 1'b0, rd_n !== 1'b0, wr_n !== 1'b0, cs_n !== 1'b0};
  reg [15:0] outputs = 16'b0011000;

  pullup (data);
  assign data       = outputs[15] ? 1'bx : outputs[3] ? 1'bz : 1'b0;
  assign irq_n      = outputs[4] ? 1'bz : 1'b0;
  assign {bz_n, bz} = outputs[6:5];

  // An alarm cannot be taken back, but one that is no longer needed does no harm.
  reg [63:0] next_wake, alarm_set = NEVER, alarm = NEVER;

  reg assigned = 1'b0;

  always begin
    // Pins that move in one time step reach the chip together, which then takes them in its order.
    // So wait for the non-blocking assignments, and then for the nets that they drive.
    assigned <= !assigned;
    @(assigned);
    #0 $ht1621_update($time, levels, outputs, bias, com, seg, next_wake);
    if (next_wake != NEVER && next_wake != alarm_set) begin
      alarm_set = next_wake;
      alarm <= #(next_wake - $time) next_wake;
    end
    @(levels or alarm);
  end

endmodule
