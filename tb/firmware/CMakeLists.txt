# Builds an example by its own CMakeLists.txt, and the same again as its faulty twin.
function(add_example name)
    add_subdirectory(${PROJECT_SOURCE_DIR}/docs/examples/${name} ${name})
    get_target_property(sources ${name}_test SOURCES)
    get_target_property(libraries ${name}_test LINK_LIBRARIES)
    list(TRANSFORM sources PREPEND ${PROJECT_SOURCE_DIR}/docs/examples/${name}/)
    add_executable(${name}_faulty ${sources})
    target_link_libraries(${name}_faulty PRIVATE ${libraries})
    target_compile_definitions(${name}_faulty PRIVATE FAULTY)
    foreach(target ${name}_test ${name}_faulty)
        ht1621_own_code(${target})
        target_compile_options(${target} PRIVATE -O0 ${ARGN})
        set_target_properties(${target} PROPERTIES
            CXX_STANDARD 11 RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
    endforeach()
endfunction()

if(TARGET ht1621_test_support)
    add_example(portable -Wno-pedantic)
    add_example(stm32)
    ht1621_add_suite(firmware examples.c DEPENDS portable_test portable_faulty stm32_test stm32_faulty)
    string(JOIN " " compiler ${CMAKE_C_COMPILER} ${CMAKE_C_FLAGS} $<$<BOOL:${HT1621_SANITIZE}>:-fsanitize=address,undefined>)
    target_compile_definitions(test_firmware PRIVATE C_COMPILER="${compiler}")

    ht1621_add_suite(platforms rig.c ../support/host_bus.c arduino.c stm32.c stm32_delays.c loops.c busy_firmware.c
        LIBRARIES ht1621::arduino ht1621::stm32)
    set_source_files_properties(busy_firmware.c PROPERTIES COMPILE_OPTIONS -fsanitize-coverage=trace-pc)

    if(CMAKE_CXX_COMPILER)
        add_example(arduino)
        add_dependencies(test_firmware arduino_test arduino_faulty)
        target_compile_definitions(test_firmware PRIVATE HAVE_CXX)
        target_sources(test_platforms PRIVATE arduino_classes.cpp)
    else()
        ht1621_without("the Arduino example" "g++")
    endif()
endif()

add_subdirectory(avr)
