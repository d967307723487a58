// The digital core of the HT1621 and its family: our own reading of the datasheets, not the
// vendor's design. The oscillators, their multiplexer, the bias ladder and the pads are outside.
// docs/rtl.md describes the ports, the straps and each clock-domain crossing.
module ht1621 #(
  // These only size the hardware. 32 x 4 runs the parts with four commons, and 64 x 16 runs them all.
  parameter int NumSeg = 32,
  parameter int NumCom = 4
) (
  input  logic                rst_ni,                 // power-on reset
  input  logic                clk_i,                  // system clock; may stop

  // Straps, taken as reset ends.
  input  logic [3:0]          part_i,                 // ht1621_pkg::part_e
  input  logic                high_address_ignore_i,  // 0: A5 is ignored. 1: 32 to 63 are empty

  input  logic                cs_ni,
  input  logic                wr_ni,
  input  logic                rd_ni,
  input  logic                data_i,                 // the level on the line, whoever drives it
  output logic                data_o,
  output logic                data_oe_o,

  output logic                irq_no,                 // 0 pulls the pin low, 1 releases it
  output logic                bz_o,
  output logic                bz_no,

  output logic [1:0]          source_o,               // ht1621_pkg::source_e
  output logic                osc_en_o,               // the selected oscillator may run

  // The ladder has bias_o steps, and a level code picks a tap. Bits 3n + 2 to 3n are pin n.
  output logic [2:0]          bias_o,
  output logic [3*NumCom-1:0] com_o,
  output logic [3*NumSeg-1:0] seg_o
);

  // No part has more RAM than the HT1626's 48 x 16.
  localparam int NumNibbles   = NumSeg * NumCom > 48 * 16 ? 192 : NumSeg * NumCom / 4;
  localparam int AddressWidth = NumNibbles > 64 ? $clog2(NumNibbles) : 6;

  logic [6:0] seg_pins, half_slot_ticks;
  logic [4:0] com_pins;
  logic [3:0] address_bits;
  logic       ht1622_style, crystal_only, alias_a5, ram_clear_n;
  logic       wdt_dis_stops_timer, clr_wdt_clears_base, clr_timer_0a, ext_is_xtal, display_only;

  ht1621_parts #(
    .NumSeg(NumSeg),
    .NumCom(NumCom)
  ) u_parts (
    .rst_ni,
    .part_i,
    .high_address_ignore_i,
    .seg_pins_o           (seg_pins),
    .com_pins_o           (com_pins),
    .address_bits_o       (address_bits),
    .half_slot_ticks_o    (half_slot_ticks),
    .ht1622_style_o       (ht1622_style),
    .crystal_only_o       (crystal_only),
    .wdt_dis_stops_timer_o(wdt_dis_stops_timer),
    .clr_wdt_clears_base_o(clr_wdt_clears_base),
    .clr_timer_0a_o       (clr_timer_0a),
    .ext_is_xtal_o        (ext_is_xtal),
    .display_only_o       (display_only),
    .alias_a5_o           (alias_a5),
    .ram_clear_no         (ram_clear_n)
  );

  logic                    command_valid, write;
  logic [7:0]              command;
  logic [AddressWidth-1:0] address;
  logic [3:0]              write_nibble, read_nibble;

  ht1621_serial #(
    .AddressWidth(AddressWidth)
  ) u_serial (
    .rst_ni,
    .address_bits_i (address_bits),
    .cs_ni,
    .wr_ni,
    .rd_ni,
    .data_i,
    .data_o,
    .data_oe_o,
    .command_valid_o(command_valid),
    .command_o      (command),
    .address_o      (address),
    .write_o        (write),
    .write_nibble_o (write_nibble),
    .read_nibble_i  (read_nibble)
  );

  logic       active, lcd_on, third_bias, tone_on, tone_2k, irq_en, clear_time_base, clear_watchdog;
  logic [1:0] last_com, irq_source;
  logic [2:0] rate_shift;

  ht1621_command u_command (
    .rst_ni,
    .wr_ni,
    .valid_i              (command_valid),
    .code_i               (command),
    .ht1622_style_i       (ht1622_style),
    .crystal_only_i       (crystal_only),
    .wdt_dis_stops_timer_i(wdt_dis_stops_timer),
    .clr_wdt_clears_base_i(clr_wdt_clears_base),
    .clr_timer_0a_i       (clr_timer_0a),
    .ext_is_xtal_i        (ext_is_xtal),
    .display_only_i       (display_only),
    .sys_en_o             (osc_en_o),
    .active_o             (active),
    .source_o,
    .lcd_on_o             (lcd_on),
    .third_bias_o         (third_bias),
    .last_com_o           (last_com),
    .tone_on_o            (tone_on),
    .tone_2k_o            (tone_2k),
    .irq_en_o             (irq_en),
    .irq_source_o         (irq_source),
    .rate_shift_o         (rate_shift),
    .clear_time_base_o    (clear_time_base),
    .clear_watchdog_o     (clear_watchdog)
  );

  logic [4*NumNibbles-1:0] ram;

  ht1621_ram #(
    .NumNibbles  (NumNibbles),
    .AddressWidth(AddressWidth)
  ) u_ram (
    .clear_ni      (ram_clear_n),
    .seg_pins_i    (seg_pins),
    .com_pins_i    (com_pins),
    .address_bits_i(address_bits),
    .alias_a5_i    (alias_a5),
    .wr_ni,
    .address_i     (address),
    .write_i       (write),
    .write_nibble_i(write_nibble),
    .read_nibble_o (read_nibble),
    .bits_o        (ram)
  );

  logic       tick;
  logic [6:0] divider;

  ht1621_clock u_clock (
    .clk_i,
    .rst_ni,
    .ht1622_style_i(ht1622_style),
    .source_i      (source_o),
    .tick_o        (tick),
    .divider_o     (divider)
  );

  ht1621_timer u_timer (
    .clk_i,
    .rst_ni,
    .tick_i           (tick),
    .divider_i        (divider),
    .wr_ni,
    .clear_time_base_i(clear_time_base),
    .clear_watchdog_i (clear_watchdog),
    .rate_shift_i     (rate_shift),
    .irq_source_i     (irq_source),
    .irq_en_i         (irq_en),
    .irq_no
  );

  ht1621_tone u_tone (
    .wave_4k_i(divider[2]),
    .wave_2k_i(divider[3]),
    .active_i (active),
    .tone_on_i(tone_on),
    .tone_2k_i(tone_2k),
    .bz_o,
    .bz_no
  );

  ht1621_lcd #(
    .NumSeg    (NumSeg),
    .NumCom    (NumCom),
    .NumNibbles(NumNibbles)
  ) u_lcd (
    .clk_i,
    .rst_ni,
    .tick_i           (tick),
    .seg_pins_i       (seg_pins),
    .com_pins_i       (com_pins),
    .half_slot_ticks_i(half_slot_ticks),
    .active_i         (active),
    .lcd_on_i         (lcd_on),
    .third_bias_i     (third_bias),
    .last_com_i       (last_com),
    .ram_i            (ram),
    .bias_o,
    .com_o,
    .seg_o
  );

endmodule
