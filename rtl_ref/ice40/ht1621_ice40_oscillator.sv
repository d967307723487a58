// Stands in for the RC oscillator and the source multiplexer. Each edge of the selected source
// becomes one short pulse, so changing the source cannot make a runt.
module ht1621_ice40_oscillator (
  input  logic       clk_12mhz_i,
  input  logic       rst_ni,
  input  logic       osci_i,
  input  logic [1:0] source_i,
  input  logic       osc_en_i,
  output logic       system_clk_o
);

  // 256 kHz is 8/375 of 12 MHz.
  localparam logic [8:0] Step   = 9'd8;
  localparam logic [8:0] Period = 9'd375;

  logic [8:0] rc_phase_q;
  logic [2:0] osci_q;
  logic       on_rc, rc_edge, osci_edge;

  assign on_rc     = source_i == ht1621_pkg::SourceRc;
  assign rc_edge   = rc_phase_q >= Period - Step;
  assign osci_edge = osci_q[2:1] == 2'b01;

  always_ff @(posedge clk_12mhz_i or negedge rst_ni) begin
    if (!rst_ni) begin
      rc_phase_q   <= '0;
      osci_q       <= '0;
      system_clk_o <= 1'b0;
    end else begin
      if (!on_rc || !osc_en_i) rc_phase_q <= '0;
      else if (rc_edge) rc_phase_q <= rc_phase_q - (Period - Step);
      else rc_phase_q <= rc_phase_q + Step;
      osci_q       <= {osci_q[1:0], osci_i};
      system_clk_o <= on_rc ? rc_edge : osci_edge;
    end
  end

endmodule
