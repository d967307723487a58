// The 8-stage time base, the 2-stage watchdog with its flag, and the IRQ pin.
//
// A clear comes on WR and must show at once, even with the system clock stopped. So WR makes a
// request differ from its acknowledgement; while they differ the counter reads as zero, and the
// next system clock counts on from that zero and acknowledges. A second clear before then changes
// nothing, where a toggle would cancel the first.
module ht1621_timer (
  input  logic       clk_i,
  input  logic       rst_ni,
  input  logic       tick_i,
  input  logic [6:0] divider_i,

  input  logic       wr_ni,
  input  logic       clear_time_base_i,
  input  logic       clear_watchdog_i,
  input  logic [2:0] rate_shift_i,
  input  logic [1:0] irq_source_i,
  input  logic       irq_en_i,

  output logic       irq_no
);

  logic time_base_req_q, time_base_ack_q;
  logic watchdog_req_q, watchdog_ack_q;

  always_ff @(posedge wr_ni or negedge rst_ni) begin
    if (!rst_ni) begin
      time_base_req_q <= 1'b0;
      watchdog_req_q  <= 1'b0;
    end else begin
      if (clear_time_base_i) time_base_req_q <= !time_base_ack_q;
      if (clear_watchdog_i) watchdog_req_q <= !watchdog_ack_q;
    end
  end

  logic [7:0] time_base_q, time_base;
  logic [1:0] wdt_count_q, wdt_count;
  logic       wdt_flag_q, wdt_flag;

  assign time_base = time_base_req_q == time_base_ack_q ? time_base_q : 8'd0;
  assign wdt_count = watchdog_req_q == watchdog_ack_q ? wdt_count_q : 2'd0;
  assign wdt_flag  = watchdog_req_q == watchdog_ack_q && wdt_flag_q;

  // The divider's low n bits become zero at the tick before which they are all ones.
  logic count, overflow, time_out;
  assign count    = tick_i && irq_source_i != ht1621_pkg::IrqNone &&
                    &(divider_i | (7'h7f << rate_shift_i));
  assign overflow = count && &time_base;
  assign time_out = overflow && &wdt_count;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      time_base_ack_q <= 1'b0;
      watchdog_ack_q  <= 1'b0;
      time_base_q     <= '0;
      wdt_count_q     <= '0;
      wdt_flag_q      <= 1'b0;
    end else begin
      time_base_ack_q <= time_base_req_q;
      watchdog_ack_q  <= watchdog_req_q;
      time_base_q     <= time_base + 8'(count);
      wdt_count_q     <= wdt_count + 2'(overflow);
      wdt_flag_q      <= wdt_flag || time_out;
    end
  end

  logic pending;
  assign pending = (irq_source_i == ht1621_pkg::IrqTimer && time_base[7]) ||
                   (irq_source_i == ht1621_pkg::IrqWatchdog && wdt_flag);
  assign irq_no  = !(irq_en_i && pending);

endmodule
