ht1621_add_suite(host pins.c spi.c time.c ../../../support/host_bus.c)
