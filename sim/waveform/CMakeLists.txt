target_sources(ht1621_objects PRIVATE
    coarsen.c gtkw.c probes.c recorder.c signals.c sink.c tracer.c vcd.c ../report/frame_log.c)

if(TARGET ht1621_tool)
    target_sources(ht1621_tool PRIVATE observers.c)
endif()
