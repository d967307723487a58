# The pin-level testbench and ht1621cosim. docs/lockstep.md describes both.
if(CMAKE_CXX_COMPILER)
    find_program(VERILATOR_BIN verilator)
endif()
if(NOT VERILATOR_BIN)
    ht1621_without("ht1621cosim" "verilator and g++")
    return()
endif()
execute_process(COMMAND ${VERILATOR_BIN} --getenv VERILATOR_ROOT
    OUTPUT_VARIABLE verilator_root OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(Threads REQUIRED)
include(cmake/Devices.cmake)

# Verilator's runtime, compiled once for every Verilated model in the project.
add_library(ht1621_verilated STATIC
    ${verilator_root}/include/verilated.cpp ${verilator_root}/include/verilated_threads.cpp)
target_include_directories(ht1621_verilated SYSTEM PUBLIC
    ${verilator_root}/include ${verilator_root}/include/vltstd)
target_compile_options(ht1621_verilated PRIVATE -O1 -w)
target_compile_features(ht1621_verilated PUBLIC cxx_std_17)
target_link_libraries(ht1621_verilated PUBLIC Threads::Threads)
set_target_properties(ht1621_verilated PROPERTIES VERILATOR_ROOT ${verilator_root})

find_path(SYSTEMC_INCLUDEDIR systemc.h HINTS ENV SYSTEMC_INCLUDE)
find_library(SYSTEMC_LIBRARY systemc HINTS ENV SYSTEMC_LIBDIR)
if(NOT SYSTEMC_INCLUDEDIR OR NOT SYSTEMC_LIBRARY)
    ht1621_without("ht1621cosim" "libsystemc-dev")
    return()
endif()

# A program that links this library defines sc_main().
add_library(ht1621_testbench STATIC
    comparator.cpp device.cpp harness.cpp model.cpp testbench.cpp systemc_main.cpp)
ht1621_own_code(ht1621_testbench)
target_include_directories(ht1621_testbench PUBLIC ${PROJECT_SOURCE_DIR}/tb)
target_include_directories(ht1621_testbench SYSTEM PUBLIC ${SYSTEMC_INCLUDEDIR})
target_compile_features(ht1621_testbench PUBLIC cxx_std_17)
target_link_libraries(ht1621_testbench PUBLIC ht1621 ${SYSTEMC_LIBRARY})
# One translation unit compiles sooner, and lets the work of each edge inline.
set_target_properties(ht1621_testbench PROPERTIES UNITY_BUILD ${HT1621_UNITY})
set_source_files_properties(systemc_main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

include(${PROJECT_SOURCE_DIR}/rtl_ref/sources.cmake)
ht1621_add_device(rtl-32x4 SOURCES ${HT1621_RTL_SOURCES})
ht1621_add_device(rtl-64x16 SOURCES ${HT1621_RTL_SOURCES}
    SEGMENTS 64 COMMONS 16 VERILATOR_ARGS -GNumSeg=64 -GNumCom=16)

# All of the program but its devices and its sc_main(). The conformance suite shares it.
add_library(ht1621_lockstep STATIC
    bins.cpp directed.cpp file_run.cpp functional_coverage.cpp lockstep.cpp options.cpp random_host.cpp
    random_run.cpp stimulus.cpp waveform.cpp)
ht1621_own_code(ht1621_lockstep)
target_compile_options(ht1621_lockstep PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_libraries(ht1621_lockstep PUBLIC ht1621_testbench ht1621_tool)
set_target_properties(ht1621_lockstep PROPERTIES UNITY_BUILD ${HT1621_UNITY} UNITY_BUILD_BATCH_SIZE 0)

add_library(ht1621_cosim_program OBJECT main.cpp)
ht1621_own_code(ht1621_cosim_program)
target_link_libraries(ht1621_cosim_program PRIVATE ht1621_lockstep)

ht1621_add_cosim(ht1621cosim DEVICES rtl-32x4 rtl-64x16)
ht1621_program(ht1621cosim)

if(HT1621_BUILD_TESTBENCH)
    add_subdirectory(tests)
endif()
