# The pin-level testbench and ht1621cosim. docs/lockstep.md describes both.
if(CMAKE_CXX_COMPILER)
    find_program(VERILATOR_BIN verilator)
endif()
if(NOT VERILATOR_BIN)
    ht1621_without("ht1621cosim" "verilator and g++")
    return()
endif()
include(cmake/Devices.cmake)
ht1621_add_verilator_runtime()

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

# The testbench following a board, and random stimulus. The conformance suite needs only this much.
add_library(ht1621_follower STATIC lockstep.cpp random_host.cpp stimulus.cpp waveform.cpp)
target_link_libraries(ht1621_follower PUBLIC ht1621_testbench)

# The rest of the program but its devices and its sc_main().
add_library(ht1621_lockstep STATIC
    bins.cpp directed.cpp file_run.cpp functional_coverage.cpp options.cpp random_run.cpp)
target_link_libraries(ht1621_lockstep PUBLIC ht1621_follower ht1621_tool)

foreach(library ht1621_follower ht1621_lockstep)
    ht1621_own_code(${library})
    target_compile_options(${library} PRIVATE $<$<CONFIG:Release>:-O1>)
    set_target_properties(${library} PROPERTIES UNITY_BUILD ${HT1621_UNITY} UNITY_BUILD_BATCH_SIZE 0)
endforeach()

add_library(ht1621_cosim_program OBJECT main.cpp)
ht1621_own_code(ht1621_cosim_program)
target_link_libraries(ht1621_cosim_program PRIVATE ht1621_lockstep)

ht1621_add_cosim(ht1621cosim DEVICES rtl-32x4 rtl-64x16)
ht1621_program(ht1621cosim)

if(HT1621_BUILD_TESTBENCH)
    add_subdirectory(tests)
endif()
