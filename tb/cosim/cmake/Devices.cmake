# Putting RTL on the testbench. Neither the testbench nor Verilator's runtime is compiled again.
#
#     ht1621_add_device(mine SOURCES mine.sv TOP my_chip)
#     ht1621_add_cosim(my_cosim DEVICES mine)

# Makes the library ht1621_verilated: Verilator's runtime, compiled once for every model.
function(ht1621_add_verilator_runtime)
    execute_process(COMMAND ${VERILATOR_BIN} --getenv VERILATOR_ROOT
        OUTPUT_VARIABLE root OUTPUT_STRIP_TRAILING_WHITESPACE)
    find_package(Threads REQUIRED)
    add_library(ht1621_verilated STATIC ${root}/include/verilated.cpp ${root}/include/verilated_threads.cpp)
    target_include_directories(ht1621_verilated SYSTEM PUBLIC ${root}/include ${root}/include/vltstd)
    target_compile_options(ht1621_verilated PRIVATE -O1 -w)
    target_compile_features(ht1621_verilated PUBLIC cxx_std_17)
    target_link_libraries(ht1621_verilated PUBLIC Threads::Threads)
    set_target_properties(ht1621_verilated PROPERTIES VERILATOR_ROOT ${root})
endfunction()

# Adds a Verilated module to a target as the C++ class CLASS, in the header CLASS.h.
#     ht1621_verilate(TARGET CLASS TOP module SOURCES file... [OPTIMISE -O2]
#                     [VERILATOR_ARGS ...] [DEPENDS target-or-file...])
function(ht1621_verilate target class)
    cmake_parse_arguments(PARSE_ARGV 2 rtl "" "TOP;OPTIMISE" "SOURCES;VERILATOR_ARGS;DEPENDS")
    if(NOT rtl_OPTIMISE)
        set(rtl_OPTIMISE -O2)
    endif()
    set(sources)
    foreach(source ${rtl_SOURCES})
        get_filename_component(source ${source} ABSOLUTE)
        list(APPEND sources ${source})
    endforeach()

    set(directory ${CMAKE_CURRENT_BINARY_DIR}/${class})
    set(script ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/Verilate.cmake)
    set(command ${VERILATOR_BIN} --cc -O3 --top-module ${rtl_TOP} ${rtl_VERILATOR_ARGS} ${sources})
    string(REPLACE ";" "$<SEMICOLON>" command "${command}")
    add_custom_command(
        OUTPUT ${directory}/${class}_whole.cpp ${directory}/${class}.h
        COMMAND ${CMAKE_COMMAND} -DDIRECTORY=${directory} -DCLASS=${class} -DCOMMAND=${command} -P ${script}
        DEPENDS ${sources} ${script} ${rtl_DEPENDS}
        WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
        COMMENT "Verilating ${class}"
        VERBATIM)
    # Generated code gains nothing from warnings, sanitizers or debug information, and they are slow.
    set_source_files_properties(${directory}/${class}_whole.cpp PROPERTIES
        COMPILE_OPTIONS "${rtl_OPTIMISE};-w;-g0;-fno-sanitize=all")
    target_sources(${target} PRIVATE ${directory}/${class}_whole.cpp ${directory}/${class}.h)
    target_include_directories(${target} SYSTEM PRIVATE ${directory})
    target_link_libraries(${target} PRIVATE ht1621_verilated)
endfunction()

# Makes the object library ht1621_device_NAME from a module with the ports of docs/rtl.md.
#     ht1621_add_device(NAME SOURCES file... [TOP ht1621] [SEGMENTS 32] [COMMONS 4]
#                       [ADAPTER file.cpp] [the other options of ht1621_verilate])
# SEGMENTS and COMMONS say which parts fit. ADAPTER takes the place of verilated_device.cpp.
function(ht1621_add_device name)
    cmake_parse_arguments(PARSE_ARGV 1 device "" "TOP;SEGMENTS;COMMONS;ADAPTER;OPTIMISE" "SOURCES;VERILATOR_ARGS;DEPENDS")
    set(options TOP SEGMENTS COMMONS ADAPTER)
    set(defaults ht1621 32 4 ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/../verilated_device.cpp)
    foreach(option default IN ZIP_LISTS options defaults)
        if(NOT device_${option})
            set(device_${option} ${default})
        endif()
    endforeach()

    string(MAKE_C_IDENTIFIER V${name} class)
    set(target ht1621_device_${name})
    add_library(${target} OBJECT ${device_ADAPTER})
    if(COMMAND ht1621_own_code)
        ht1621_own_code(${target})
    else() # this file has been installed
        target_include_directories(${target} PRIVATE
            $<TARGET_PROPERTY:ht1621::ht1621,INTERFACE_INCLUDE_DIRECTORIES>)
        target_compile_options(${target} PRIVATE $<$<CONFIG:>:-O1>)
    endif()
    target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/../..)
    target_compile_definitions(${target} PRIVATE
        DEVICE_NAME="${name}" DEVICE_CLASS=${class} DEVICE_HEADER="${class}.h"
        DEVICE_SEGMENTS=${device_SEGMENTS} DEVICE_COMMONS=${device_COMMONS})
    ht1621_verilate(${target} ${class} TOP ${device_TOP} OPTIMISE ${device_OPTIMISE}
        SOURCES ${device_SOURCES} VERILATOR_ARGS ${device_VERILATOR_ARGS} DEPENDS ${device_DEPENDS})
endfunction()

# Makes a program like ht1621cosim with these devices. SOURCES adds devices written in C++.
#     ht1621_add_cosim(TARGET [DEVICES name...] [SOURCES file...])
function(ht1621_add_cosim target)
    cmake_parse_arguments(PARSE_ARGV 1 cosim "" "" "DEVICES;SOURCES")
    list(TRANSFORM cosim_DEVICES PREPEND ht1621_device_)
    add_executable(${target} ${cosim_SOURCES} $<TARGET_OBJECTS:ht1621_cosim_program>)
    ht1621_own_code(${target})
    add_dependencies(${target} ht1621_modules)
    target_link_libraries(${target} PRIVATE ${cosim_DEVICES} ht1621_lockstep)
endfunction()
