# ht1621bench, which runs from the build tree. docs/benchmark.md describes it.
if(NOT TARGET ht1621_verilated)
    ht1621_without("ht1621bench" "verilator and g++")
    return()
endif()

set(untimed capture_file.cpp main.cpp measure.cpp program_rows.cpp traffic.cpp vcd_checksum.cpp)
set(timed clock_rows.cpp serial_row.cpp trace_row.cpp)
get_target_property(verilator_root ht1621_verilated VERILATOR_ROOT)
set(vcd_runtime ${verilator_root}/include/verilated_vcd_c.cpp)

add_library(ht1621_bench_untimed OBJECT ${untimed})
target_compile_options(ht1621_bench_untimed PRIVATE -O1)
target_compile_definitions(ht1621_bench_untimed PRIVATE HT1621SIM="$<TARGET_FILE:ht1621sim>")

add_executable(ht1621bench ${timed} ${vcd_runtime})
target_compile_options(ht1621bench PRIVATE -O3)
target_link_libraries(ht1621bench PRIVATE ht1621_bench_untimed ht1621)
set_target_properties(ht1621bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set_source_files_properties(${vcd_runtime} PROPERTIES COMPILE_OPTIONS -w)
add_dependencies(ht1621bench ht1621sim)

foreach(target ht1621bench ht1621_bench_untimed)
    ht1621_own_code(${target})
    target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/tb)
endforeach()

# The baselines, with every option that makes Verilator faster.
include(${PROJECT_SOURCE_DIR}/rtl_ref/sources.cmake)
set(fastest --x-assign fast --x-initial fast --noassert)
ht1621_verilate(ht1621bench Vplain TOP ht1621 OPTIMISE -O3
    SOURCES ${HT1621_RTL_SOURCES} VERILATOR_ARGS ${fastest})
ht1621_verilate(ht1621bench Vtraced TOP ht1621 OPTIMISE -O3
    SOURCES pins.vlt ${HT1621_RTL_SOURCES} VERILATOR_ARGS ${fastest} --trace --timescale 1ns/1ns)

find_program(AVR_GCC avr-gcc)
set(has_firmware_row 0)
if(AVR_GCC AND TARGET PkgConfig::simavr)
    set(has_firmware_row 1)
    set(images busy unspared brief)
    set(options -UROUNDS -DEVERY_INSTRUCTION -DROUNDS=40)
    foreach(image option IN ZIP_LISTS images options)
        add_custom_command(OUTPUT ${image}.elf
            COMMAND ${AVR_GCC} -mmcu=atmega328p -Os -Wall -Wextra -DF_CPU=16000000 ${option}
                -o ${image}.elf ${CMAKE_CURRENT_SOURCE_DIR}/firmware/busy.c
            DEPENDS firmware/busy.c
            VERBATIM)
        target_sources(ht1621bench PRIVATE ${image}.elf)
    endforeach()
    target_sources(ht1621bench PRIVATE bare_simavr.c)
    target_link_libraries(ht1621bench PRIVATE PkgConfig::simavr)
    target_compile_definitions(ht1621_bench_untimed PRIVATE FIRMWARE_FOLDER="${CMAKE_CURRENT_BINARY_DIR}")
elseif(HT1621_WITH_SIMAVR)
    ht1621_without("the firmware row of ht1621bench" "libsimavr-dev, libelf-dev, gcc-avr and avr-libc")
endif()

ht1621_add_suite(bench tests.c DEPENDS ht1621bench)
if(TARGET test_bench)
    target_compile_definitions(test_bench PRIVATE HAS_FIRMWARE_ROW=${has_firmware_row})
endif()
