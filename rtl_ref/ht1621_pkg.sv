// The types that pass between the chip's blocks.
package ht1621_pkg;

  // Values of the part strap.
  typedef enum logic [3:0] {
    PartHt1621     = 4'd0,
    PartGn1621     = 4'd1,
    PartGn1621_256 = 4'd2,
    PartTm1621     = 4'd3,
    PartHt1620     = 4'd4,
    PartHt1622     = 4'd5,
    PartHt16220    = 4'd6,
    PartHt1623     = 4'd7,
    PartHt1625     = 4'd8,
    PartHt1626     = 4'd9,
    PartHt1621b    = 4'd10,
    PartTm1621d    = 4'd11
  } part_e;

  // Where the system clock comes from.
  typedef enum logic [1:0] {
    SourceRc   = 2'd0,
    SourceXtal = 2'd1,
    SourceExt  = 2'd2
  } source_e;

  // What the IRQ pin follows.
  typedef enum logic [1:0] {
    IrqNone     = 2'd0,
    IrqTimer    = 2'd1,
    IrqWatchdog = 2'd2
  } irq_source_e;

endpackage
