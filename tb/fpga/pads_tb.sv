// Checks at the pads what the iCE40 top level adds to the core: tri-state DATA, open-drain IRQ, the
// two clock sources and the modulated levels.
`timescale 1ns / 1ps
module pads_tb;

  localparam realtime ClockPeriod = 1000.0 / 12;
  localparam realtime Pulse       = 410;

  logic       clk = 0, cs_n = 1, wr_n = 1, rd_n = 1, osci = 0, host = 1'bz;
  wire        data, irq_n, bz, bz_n;
  wire [3:0]  com;
  wire [31:0] seg;

  assign data = host;
  always #(ClockPeriod / 2) clk = !clk;

  ht1621_ice40 chip (
    .clk_12mhz_i(clk), .part_i(3'd0), .high_address_ignore_i(1'b0),
    .cs_ni(cs_n), .wr_ni(wr_n), .rd_ni(rd_n), .data_io(data), .osci_i(osci),
    .irq_no(irq_n), .bz_o(bz), .bz_no(bz_n), .com_o(com), .seg_o(seg)
  );

  task automatic require(input logic holds, input string what);
    if (holds !== 1'b1) $fatal(1, "at %0t ps: expected %s", $time, what);
  endtask

  // Opens a frame, sends the low `count` bits, highest first, and lets go of DATA.
  task automatic send(input logic [31:0] bits, input int count);
    #Pulse cs_n = 0;
    for (int i = count - 1; i >= 0; i--) begin
      #Pulse {wr_n, host} = {1'b0, bits[i]};
      #Pulse wr_n = 1;
    end
    #Pulse host = 1'bz;
  endtask

  task automatic command(input logic [7:0] code);
    send(32'({3'b100, code, 1'b0}), 12);
    cs_n = 1;
  endtask

  task automatic check_data;
    logic [7:0] got;
    send(32'({3'b101, 6'd0, 8'b1011_0101}), 17);  // Titan's figure: D at address 0, and A at 1
    cs_n = 1;
    send(32'({3'b110, 6'd0}), 9);
    #Pulse require(data === 1'bz, "DATA to float before RD falls");
    repeat (8) begin
      #Pulse rd_n = 0;
      #Pulse rd_n = 1;
      got = {got[6:0], data};
    end
    require(got === 8'b1011_0101, "to read what was written");
    cs_n = 1;
    #1 require(data === 1'bz, "DATA to float as CS rises");
  endtask

  // Any three clocks in a row hold a pin's level at 1/3 bias.
  task automatic check_levels(input logic [15:0] expected);
    logic [15:0] levels;
    levels = 0;
    #Pulse;
    repeat (3) @(negedge clk) levels += {3'd0, com[0], 3'd0, com[1], 3'd0, seg[0], 3'd0, seg[1]};
    require(levels === expected, "the levels of Titan's figure on COM0, COM1, SEG0 and SEG1");
  endtask

  task automatic tick(input int count);
    repeat (2 * count) #(2 * ClockPeriod) osci = !osci;
  endtask

  task automatic check_lcd_and_irq;
    command(8'h14);  // XTAL: each edge of OSCI is a tick
    command(8'h01);  // SYS EN
    command(8'h29);  // BIAS 1/3, 4 commons
    command(8'h03);  // LCD ON
    command(8'h06);  // TIMER EN
    command(8'h88);  // IRQ EN
    check_levels(16'h0231);
    tick(64);
    check_levels(16'h3102);
    require(irq_n === 1'bz, "IRQ to float");
    tick(64);
    check_levels(16'h2013);
    require(irq_n === 1'b0, "IRQ low after 128 ticks");
  endtask

  task automatic check_rc;
    realtime start;
    command(8'h18);  // RC
    command(8'h09);  // TONE ON
    #Pulse;
    @(posedge bz) start = $realtime;
    @(posedge bz_n);
    require($realtime - start > 124_900 && $realtime - start < 125_100, "a 4 kHz tone on RC");
  endtask

  initial begin
    #1000;
    check_data();
    check_lcd_and_irq();
    check_rc();
    $display("the bitstream's pads behave");
    $finish;
  end

  initial #2ms $fatal(1, "the test did not end");

endmodule
