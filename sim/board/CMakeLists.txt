target_sources(ht1621_objects PRIVATE board.c looking.c meter.c)
