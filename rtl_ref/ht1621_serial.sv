// The serial interface. WR and RD are its clocks and CS is its reset, so it needs no oscillator.
//
// Its strobes are high before the rising WR edge that they qualify: the block that takes one is
// clocked by that same edge.
module ht1621_serial #(
  parameter int AddressWidth = 6
) (
  input  logic                    rst_ni,
  input  logic [3:0]              address_bits_i,

  input  logic                    cs_ni,
  input  logic                    wr_ni,
  input  logic                    rd_ni,
  input  logic                    data_i,
  output logic                    data_o,
  output logic                    data_oe_o,

  output logic                    command_valid_o,
  output logic [7:0]              command_o,

  output logic [AddressWidth-1:0] address_o,
  output logic                    write_o,
  output logic [3:0]              write_nibble_o,
  input  logic [3:0]              read_nibble_i
);

  localparam logic [2:0] IdCommand = 3'b100;
  localparam logic [2:0] IdWrite   = 3'b101;
  localparam logic [2:0] IdRead    = 3'b110;

  typedef enum logic [2:0] {
    StId,
    StCommand,
    StWriteAddress,
    StReadAddress,
    StWrite,
    StRead,
    StIgnore
  } state_e;

  logic frame_rst_n;
  assign frame_rst_n = rst_ni && !cs_ni;

  // Rising WR: take a bit. A field is an ID, a command, an address or a nibble.

  (* fsm_encoding = "none" *)  // all zeros stays the reset state, which is how an FPGA starts
  state_e                  state_q;
  logic [3:0]              bit_count_q;
  logic [7:0]              shift_q;
  logic [AddressWidth-1:0] address_q;
  logic [3:0]              field_bits;
  logic                    last_bit;

  always_comb begin
    case (state_q)
      StId:      field_bits = 4'd3;
      StCommand: field_bits = 4'd9;
      StWrite:   field_bits = 4'd4;
      default:   field_bits = address_bits_i;
    endcase
  end

  assign last_bit = bit_count_q == field_bits - 4'd1;

  always_ff @(posedge wr_ni or negedge frame_rst_n) begin
    if (!frame_rst_n) begin
      state_q     <= StId;
      bit_count_q <= '0;
      address_q   <= '0;
    end else begin
      bit_count_q <= last_bit ? 4'd0 : bit_count_q + 4'd1;
      case (state_q)
        StId: begin
          if (last_bit) begin
            case ({shift_q[1:0], data_i})
              IdCommand: state_q <= StCommand;
              IdWrite:   state_q <= StWriteAddress;
              IdRead:    state_q <= StReadAddress;
              default:   state_q <= StIgnore;
            endcase
          end
        end
        StWriteAddress: begin
          address_q <= {address_q[AddressWidth-2:0], data_i};
          if (last_bit) state_q <= StWrite;
        end
        StReadAddress: begin
          address_q <= {address_q[AddressWidth-2:0], data_i};
          if (last_bit) state_q <= StRead;
        end
        StWrite: if (last_bit) address_q <= address_q + 1'b1;
        default: ;
      endcase
    end
  end

  always_ff @(posedge wr_ni) shift_q <= {shift_q[6:0], data_i};

  assign command_valid_o = state_q == StCommand && last_bit;
  assign command_o       = shift_q;
  assign write_o         = state_q == StWrite && last_bit;
  assign write_nibble_o  = {data_i, shift_q[0], shift_q[1], shift_q[2]};  // D0 came first

  // Falling RD: put out a bit. Falling WR: release DATA. A flip-flop has one clock, so each edge
  // has a token, and the chip drives while they differ.

  logic [1:0]              read_bit_q;
  logic [AddressWidth-1:0] nibbles_read_q;
  logic                    drive_token_q, release_token_q;

  always_ff @(negedge rd_ni or negedge frame_rst_n) begin
    if (!frame_rst_n) begin
      data_o         <= 1'b0;
      read_bit_q     <= '0;
      nibbles_read_q <= '0;
      drive_token_q  <= 1'b0;
    end else if (state_q == StRead || state_q == StWrite) begin
      data_o        <= read_nibble_i[read_bit_q];
      read_bit_q    <= read_bit_q + 2'd1;
      drive_token_q <= !release_token_q;
      if (state_q == StRead && read_bit_q == 2'd3) nibbles_read_q <= nibbles_read_q + 1'b1;
    end
  end

  always_ff @(negedge wr_ni or negedge frame_rst_n) begin
    if (!frame_rst_n) release_token_q <= 1'b0;
    else release_token_q <= drive_token_q;
  end

  assign data_oe_o = drive_token_q != release_token_q;
  assign address_o = address_q + nibbles_read_q;

endmodule
