ht1621_add_suite(capture
    playing.c recording.c answers.c cells.c channels.c choosing.c csv.c real.c samples.c sampling.c vcd.c
    LIBRARIES ht1621_tool DEPENDS ht1621sim)
if(NOT TARGET test_capture)
    return()
endif()

find_program(SIGROK_CLI_EXECUTABLE sigrok-cli)
if(SIGROK_CLI_EXECUTABLE AND TARGET PkgConfig::libzip)
    target_sources(test_capture PRIVATE sigrok.c)
    target_link_libraries(test_capture PRIVATE PkgConfig::libzip)
else()
    ht1621_without("the tests of sigrok captures" "sigrok-cli and libzip-dev")
endif()

find_program(IVERILOG_EXECUTABLE iverilog)
if(IVERILOG_EXECUTABLE)
    include(${PROJECT_SOURCE_DIR}/rtl_ref/sources.cmake)
    set(bench ${CMAKE_CURRENT_BINARY_DIR}/device_tb.vvp)
    add_custom_command(OUTPUT ${bench}
        COMMAND ${IVERILOG_EXECUTABLE} -g2012 -Wno-timescale -o ${bench}
            ${CMAKE_CURRENT_SOURCE_DIR}/device_tb.sv ${HT1621_RTL_SOURCES}
        DEPENDS device_tb.sv ${HT1621_RTL_SOURCES})
    target_sources(test_capture PRIVATE device.c ${bench})
    target_compile_definitions(test_capture PRIVATE DEVICE_BENCH="${bench}")
else()
    ht1621_without("the tests of recorded devices" "iverilog")
endif()
