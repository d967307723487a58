ht1621_add_suite(layout layout.c)
