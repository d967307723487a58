cmake_minimum_required(VERSION 3.21)

file(STRINGS include/ht1621/ht1621.h version_line REGEX "define HT1621_VERSION ")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
project(ht1621sim
    VERSION ${version}
    DESCRIPTION "Cycle-accurate simulator of the HT1621 LCD controller family"
    LANGUAGES C)

option(HT1621_BUILD_PROGRAMS "Build ht1621sim" ${PROJECT_IS_TOP_LEVEL})
option(HT1621_BUILD_TESTBENCH "Build ht1621cosim, ht1621bench and the tests" ${PROJECT_IS_TOP_LEVEL})
option(HT1621_BUILD_CONFORMANCE "Give a parent project ht1621_add_conformance()" OFF)
option(HT1621_REQUIRE_ALL "Stop if an optional dependency is missing" OFF)
option(HT1621_WERROR "Treat warnings as errors" OFF)
option(HT1621_SANITIZE "Build with ASan and UBSan" OFF)
option(HT1621_UNITY "Compile the core as one translation unit" ON)
set(HT1621_CAPTURES "" CACHE PATH "A folder of real captures, for the tests that need them")

if(PROJECT_IS_TOP_LEVEL)
    if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
        set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
    endif()
    set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
    set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
    set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
endif()

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
# Debian's SystemC links only with exactly this.
set(CMAKE_CXX_STANDARD 17)

include(GNUInstallDirs)
include(sim/cmake/Targets.cmake)

# The conformance suite needs the programs' libraries. A parent project builds only what it uses.
set(on_demand)
if(HT1621_BUILD_CONFORMANCE AND NOT HT1621_BUILD_PROGRAMS)
    set(HT1621_BUILD_PROGRAMS ON)
    set(on_demand EXCLUDE_FROM_ALL)
    add_compile_options($<$<CONFIG:>:-O1>)
endif()

add_subdirectory(models)
add_subdirectory(sim ${on_demand})
if(PROJECT_IS_TOP_LEVEL)
    include(sim/cmake/Install.cmake)
endif()
if(HT1621_BUILD_TESTBENCH AND HT1621_BUILD_PROGRAMS)
    enable_testing()
    add_subdirectory(tb)
elseif(HT1621_BUILD_CONFORMANCE)
    enable_language(CXX)
    add_subdirectory(tb/cosim EXCLUDE_FROM_ALL)
    add_subdirectory(tb/conformance EXCLUDE_FROM_ALL)
endif()
