ht1621_add_suite(board
    blame.c board.c causes.c glitches.c innocent.c protocol.c spikes.c states.c timing.c unknown.c)
