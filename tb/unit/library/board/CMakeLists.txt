ht1621_add_suite(board board.c innocent.c protocol.c states.c timing.c)
