target_sources(ht1621_objects PRIVATE host.c pins.c report.c spi.c time.c wiring.c)
