// The command decoder and the settings that it holds. A command acts at its ninth WR edge.
module ht1621_command (
  input  logic       rst_ni,
  input  logic       wr_ni,
  input  logic       valid_i,
  input  logic [7:0] code_i,

  input  logic       ht1622_style_i,
  input  logic       crystal_only_i,
  input  logic       wdt_dis_stops_timer_i,
  input  logic       clr_wdt_clears_base_i,
  input  logic       clr_timer_0a_i,
  input  logic       ext_is_xtal_i,
  input  logic       display_only_i,

  output logic       sys_en_o,
  output logic       active_o,
  output logic [1:0] source_o,
  output logic       lcd_on_o,
  output logic       third_bias_o,
  output logic [1:0] last_com_o,
  output logic       tone_on_o,
  output logic       tone_2k_o,
  output logic       irq_en_o,
  output logic [1:0] irq_source_o,
  output logic [2:0] rate_shift_o,       // the time base counts every 2**n ticks

  // Strobes, high before the WR edge at which they act.
  output logic       clear_time_base_o,
  output logic       clear_watchdog_o
);

  logic       ht1621_style;
  logic       valid_extra;  // a command has come, and the part has more than a display
  logic [1:0] source_q;
  logic [1:0] duty_q;

  assign ht1621_style = !ht1622_style_i;
  assign valid_extra  = valid_i && !display_only_i;

  // The system and its clock.
  always_ff @(posedge wr_ni or negedge rst_ni) begin
    if (!rst_ni) begin
      sys_en_o <= 1'b0;
      lcd_on_o <= 1'b0;
      source_q <= ht1621_pkg::SourceRc;
    end else if (valid_i) begin
      casez (code_i)
        8'b0000_0000: begin                                                  // SYS DIS
          if (source_o != ht1621_pkg::SourceExt) {sys_en_o, lcd_on_o} <= 2'b00;
        end
        8'b0000_0001: sys_en_o <= 1'b1;                                      // SYS EN
        8'b0000_001?: lcd_on_o <= code_i[0];                                 // LCD OFF, LCD ON
        8'b0001_01??: if (ht1621_style) source_q <= ht1621_pkg::SourceXtal;  // XTAL 32K
        8'b0001_10??: source_q <= ht1621_pkg::SourceRc;                      // RC
        8'b0001_11??: begin                                                  // EXT
          if (ext_is_xtal_i) source_q <= ht1621_pkg::SourceXtal;
          else if (valid_extra) source_q <= ht1621_pkg::SourceExt;
        end
        default: ;
      endcase
    end
  end

  assign source_o = crystal_only_i ? ht1621_pkg::SourceXtal : source_q;
  assign active_o = sys_en_o || source_o == ht1621_pkg::SourceExt;

  // BIAS is 0010 abXc. Parts with a fixed bias and duty do not look at these registers.
  always_ff @(posedge wr_ni or negedge rst_ni) begin
    if (!rst_ni) begin
      duty_q       <= 2'b00;
      third_bias_o <= 1'b0;
    end else if (valid_i && code_i[7:4] == 4'b0010) begin
      duty_q       <= code_i[3:2];
      third_bias_o <= code_i[0];
    end
  end

  assign last_com_o = duty_q[1] ? 2'd3 : duty_q[0] ? 2'd2 : 2'd1;

  // The tone. The HT1622 has no TONE ON: choosing a frequency starts it.
  always_ff @(posedge wr_ni or negedge rst_ni) begin
    if (!rst_ni) begin
      tone_on_o <= 1'b0;
      tone_2k_o <= 1'b0;
    end else if (valid_extra) begin
      casez (code_i)
        8'b0000_1000: tone_on_o <= 1'b0;                    // TONE OFF
        8'b0000_1001: if (ht1621_style) tone_on_o <= 1'b1;  // TONE ON
        8'b010?_????, 8'b0110_????: begin                   // TONE 4K, TONE 2K
          tone_2k_o <= code_i[5];
          if (ht1622_style_i) tone_on_o <= 1'b1;
        end
        8'b0111_????: if (ht1621_style) tone_2k_o <= 1'b1;  // TONE 2K
        default: ;
      endcase
    end
  end

  // The timer, the watchdog and IRQ.
  logic on_timer, on_watchdog;
  assign on_timer    = irq_source_o == ht1621_pkg::IrqTimer;
  assign on_watchdog = irq_source_o == ht1621_pkg::IrqWatchdog;

  always_ff @(posedge wr_ni or negedge rst_ni) begin
    if (!rst_ni) begin
      irq_en_o     <= 1'b0;
      irq_source_o <= ht1621_pkg::IrqNone;
      rate_shift_o <= 3'd0;
    end else if (valid_extra) begin
      casez (code_i)
        8'b0000_0100: if (on_timer) irq_source_o <= ht1621_pkg::IrqNone;  // TIMER DIS
        8'b0000_0101: begin                                               // WDT DIS
          if (on_watchdog || wdt_dis_stops_timer_i) irq_source_o <= ht1621_pkg::IrqNone;
        end
        8'b0000_0110: irq_source_o <= ht1621_pkg::IrqTimer;               // TIMER EN
        8'b0000_0111: irq_source_o <= ht1621_pkg::IrqWatchdog;            // WDT EN
        8'b100?_????: irq_en_o <= code_i[3];                              // IRQ DIS, IRQ EN
        8'b101?_????: begin                                               // F1 to F128
          if (ht1621_style || !code_i[3]) rate_shift_o <= 3'd7 - code_i[2:0];
        end
        default: ;
      endcase
    end
  end

  // The HT1622 knows only the odd code of each pair.
  logic clr_timer, clr_wdt, known_clear;
  assign known_clear = valid_extra && (ht1621_style || code_i[0]);
  assign clr_timer   = code_i[7:1] == 7'b0000_110 || (code_i[7:1] == 7'b0000_101 && clr_timer_0a_i);
  assign clr_wdt     = code_i[7:1] == 7'b0000_111;

  assign clear_time_base_o = known_clear && (clr_timer || (clr_wdt && clr_wdt_clears_base_i));
  assign clear_watchdog_o  = known_clear && clr_wdt;

endmodule
