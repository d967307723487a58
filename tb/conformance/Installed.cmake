# What find_package(ht1621) adds for the conformance suite. Nothing is looked for until
# ht1621_add_conformance() is called, so a project that wants only the library needs no C++.
include(${CMAKE_CURRENT_LIST_DIR}/../cosim/cmake/Devices.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/Conformance.cmake)

# Makes the target ht1621_conformance from the installed libraries, if the tools are there.
function(ht1621_import_conformance)
    if(NOT CMAKE_CXX_COMPILER_LOADED OR NOT CMAKE_C_COMPILER_LOADED)
        message(FATAL_ERROR "ht1621_add_conformance: name the languages C and CXX in project()")
    endif()
    find_program(VERILATOR_BIN verilator)
    find_library(SYSTEMC_LIBRARY systemc HINTS ENV SYSTEMC_LIBDIR)
    if(NOT VERILATOR_BIN OR NOT SYSTEMC_LIBRARY)
        return()
    endif()
    ht1621_add_verilator_runtime()

    get_filename_component(folder ${CMAKE_CURRENT_FUNCTION_LIST_DIR} DIRECTORY)
    add_library(ht1621_conformance INTERFACE)
    target_include_directories(ht1621_conformance INTERFACE ${folder})
    foreach(library conformance follower testbench)
        target_link_libraries(ht1621_conformance INTERFACE
            ${folder}/${CMAKE_STATIC_LIBRARY_PREFIX}ht1621_${library}${CMAKE_STATIC_LIBRARY_SUFFIX})
    endforeach()
    target_link_libraries(ht1621_conformance INTERFACE ht1621::ht1621 ${SYSTEMC_LIBRARY})
endfunction()
