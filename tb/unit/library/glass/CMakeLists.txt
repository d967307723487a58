ht1621_add_suite(glass drive.c files.c reading.c)
