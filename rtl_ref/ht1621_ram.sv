// The display RAM: written by WR, read at any time by the serial interface and the LCD driver.
// On most parts reset leaves it as it was.
module ht1621_ram #(
  parameter int NumNibbles   = 32,
  parameter int AddressWidth = 6
) (
  input  logic                    clear_ni,
  input  logic [6:0]              seg_pins_i,
  input  logic [4:0]              com_pins_i,
  input  logic [3:0]              address_bits_i,
  input  logic                    alias_a5_i,

  input  logic                    wr_ni,
  input  logic [AddressWidth-1:0] address_i,
  input  logic                    write_i,
  input  logic [3:0]              write_nibble_i,
  output logic [3:0]              read_nibble_o,

  output logic [4*NumNibbles-1:0] bits_o  // Dm of address n is bit 4n + m
);

  localparam int IndexWidth = $clog2(NumNibbles);

  logic [3:0]              decoded_bits;
  logic [AddressWidth-1:0] address;
  logic [IndexWidth-1:0]   index;
  logic [8:0]              part_nibbles;
  logic                    in_range;

  assign decoded_bits = alias_a5_i ? 4'd5 : address_bits_i;
  assign address      = address_i & ~({AddressWidth{1'b1}} << decoded_bits);
  assign index        = address[IndexWidth-1:0];

  // A SEG pin has one nibble for every four commons.
  assign part_nibbles = 9'(seg_pins_i) << (com_pins_i >> 3);
  assign in_range     = 9'(address) < part_nibbles;

  always_ff @(posedge wr_ni or negedge clear_ni) begin
    if (!clear_ni) begin
      bits_o <= '0;
    end else if (write_i && in_range) begin
      for (int n = 0; n < NumNibbles; n++) begin
        if (index == IndexWidth'(n)) bits_o[4*n+:4] <= write_nibble_i;
      end
    end
  end

  assign read_nibble_o = in_range ? bits_o[4*index+:4] : 4'h0;

endmodule
