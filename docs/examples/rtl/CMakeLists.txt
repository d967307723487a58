# Four designs under the conformance suite, as a project of your own would have them:
#     cmake -B build && cmake --build build && ctest --test-dir build
# That finds an installed ht1621sim. To use a checkout, add -DHT1621SIM=path/to/ht1621sim.
cmake_minimum_required(VERSION 3.21)
project(my_chip C CXX)
enable_testing()

if(PROJECT_IS_TOP_LEVEL)
    find_path(HT1621SIM rtl_ref/sources.cmake PATHS ${CMAKE_CURRENT_SOURCE_DIR}/../../..
        NO_DEFAULT_PATH DOC "A checkout of ht1621sim")
    if(HT1621SIM)
        set(HT1621_BUILD_CONFORMANCE ON)
        add_subdirectory(${HT1621SIM} ht1621sim)
    else()
        find_package(ht1621 REQUIRED)
    endif()
else()
    set(haste TEST_ARGS --quick) # as one of ht1621sim's own tests
endif()

# To stay short, the designs borrow most of their blocks from the reference.
if(NOT ht1621_RTL_DIR)
    set(ht1621_RTL_DIR ${ht1621sim_SOURCE_DIR}/rtl_ref)
endif()
include(${ht1621_RTL_DIR}/sources.cmake)
function(reference_without blocks result)
    list(FILTER HT1621_RTL_SOURCES EXCLUDE REGEX "/ht1621_(${blocks})\\.sv$")
    set(${result} ${HT1621_RTL_SOURCES} PARENT_SCOPE)
endfunction()

reference_without("clock|lcd" borrowed)
ht1621_add_conformance(variant TOP wrapper ${haste}
    SOURCES ${borrowed} variant/ht1621_clock.sv variant/ht1621_lcd.sv wrapper.sv)

reference_without("tone" borrowed)
ht1621_add_conformance(buggy TOP wrapper ${haste} SOURCES ${borrowed} buggy/ht1621_tone.sv wrapper.sv)

ht1621_add_conformance(sampled TOP sampled SAMPLE_CLOCKS 2 MODES datasheet ${haste}
    SOURCES ${HT1621_RTL_SOURCES} sampled.sv)

ht1621_add_conformance(pins TOP board MODES datasheet ${haste}
    SOURCES ${HT1621_RTL_SOURCES} pins/lcd_driver.sv pins/board.sv)

set_tests_properties(variant.lockstep buggy.datasheet buggy.lockstep PROPERTIES WILL_FAIL ON)
