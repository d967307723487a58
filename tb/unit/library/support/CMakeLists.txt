ht1621_add_suite(support input.c output.c text.c)
