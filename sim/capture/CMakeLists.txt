target_sources(ht1621_tool PRIVATE
    channels.c formats.c names.c player.c resolution.c source.c
    vcd.c vcd_header.c vcd_words.c)
