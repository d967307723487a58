// A tone block with a real bug: it forgets active_i. After SYS DIS the clock stops, so the tone
// does too, but one pin stays high and the buzzer sits at DC. The datasheets have both pins low.
module ht1621_tone (
  input  logic wave_4k_i, wave_2k_i, active_i, tone_on_i, tone_2k_i,
  output logic bz_o, bz_no
);

  logic unused_active;
  assign unused_active = active_i;

  assign {bz_o, bz_no} = !tone_on_i ? 2'b00 : (tone_2k_i ? wave_2k_i : wave_4k_i) ? 2'b10 : 2'b01;

endmodule
