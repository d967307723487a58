// The ports that the conformance suite drives. Copy this file, and put your design in place of
// u_chip. docs/your-rtl.md says what each port means.
module wrapper (
  input  logic        rst_ni,
  input  logic        clk_i,
  input  logic [3:0]  part_i,                 // a design for one part leaves this unused
  input  logic        high_address_ignore_i,  // only lockstep's random traffic sets this

  input  logic        cs_ni,
  input  logic        wr_ni,
  input  logic        rd_ni,
  input  logic        data_i,
  output logic        data_o,
  output logic        data_oe_o,

  output logic        irq_no,
  output logic        bz_o,
  output logic        bz_no,

  output logic [1:0]  source_o,               // 0 RC, 1 crystal, 2 external
  output logic        osc_en_o,

  output logic [2:0]  bias_o,                 // a pin at level v is at v / bias_o of VLCD
  output logic [11:0] com_o,                  // three bits a pin
  output logic [95:0] seg_o
);

  ht1621 u_chip (.*);

endmodule
