# The conformance suite for other people's RTL. docs/your-rtl.md describes it.
include(Conformance.cmake)
if(NOT TARGET ht1621_lockstep)
    return()
endif()

add_library(ht1621_conformance STATIC
    features.cpp lcd.cpp program.cpp rig.cpp serial.cpp system.cpp timer.cpp tone.cpp trace.cpp)
ht1621_own_code(ht1621_conformance)
target_compile_options(ht1621_conformance PRIVATE $<$<CONFIG:Release>:-Og>)
target_link_libraries(ht1621_conformance PUBLIC ht1621_lockstep)
set_target_properties(ht1621_conformance PROPERTIES UNITY_BUILD ${HT1621_UNITY} UNITY_BUILD_BATCH_SIZE 0)

add_library(ht1621_conformance_main OBJECT main.cpp)
ht1621_own_code(ht1621_conformance_main)
target_include_directories(ht1621_conformance_main PRIVATE ${PROJECT_SOURCE_DIR}/tb)

if(HT1621_BUILD_TESTBENCH)
    add_subdirectory(tests)
endif()
