# The conformance suite for other people's RTL. docs/your-rtl.md describes it.
include(Conformance.cmake)
if(NOT TARGET ht1621_follower)
    return()
endif()

add_library(ht1621_conformance STATIC
    bench.cpp features.cpp junit.cpp lcd.cpp program.cpp random.cpp rig.cpp scoreboard.cpp serial.cpp
    settings.cpp sheet.cpp sweeps.cpp sweeps_in_time.cpp system.cpp timer.cpp tone.cpp trace.cpp
    transcript.cpp watch.cpp watch_glass.cpp watch_irq.cpp)
ht1621_own_code(ht1621_conformance)
target_compile_options(ht1621_conformance PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_libraries(ht1621_conformance PUBLIC ht1621_follower)
set_target_properties(ht1621_conformance PROPERTIES UNITY_BUILD ${HT1621_UNITY} UNITY_BUILD_BATCH_SIZE 0)

# The suite is installed compiled. What must suit the user's own Verilator goes as source, in
# folders named as they are here.
if(PROJECT_IS_TOP_LEVEL)
    set(folder ${CMAKE_INSTALL_LIBDIR}/ht1621/tb)
    install(TARGETS ht1621_conformance ht1621_follower ht1621_testbench DESTINATION ${folder})
    install(FILES Conformance.cmake Installed.cmake main.cpp program.h sampled_device.cpp
        DESTINATION ${folder}/conformance)
    install(FILES ../cosim/device.h ../cosim/verilated_device.cpp ../cosim/verilated_device.h
        DESTINATION ${folder}/cosim)
    install(DIRECTORY ../cosim/cmake DESTINATION ${folder}/cosim)
endif()

if(HT1621_BUILD_TESTBENCH)
    add_subdirectory(tests)
endif()
