ht1621_add_suite(board board.c causes.c glitches.c innocent.c protocol.c states.c timing.c)
