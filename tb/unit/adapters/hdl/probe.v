// Works every pin and question of ht1621_model, and prints what it sees for hdl_test.c to judge.
// probe.cpp does the same under SystemC. +do=survey, conflict or typo chooses what happens.
`timescale 1ns / 1ps
module probe;

  reg          cs_n = 1, wr_n = 1, rd_n = 1, host_data = 1, host_oe = 0;
  wire         data, irq_n, bz, bz_n;
  wire [2:0]   bias;
  wire [47:0]  com;
  wire [191:0] seg;

  assign data = host_oe ? host_data : 1'bz;
  pullup (irq_n);

  ht1621_model #(.SETTINGS("vdd 3; chip tm1621")) lcd (
    .cs_n(cs_n), .wr_n(wr_n), .rd_n(rd_n), .data(data),
    .irq_n(irq_n), .bz(bz), .bz_n(bz_n), .bias(bias), .com(com), .seg(seg)
  );

  // A second chip, never selected, which must share nothing with the first.
  wire idle_data;
  ht1621_model idle (
    .cs_n(1'b1), .wr_n(wr_n), .rd_n(rd_n), .data(idle_data),
    .irq_n(), .bz(), .bz_n(), .bias(), .com(), .seg()
  );

  reg [8*8-1:0] action;
  integer       segments = 32, commons = 4, address_bits = 6;
  reg [3:0]     nibble;
  time          start;

  task send(input integer bits, input integer count);
    integer i;
    begin
      cs_n = 0;
      for (i = count - 1; i >= 0; i = i - 1) begin
        #8000 {wr_n, host_oe, host_data} = {2'b01, bits[i]};
        #8000 wr_n = 1;
      end
      #8000 host_oe = 0;
    end
  endtask

  task end_frame;
    begin
      #8000 cs_n = 1;
      #8000;
    end
  endtask

  task command(input [7:0] code);
    begin
      send({20'd0, 3'b100, code, 1'b0}, 12);
      end_frame;
    end
  endtask

  task address_last_nibble(input integer id);
    send(id << address_bits | (segments * commons / 4 - 1), 3 + address_bits);
  endtask

  task read_last_nibble(input host_drives, input host_level);
    begin
      address_last_nibble('b110);
      {host_oe, host_data} = {host_drives, host_level};
      repeat (4) begin
        #8000 rd_n = 0;
        #8000 {rd_n, nibble} = {1'b1, data, nibble[3:1]};
      end
      end_frame;
      host_oe = 0;
    end
  endtask

  // The last COM is at the top of the ladder once a frame.
  wire last_com_high = com[3*(commons-1)+:3] == bias;

  task survey;
    begin
      read_last_nibble(0, 0);
      $display("read %h", nibble);
      command(8'h01);  // SYS EN
      command(8'h29);  // BIAS 1/3, 4 commons
      command(8'h03);  // LCD ON
      @(posedge last_com_high) start = $time;
      @(posedge last_com_high) $display("frame %0d", $time - start);
      #1 $display("bias %0d lit %0d dark %0d", bias, seg[3*(segments-1)+:3], seg[2:0]);
      command(8'h02);  // LCD OFF

      command(8'h60);  // TONE 2K
      command(8'h09);  // TONE ON
      @(posedge bz) start = $time;
      @(posedge bz_n) $display("half-tone %0d", ($time - start) / 1000);
      command(8'h08);  // TONE OFF

      command(8'ha0);  // F1
      command(8'h88);  // IRQ EN
      command(8'h07);  // WDT EN
      start = $time;
      @(negedge irq_n) $display("time-out %0d", ($time - start) / 1000000);
      #1 $display("found %0d and %0d", lcd.found("wdt-timeout"), idle.found("wdt-timeout"));
    end
  endtask

  initial begin
    if (!$value$plusargs("do=%s", action)) action = "survey";
    if ($value$plusargs("segments=%d", segments) && $value$plusargs("commons=%d", commons) &&
        $value$plusargs("address_bits=%d", address_bits)) begin
    end
    #1000000 address_last_nibble('b101);
    send('b0101, 4);  // A, D0 first
    end_frame;

    if (action == "survey") survey;
    if (action == "conflict") begin
      read_last_nibble(1, 0);
      read_last_nibble(1, 1);
      $display("conflicts %0d", lcd.found("bus-conflict"));
    end
    if (action == "typo") $display("battery %0d", lcd.icon("batery1"));
    $finish;
  end

endmodule
