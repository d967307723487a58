# Criterion suites: ht1621_add_suite(NAME SOURCES... [LIBRARIES ...] [DEPENDS ...] [LABELS ...])
# makes the target test_NAME and the CTest test NAME. DEPENDS names targets that it runs.

find_package(PkgConfig QUIET)
if(PKG_CONFIG_FOUND)
    pkg_check_modules(criterion QUIET IMPORTED_TARGET criterion)
endif()

if(criterion_FOUND)
    add_library(ht1621_test_support STATIC
        ${PROJECT_SOURCE_DIR}/tb/support/bus.c ${PROJECT_SOURCE_DIR}/tb/support/script.c
        ${PROJECT_SOURCE_DIR}/tb/support/shell.c)
    ht1621_own_code(ht1621_test_support)
    target_include_directories(ht1621_test_support PUBLIC ${PROJECT_SOURCE_DIR}/tb)
    target_compile_definitions(ht1621_test_support PUBLIC
        SOURCE_DIR="${PROJECT_SOURCE_DIR}" BINARY_DIR="${PROJECT_BINARY_DIR}")
    set_source_files_properties(${PROJECT_SOURCE_DIR}/tb/support/shell.c PROPERTIES
        COMPILE_DEFINITIONS CAPTURES_DIR="${HT1621_CAPTURES}")
    target_link_libraries(ht1621_test_support PUBLIC PkgConfig::criterion ht1621)
else()
    ht1621_without("the Criterion tests" "libcriterion-dev and pkg-config")
endif()

# CTest hides what a passing suite prints, and with it the tests that were skipped. So each suite
# leaves its results in a file, and CTest has those read out when it has run them all.
set(suite_results ${PROJECT_BINARY_DIR}/Testing/suites)
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/CTestCustom.cmake @ONLY CONTENT [=[
set(script [["-DRESULTS=@suite_results@" -P "@CMAKE_CURRENT_LIST_DIR@/Skipped.cmake"]])
set(CTEST_CUSTOM_PRE_TEST "\"@CMAKE_COMMAND@\" -DCLEAR=ON ${script}")
set(CTEST_CUSTOM_POST_TEST "\"@CMAKE_COMMAND@\" ${script}")
]=])

function(ht1621_add_suite name)
    if(NOT TARGET ht1621_test_support)
        return()
    endif()
    cmake_parse_arguments(PARSE_ARGV 1 suite "" "" "LIBRARIES;DEPENDS;LABELS")
    add_executable(test_${name} ${suite_UNPARSED_ARGUMENTS})
    ht1621_own_code(test_${name})
    # Criterion's macros are large, and gain nothing from the optimiser.
    target_compile_options(test_${name} PRIVATE -O0 -Wno-pedantic -Wno-format-nonliteral)
    # Criterion comes first, so that its main() wins over SystemC's.
    target_link_libraries(test_${name} PRIVATE PkgConfig::criterion ht1621_test_support ${suite_LIBRARIES} m)
    if(suite_DEPENDS)
        add_dependencies(test_${name} ${suite_DEPENDS})
    endif()
    add_test(NAME ${name} COMMAND test_${name} --jobs 1 --tap=${suite_results}/${name}.tap)
    set_tests_properties(${name} PROPERTIES
        LABELS "suite;${suite_LABELS}"
        TIMEOUT 900
        FAIL_REGULAR_EXPRESSION "Tested: 0 "
        ENVIRONMENT "ASAN_OPTIONS=abort_on_error=1;UBSAN_OPTIONS=abort_on_error=1")
endfunction()
