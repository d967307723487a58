// The chip with its checker and its glass, over DPI. docs/hdl.md describes it.
// Link with -lht1621_hdl; under Verilator, pass --timing.
module ht1621_model #(
  parameter string SETTINGS = ""
) (
  input  wire          cs_n,
  input  wire          wr_n,
  input  wire          rd_n,
  inout  wire          data,
  output wire          irq_n,
  output wire          bz,
  output wire          bz_n,
  output logic [2:0]   bias,
  output logic [47:0]  com,
  output logic [191:0] seg
);
  timeunit 1ns;
  timeprecision 1ns;

  typedef longint unsigned time_ns_t;

  import "DPI-C" function chandle ht1621_hdl_create(string settings);
  import "DPI-C" function string ht1621_hdl_error(chandle part);
  import "DPI-C" function int ht1621_hdl_update(chandle part, time_ns_t time_ns, int levels);
  import "DPI-C" function time_ns_t ht1621_hdl_next_wake(chandle part);
  import "DPI-C" function int ht1621_hdl_levels(chandle part, output bit [47:0] com_levels,
                                                output bit [191:0] seg_levels);
  import "DPI-C" function string ht1621_hdl_next_finding(chandle part);
  import "DPI-C" function string ht1621_hdl_text(chandle part, string field);
  import "DPI-C" function int ht1621_hdl_shows(chandle part, string field, string expected);
  import "DPI-C" function int ht1621_hdl_icon(chandle part, string name);
  import "DPI-C" function int ht1621_hdl_found(chandle part, string code);
  import "DPI-C" function string ht1621_hdl_finish(chandle part, time_ns_t time_ns);

  localparam time_ns_t Never = '1;

  string path = $sformatf("%m");

  function automatic void stop_on_error(chandle part);
    string error = ht1621_hdl_error(part);
    if (error != "") $fatal(1, "%s: %s", path, error);
  endfunction

  function automatic chandle create();
    string  more = "";
    chandle part;
    void'($value$plusargs("ht1621=%s", more));
    part = ht1621_hdl_create({SETTINGS, ";", more});
    stop_on_error(part);
    return part;
  endfunction

  chandle handle = create();

  function automatic void print_findings();
    string line;
    forever begin
      line = ht1621_hdl_next_finding(handle);
      if (line == "") return;
      $display("%s: %s", path, line);
    end
  endfunction

  // Questions for the testbench to ask.

  function automatic string text(string field);
    text = ht1621_hdl_text(handle, field);
    stop_on_error(handle);
  endfunction

  function automatic bit shows(string field, string expected);
    shows = ht1621_hdl_shows(handle, field, expected) != 0;
    stop_on_error(handle);
  endfunction

  function automatic bit icon(string name);
    icon = ht1621_hdl_icon(handle, name) != 0;
    stop_on_error(handle);
  endfunction

  function automatic int found(string code);
    found = ht1621_hdl_found(handle, code);
    stop_on_error(handle);
  endfunction

  // The pins, in the order of enum ht1621_pin, and from bit 12 those that are X. A Z is pulled up.

  wire [15:0] levels = {data === 1'bx, rd_n === 1'bx, wr_n === 1'bx, cs_n === 1'bx, 8'd0,
                        data !== 1'b0, rd_n !== 1'b0, wr_n !== 1'b0, cs_n !== 1'b0};
  logic [6:3] outputs = 4'b0011;

  pullup (data);
  assign data       = outputs[3] ? 1'bz : 1'b0;
  assign irq_n      = outputs[4] ? 1'bz : 1'b0;
  assign {bz_n, bz} = outputs[6:5];

  // An alarm cannot be taken back, but one that is no longer needed does no harm.
  time_ns_t next_wake, alarm_set = Never, alarm = Never;
  logic     started;

  initial started = 1'b1;

  /* verilator lint_off BLKSEQ */
  always @(started, levels, alarm) begin
    outputs = 4'(ht1621_hdl_update(handle, $time, 32'(levels)) >> 3);
    bias    = 3'(ht1621_hdl_levels(handle, com, seg));
    print_findings();
    next_wake = ht1621_hdl_next_wake(handle);
    if (next_wake != Never && next_wake != alarm_set) begin
      alarm_set = next_wake;
      alarm <= #(next_wake - $time) next_wake;
    end
  end
  /* verilator lint_on BLKSEQ */

  final begin
    automatic string verdict = ht1621_hdl_finish(handle, $time);
    print_findings();
    if (verdict != "") $fatal(1, "%s: %s", path, verdict);
  end

endmodule
