// The table of parts. The straps are taken as reset ends, and hold until the next reset.
module ht1621_parts #(
  parameter int NumSeg = 32,
  parameter int NumCom = 4
) (
  input  logic       rst_ni,
  input  logic [3:0] part_i,
  input  logic       high_address_ignore_i,

  output logic [6:0] seg_pins_o,
  output logic [4:0] com_pins_o,
  output logic [3:0] address_bits_o,
  output logic [6:0] half_slot_ticks_o,
  output logic       ht1622_style_o,         // 8 or 16 commons, and the HT1622's commands
  output logic       crystal_only_o,
  output logic       wdt_dis_stops_timer_o,
  output logic       clr_wdt_clears_base_o,  // and not only the watchdog
  output logic       clr_timer_0a_o,         // 0A and 0B are CLR TIMER too
  output logic       ext_is_xtal_o,          // one setting for OSCI, crystal or driven
  output logic       display_only_o,         // no timer, watchdog, IRQ, tone or EXT
  output logic       alias_a5_o,             // address 32 is address 0
  output logic       ram_clear_no            // low in reset on a part whose RAM starts at zero
);

  typedef struct packed {
    logic [6:0] seg_pins;
    logic [4:0] com_pins;
    logic [3:0] address_bits;
    logic [6:0] half_slot_ticks;
    logic       crystal_only;
    logic       wdt_dis_stops_timer;
    logic       clr_wdt_clears_base;
    logic       clr_timer_0a;
    logic       ext_is_xtal;
  } row_t;

  row_t row_d, row_q;
  logic high_address_ignore_q, display_only_q;

  always_comb begin
    case (part_i)
      //                                SEG    COM    A     half   XTAL  DIS   CLR   0A    OSCI
      ht1621_pkg::PartGn1621:  row_d = {7'd32, 5'd4,  4'd6, 7'd48, 1'b0, 1'b0, 1'b1, 1'b1, 1'b0};
      ht1621_pkg::PartHt1620:  row_d = {7'd32, 5'd4,  4'd6, 7'd64, 1'b1, 1'b0, 1'b0, 1'b0, 1'b0};
      ht1621_pkg::PartHt1622:  row_d = {7'd32, 5'd8,  4'd6, 7'd32, 1'b0, 1'b0, 1'b0, 1'b0, 1'b0};
      ht1621_pkg::PartHt16220: row_d = {7'd32, 5'd8,  4'd6, 7'd32, 1'b1, 1'b0, 1'b0, 1'b0, 1'b0};
      ht1621_pkg::PartHt1623:  row_d = {7'd48, 5'd8,  4'd7, 7'd32, 1'b0, 1'b0, 1'b0, 1'b0, 1'b1};
      ht1621_pkg::PartHt1625:  row_d = {7'd64, 5'd8,  4'd7, 7'd32, 1'b0, 1'b0, 1'b0, 1'b0, 1'b1};
      ht1621_pkg::PartHt1626:  row_d = {7'd48, 5'd16, 4'd8, 7'd16, 1'b0, 1'b0, 1'b0, 1'b0, 1'b1};
      // The HT1621, and the HT1621B, GN1621-256 and TM1621, which differ from it only electrically.
      // The TM1621D is this row with less RAM and fewer commands.
      default:                 row_d = {7'd32, 5'd4,  4'd6, 7'd64, 1'b0, 1'b1, 1'b1, 1'b0, 1'b0};
    endcase
  end

  always_ff @(posedge rst_ni) begin
    row_q                 <= row_d;
    high_address_ignore_q <= high_address_ignore_i;
    display_only_q        <= part_i == ht1621_pkg::PartTm1621d;
  end

  // Hardware of the smallest size fixes the geometry, so that nothing larger is built.
  localparam bit Large = NumSeg > 32 || NumCom > 4;

  assign seg_pins_o            = display_only_q ? 7'd23 : Large ? row_q.seg_pins : 7'd32;
  assign com_pins_o            = Large ? row_q.com_pins : 5'd4;
  assign address_bits_o        = Large ? row_q.address_bits : 4'd6;
  assign half_slot_ticks_o     = row_q.half_slot_ticks;
  assign ht1622_style_o        = com_pins_o != 5'd4;
  assign crystal_only_o        = row_q.crystal_only;
  assign wdt_dis_stops_timer_o = row_q.wdt_dis_stops_timer;
  assign clr_wdt_clears_base_o = row_q.clr_wdt_clears_base;
  assign clr_timer_0a_o        = row_q.clr_timer_0a;
  assign ext_is_xtal_o         = Large && row_q.ext_is_xtal;
  assign display_only_o        = display_only_q;
  assign alias_a5_o            = !ht1622_style_o && !high_address_ignore_q;
  assign ram_clear_no          = rst_ni || part_i != ht1621_pkg::PartGn1621;

endmodule
