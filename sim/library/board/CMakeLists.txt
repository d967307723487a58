target_sources(ht1621_objects PRIVATE board.c findings.c frame_log.c looking.c meter.c)
