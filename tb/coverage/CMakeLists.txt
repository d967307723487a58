# Code coverage of the RTL and of the C model. docs/signoff.md has the method.
if(TARGET ht1621cosim)
    include(${PROJECT_SOURCE_DIR}/rtl_ref/sources.cmake)
    ht1621_add_device(covered SOURCES ${HT1621_RTL_SOURCES} SEGMENTS 64 COMMONS 16
        ADAPTER covered_device.cpp OPTIMISE -O1
        VERILATOR_ARGS -GNumSeg=64 -GNumCom=16 --coverage-line --coverage-toggle
            --coverage-max-width 768 # the RAM too
            -fno-split # which would part an always_comb from its counter
            --output-split-cfuncs 300)
    get_target_property(verilator_root ht1621_verilated VERILATOR_ROOT)
    set(counters ${verilator_root}/include/verilated_cov.cpp)
    target_sources(ht1621_device_covered PRIVATE ${counters})
    target_compile_definitions(ht1621_device_covered PRIVATE VM_COVERAGE=1)
    set_source_files_properties(${counters} PROPERTIES COMPILE_OPTIONS "-O0;-w")
    ht1621_add_cosim(cosim_covered DEVICES covered)

    add_test(NAME coverage.rtl COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/rtl.sh ${PROJECT_BINARY_DIR})
    set_tests_properties(coverage.rtl PROPERTIES LABELS "coverage;signoff")
endif()

ht1621_add_suite(coverage.judging judging.c LABELS coverage)

# The model's own suite again, on a copy of the model with gcov's counters. A sanitizer would add
# branches of its own.
string(REGEX MATCH "^[0-9]+" gcc_major ${CMAKE_C_COMPILER_VERSION})
find_program(GCOV_EXECUTABLE NAMES gcov-${gcc_major} gcov)
if(NOT TARGET test_model OR NOT CMAKE_C_COMPILER_ID STREQUAL "GNU" OR NOT GCOV_EXECUTABLE OR HT1621_SANITIZE)
    message(STATUS "Building without the model's coverage: it needs gcc, gcov and Criterion, and no sanitizer")
    return()
endif()
file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/gcov-path.txt ${GCOV_EXECUTABLE})

get_target_property(model_sources ht1621_core SOURCES)
list(TRANSFORM model_sources PREPEND ${PROJECT_SOURCE_DIR}/models/)
add_library(ht1621_core_counted OBJECT ${model_sources})
ht1621_own_code(ht1621_core_counted)
target_compile_options(ht1621_core_counted PRIVATE -O0 --coverage)
set_target_properties(ht1621_core_counted PROPERTIES C_COMPILER_LAUNCHER "")

add_executable(model_counted $<TARGET_OBJECTS:test_model>)
target_link_options(model_counted PRIVATE --coverage)
target_link_libraries(model_counted PRIVATE ht1621_core_counted ht1621_test_support m)

add_test(NAME coverage.model COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/model.sh ${PROJECT_BINARY_DIR})
set_tests_properties(coverage.model PROPERTIES LABELS "coverage;signoff")
