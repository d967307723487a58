// Records the reference RTL as a logic analyser would, while a host follows the file "script".
// To make a wrong device, a step can give the RTL other bits than those on the recorded line.
//
//   c CODE TAKEN     a command          w ADDRESS NIBBLE TAKEN   a write
//   r ADDRESS COUNT  a read             m ADDRESS NIBBLE         a read-modify-write
//   t MICROSECONDS   a wait (decimal)   f HZ                     the oscillator (decimal)
//   d NANOSECONDS    the delay of read data (decimal)
//   p NANOSECONDS    half a period of RD (decimal)
//   s                start recording
`timescale 1ns / 1ps
module device_tb;
  logic cs_n = 1, wr_n = 1, rd_n = 1;
  tri1  data;
  logic irq_n, bz;
  wire  unused_outputs = irq_n ^ bz;

  logic        unused_bz_n;
  logic [1:0]  unused_source;
  logic [2:0]  unused_bias;
  logic [11:0] unused_com;
  logic [95:0] unused_seg;

  logic reset_n = 1, oscillator = 0, running;
  logic host_drives = 0, host_bit = 1, swapped = 0;
  logic chip_drives, chip_bit, late_bit = 1;
  int   hz = 256000, delay_ns = 0, rd_half_ns = 7000;

  assign data = host_drives ? host_bit : 1'bz;
  assign data = chip_drives ? late_bit : 1'bz;
  always @(chip_bit) late_bit <= #(delay_ns) chip_bit;
  initial forever #(0.5e9 / hz) oscillator = running && !oscillator;

  ht1621 rtl (
    .rst_ni(reset_n), .clk_i(oscillator), .part_i(4'd0), .high_address_ignore_i(1'b0),
    .cs_ni(cs_n), .wr_ni(wr_n), .rd_ni(rd_n), .data_i(data ^ swapped),
    .data_o(chip_bit), .data_oe_o(chip_drives), .irq_no(irq_n), .bz_o(bz), .osc_en_o(running),
    .bz_no(unused_bz_n), .source_o(unused_source), .bias_o(unused_bias), .com_o(unused_com),
    .seg_o(unused_seg)
  );

  task automatic send(input int count, input int bits, input int taken);
    for (int i = count - 1; i >= 0; i--) begin
      #4000 wr_n = 0;
      #500 {host_drives, host_bit, swapped} = {1'b1, bits[i], bits[i] ^ taken[i]};
      #3500 wr_n = 1;
    end
    #1000 {host_drives, swapped} = 0;
  endtask

  function automatic int backwards(input int nibble);
    return (nibble & 1) << 3 | (nibble & 2) << 1 | (nibble & 4) >> 1 | (nibble & 8) >> 3;
  endfunction

  task automatic open_frame(input int id, input int address);
    #5000 cs_n = 0;
    send(3, id, id);
    if (id != 4) send(6, address, address);
  endtask

  task automatic read(input int nibbles);
    repeat (4 * nibbles) begin
      #(rd_half_ns) rd_n = 0;
      #(rd_half_ns) rd_n = 1;
    end
  endtask

  int script, a, b, c;
  logic [7:0] step;

  initial begin
    #10 cs_n = 0;
    #10 reset_n = 0;
    #10 reset_n = 1;
    #10 cs_n = 1;
    script = $fopen("script", "r");
    while ($fscanf(script, " %c", step) == 1) begin
      case (step)
        "c": if ($fscanf(script, "%h %h", a, b) == 2) begin
          open_frame(4, 0);
          send(9, a << 1, b << 1);
        end
        "w": if ($fscanf(script, "%h %h %h", a, b, c) == 3) begin
          open_frame(5, a);
          send(4, backwards(b), backwards(c));
        end
        "r": if ($fscanf(script, "%h %h", a, b) == 2) begin
          open_frame(6, a);
          read(b);
        end
        "m": if ($fscanf(script, "%h %h", a, b) == 2) begin
          open_frame(5, a);
          read(1);
          send(4, backwards(b), backwards(b));
        end
        "t": if ($fscanf(script, "%d", a) == 1) #(a * 1000.0);
        "f": a = $fscanf(script, "%d", hz);
        "d": a = $fscanf(script, "%d", delay_ns);
        "p": a = $fscanf(script, "%d", rd_half_ns);
        "s": begin
          $dumpfile("device.vcd");
          if ($test$plusargs("everything")) $dumpvars(0, device_tb);
          else $dumpvars(0, cs_n, wr_n, rd_n, data, irq_n, bz);
        end
        default: $fatal(1, "no such step: %c", step);
      endcase
      #4000 cs_n = 1;
    end
    #4000 $finish;
  end
endmodule
