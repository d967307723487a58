# Three designs under the conformance suite, as a project of your own would have them:
#     cmake -B build -DHT1621SIM=path/to/ht1621sim && cmake --build build && ctest --test-dir build
cmake_minimum_required(VERSION 3.21)
project(my_chip C CXX)
enable_testing()

if(PROJECT_IS_TOP_LEVEL)
    set(HT1621SIM ${CMAKE_CURRENT_SOURCE_DIR}/../../.. CACHE PATH "A checkout of ht1621sim")
    set(HT1621_BUILD_CONFORMANCE ON)
    add_subdirectory(${HT1621SIM} ht1621sim)
endif()

# To stay short, the designs borrow most of their blocks from the reference.
include(${ht1621sim_SOURCE_DIR}/rtl_ref/sources.cmake)
function(reference_without blocks result)
    list(FILTER HT1621_RTL_SOURCES EXCLUDE REGEX "/ht1621_(${blocks})\\.sv$")
    set(${result} ${HT1621_RTL_SOURCES} PARENT_SCOPE)
endfunction()

reference_without("clock|lcd" borrowed)
ht1621_add_conformance(variant TOP wrapper
    SOURCES ${borrowed} variant/ht1621_clock.sv variant/ht1621_lcd.sv wrapper.sv)

reference_without("tone" borrowed)
ht1621_add_conformance(buggy TOP wrapper SOURCES ${borrowed} buggy/ht1621_tone.sv wrapper.sv)

ht1621_add_conformance(sampled TOP sampled SAMPLE_CLOCKS 2 MODES datasheet
    SOURCES ${HT1621_RTL_SOURCES} sampled.sv)

set_tests_properties(variant.lockstep buggy.datasheet buggy.lockstep PROPERTIES WILL_FAIL ON)
