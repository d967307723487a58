// The host and the chip under Icarus Verilog or Verilator.
`timescale 1ns / 1ps
module bench;

  reg clk = 0;
  always #4000 clk <= !clk;

  wire cs_n, wr_n, rd_n, data, data_out, data_oe, done, read_back_ok;
  assign data = data_oe ? data_out : 1'bz;

  host host (
    .clk(clk), .cs_n(cs_n), .wr_n(wr_n), .rd_n(rd_n), .data_out(data_out), .data_oe(data_oe),
    .data_in(data), .done(done), .read_back_ok(read_back_ok)
  );

  ht1621_model #(.SETTINGS("glass pdc-6x1; strict")) lcd (
    .cs_n(cs_n), .wr_n(wr_n), .rd_n(rd_n), .data(data),
    .irq_n(), .bz(), .bz_n(), .bias(), .com(), .seg()
  );

  initial begin
    @(posedge done);
    @(posedge clk);
    $display("the glass reads %0s", lcd.text("main"));
    if (read_back_ok !== 1'b1) $fatal(1, "the host read back something else");
    if (!lcd.shows("main", "162100")) $fatal(1, "that is the wrong number");
    $finish;
  end

endmodule
