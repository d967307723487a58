target_sources(ht1621_objects PRIVATE catalogue.c checker.c ledger.c protocol.c states.c timing.c)
