target_sources(ht1621_objects PRIVATE failure.c host.c pins.c report.c spi.c time.c wires.c wiring.c)
