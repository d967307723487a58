# Builds the program NAME, which judges this RTL, and adds the test NAME.MODE for each mode.
# docs/your-rtl.md describes the wrapper, the arguments and the results.
#     ht1621_add_conformance(NAME SOURCES file... [TOP ht1621] [CHIP ht1621]
#                            [MODES datasheet lockstep] [SAMPLE_CLOCKS n]
#                            [SEGMENTS 32] [COMMONS 4] [VERILATOR_ARGS ...] [DEPENDS ...]
#                            [TEST_ARGS ...])
function(ht1621_add_conformance name)
    cmake_parse_arguments(PARSE_ARGV 1 rtl ""
        "TOP;CHIP;SAMPLE_CLOCKS;SEGMENTS;COMMONS" "SOURCES;MODES;VERILATOR_ARGS;DEPENDS;TEST_ARGS")
    if(NOT TARGET ht1621_conformance AND COMMAND ht1621_import_conformance)
        ht1621_import_conformance()
    endif()
    if(NOT TARGET ht1621_conformance)
        message(FATAL_ERROR "ht1621_add_conformance: install verilator, libsystemc-dev and g++")
    elseif(rtl_UNPARSED_ARGUMENTS)
        message(FATAL_ERROR "ht1621_add_conformance: unknown arguments: ${rtl_UNPARSED_ARGUMENTS}")
    elseif(NOT rtl_SOURCES)
        message(FATAL_ERROR "ht1621_add_conformance: name the RTL's files after SOURCES")
    elseif(DEFINED rtl_SAMPLE_CLOCKS AND NOT rtl_SAMPLE_CLOCKS MATCHES "^[1-9][0-9]?[0-9]?$")
        message(FATAL_ERROR "ht1621_add_conformance: SAMPLE_CLOCKS must be 1 to 999")
    endif()
    if(NOT rtl_CHIP)
        set(rtl_CHIP ht1621)
    endif()
    if(NOT rtl_MODES)
        set(rtl_MODES datasheet lockstep)
    endif()
    set(adapter)
    if(rtl_SAMPLE_CLOCKS)
        set(adapter ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/sampled_device.cpp)
    endif()

    # Verilator's lint warnings are shown, but are no reason to withhold a verdict.
    ht1621_add_device(${name} SOURCES ${rtl_SOURCES} TOP ${rtl_TOP} ADAPTER ${adapter} OPTIMISE -O1
        SEGMENTS ${rtl_SEGMENTS} COMMONS ${rtl_COMMONS}
        VERILATOR_ARGS -Wno-fatal --no-timing ${rtl_VERILATOR_ARGS} DEPENDS ${rtl_DEPENDS})
    if(rtl_SAMPLE_CLOCKS)
        target_compile_definitions(ht1621_device_${name} PRIVATE DEVICE_SAMPLE_CLOCKS=${rtl_SAMPLE_CLOCKS})
    endif()
    add_executable(${name} ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/main.cpp)
    target_link_libraries(${name} PRIVATE ht1621_device_${name} ht1621_conformance)

    foreach(mode ${rtl_MODES})
        if(NOT mode MATCHES "^(datasheet|lockstep)$")
            message(FATAL_ERROR "ht1621_add_conformance: MODES are datasheet and lockstep, not '${mode}'")
        endif()
        set(results ${CMAKE_CURRENT_BINARY_DIR}/${name}.${mode})
        add_test(NAME ${name}.${mode}
            COMMAND ${name} --mode ${mode} --chip ${rtl_CHIP} --junit ${results}.xml --waveforms ${results}
                ${rtl_TEST_ARGS})
    endforeach()
endfunction()
