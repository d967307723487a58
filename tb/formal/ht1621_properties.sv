// What is proved of the reference RTL. Every input is free at every step, clocks included, so
// edges may come in any order or together. The run starts in reset, with a part that fits.
//
// prove.sh keeps assertions by their labels. Those named lemma_* tie the bus monitor to the
// chip's own registers, which induction needs; they are proved along with the rest.
module ht1621_properties #(
  parameter int NumSeg = 32,
  parameter int NumCom = 4
) (
  input logic       rst_ni,
  input logic       clk_i,
  input logic [3:0] part_i,
  input logic       high_address_ignore_i,
  input logic       cs_ni,
  input logic       wr_ni,
  input logic       rd_ni,
  input logic       data_i
);

  localparam int RamBits = NumCom == 4 ? 32 * 4 : 48 * 16;

  // Bit n stands for part n.
  localparam logic [15:0] FourCommons = 16'b0000_1100_0001_1111;
  localparam logic [15:0] Fitting     = NumCom == 4 ? FourCommons : 16'b0000_1111_1111_1111;

  logic                data_oe, irq_n, bz, bz_n;
  logic [3*NumCom-1:0] com;

  ht1621 #(
    .NumSeg(NumSeg),
    .NumCom(NumCom)
  ) dut (
    .rst_ni, .clk_i, .part_i, .high_address_ignore_i, .cs_ni, .wr_ni, .rd_ni, .data_i,
    .data_oe_o(data_oe),
    .irq_no   (irq_n),
    .bz_o     (bz),
    .bz_no    (bz_n),
    .com_o    (com)
  );

  // Yosys joins these to the chip's wires of the same name when it flattens the design.
  (* hierconn *) wire [RamBits-1:0] \dut.ram ;
  (* hierconn *) wire               \dut.u_timer.wdt_flag ;
  (* hierconn *) wire               \dut.u_lcd.driven ;
  (* hierconn *) wire [2:0]         \dut.u_serial.state_q ;
  (* hierconn *) wire [3:0]         \dut.u_serial.bit_count_q ;
  (* hierconn *) wire [7:0]         \dut.u_serial.shift_q ;
  (* hierconn *) wire [3:0]         \dut.address_bits ;
  (* hierconn *) wire [4:0]         \dut.com_pins ;
  (* hierconn *) wire               \dut.display_only ;
  (* hierconn *) wire               \dut.irq_en ;
  (* hierconn *) wire               \dut.third_bias ;

  logic [3:0] part, header_bits, position;
  logic [2:0] id;
  logic [7:0] history;
  logic       ends_command, ends_nibble, irq_enabled, third_bias;

  ht1621_bus_monitor monitor (
    .rst_ni, .part_i, .cs_ni, .wr_ni, .data_i,
    .part_o        (part),
    .header_bits_o (header_bits),
    .position_o    (position),
    .id_o          (id),
    .history_o     (history),
    .ends_command_o(ends_command),
    .ends_nibble_o (ends_nibble),
    .irq_enabled_o (irq_enabled),
    .third_bias_o  (third_bias)
  );

  // One step ago.
  logic               started = 0;
  logic               past_wr_n, past_ends_nibble, past_ends_clr_wdt, past_wdt_flag, past_zeroing;
  logic [RamBits-1:0] past_ram;
  logic               zeroing, wr_rose;

  assign zeroing = !rst_ni && part_i == 1;  // the GN1621's power-on
  assign wr_rose = wr_ni && !past_wr_n;

  always @($global_clock) begin
    started           <= 1;
    past_wr_n         <= wr_ni;
    past_ends_nibble  <= ends_nibble;
    past_ends_clr_wdt <= ends_command && (history == 8'h0f ||
                                          (history == 8'h0e && FourCommons[part]));
    past_wdt_flag     <= \dut.u_timer.wdt_flag ;
    past_zeroing      <= zeroing;
    past_ram          <= \dut.ram ;
  end

  // A COM pin is selected when it is at either end of the bias ladder.
  logic [4:0]        com_pins;
  logic [2:0]        bias;
  logic [NumCom-1:0] selected;

  assign com_pins = part == 9 ? 16 : FourCommons[part] ? 4 : 8;
  assign bias     = part == 9 ? 5 : !FourCommons[part] ? 4 : third_bias ? 3 : 2;
  for (genvar c = 0; c < NumCom; c++) begin : gen_selected
    assign selected[c] = c < com_pins && (com[3*c+:3] == 0 || com[3*c+:3] == bias);
  end

  always @* begin
    assume (started || !rst_ni);
    assume (Fitting[part_i]);

    data_released: assert (!(cs_ni && data_oe));
    one_com: assert (\dut.u_lcd.driven ? (selected & (selected - 1'b1)) == 0 : com == 0);
    buzzer_apart: assert (!(bz && bz_n));
    irq_masked: assert (irq_enabled || irq_n);
    ram_stable: assert (!started || \dut.ram == past_ram || (wr_rose && past_ends_nibble) ||
                        zeroing || past_zeroing);
    flag_sticks: assert (!rst_ni || !past_wdt_flag || \dut.u_timer.wdt_flag ||
                         (wr_rose && past_ends_clr_wdt));
  end

  // The state and bit count that the serial interface must have at this point of a frame.
  logic [2:0] state;
  logic [3:0] field_start, field_end;

  always @* begin
    if (position < 3) {state, field_start, field_end} = {3'd0, 4'd0, 4'd3};
    else if (id == 3'b100) {state, field_start, field_end} = {3'd1, 4'd3, 4'd12};
    else if (position < header_bits) {state, field_start, field_end} = {3'd2, 4'd3, header_bits};
    else {state, field_start, field_end} = {3'd4, header_bits, header_bits + 4'd4};

    lemma_part: assert (!rst_ni || (Fitting[part] && \dut.com_pins == com_pins &&
                                    \dut.display_only == (part == 11) &&
                                    \dut.address_bits == header_bits - 4'd3));
    lemma_settings: assert (\dut.irq_en == irq_enabled && \dut.third_bias == third_bias);
    lemma_id: assert (position >= 3 || id == 0);
    if (position < 3 || id[2:1] == 2'b10) begin
      lemma_state: assert (\dut.u_serial.state_q == state && position < field_end &&
                           \dut.u_serial.bit_count_q == position - field_start);
      lemma_bits: assert (((\dut.u_serial.shift_q ^ history) & ~(8'hff << position)) == 0);
    end else begin
      // StReadAddress, StRead or StIgnore: none of them writes or commands.
      lemma_idle: assert (\dut.u_serial.state_q == 3 || \dut.u_serial.state_q >= 5);
    end
  end

endmodule
