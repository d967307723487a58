// The buzzer pair: opposite phases while the tone sounds, and both low otherwise.
module ht1621_tone (
  input  logic wave_4k_i,
  input  logic wave_2k_i,
  input  logic active_i,
  input  logic tone_on_i,
  input  logic tone_2k_i,

  output logic bz_o,
  output logic bz_no
);

  logic sounding, wave;

  assign sounding = tone_on_i && active_i;
  assign wave     = tone_2k_i ? wave_2k_i : wave_4k_i;
  assign bz_o     = sounding && wave;
  assign bz_no    = sounding && !wave;

endmodule
