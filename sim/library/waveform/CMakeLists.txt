target_sources(ht1621_objects PRIVATE
    coarsen.c gtkw.c probes.c recorder.c signals.c sink.c tracer.c vcd.c)
