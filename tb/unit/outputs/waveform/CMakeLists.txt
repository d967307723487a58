add_executable(waveform_example ${PROJECT_SOURCE_DIR}/docs/examples/waveform.c)
ht1621_own_code(waveform_example)
target_link_libraries(waveform_example PRIVATE ht1621)

ht1621_add_suite(waveform dump.c files.c gtkw.c replay.c signals.c tools.c values.c wav.c window.c
    DEPENDS ht1621sim waveform_example)
if(TARGET test_waveform AND TARGET ht1621_fst)
    target_compile_definitions(test_waveform PRIVATE HT1621_HAVE_FST)
endif()
