target_sources(ht1621_objects PRIVATE font.c glass.c load.c parse.c reading.c row.c table.c)
ht1621_embed(ht1621_objects builtin/pdc-6x1.glass builtin/sonoff-powr3.glass builtin/dm8ba10.glass)
