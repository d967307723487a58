# libFuzzer targets, built with clang under the sanitizers. CTest gives each a short seeded run, and
# fuzz.sh a long one.
if(NOT HT1621_SANITIZE OR NOT CMAKE_C_COMPILER_ID STREQUAL "Clang")
    return()
endif()

set(targets csv glass options pins scenario sigrok_archive vcd)
if(TARGET PkgConfig::simavr)
    list(APPEND targets elf image)
endif()

foreach(library ht1621_core ht1621_objects ht1621_tool)
    if(TARGET ${library})
        target_compile_options(${library} PRIVATE -fsanitize=fuzzer-no-link)
    endif()
endforeach()

foreach(target ${targets})
    add_executable(fuzz_${target} ${target}.c harness.c)
    ht1621_own_code(fuzz_${target})
    target_compile_options(fuzz_${target} PRIVATE -fsanitize=fuzzer)
    target_link_options(fuzz_${target} PRIVATE -fsanitize=fuzzer)
    target_link_libraries(fuzz_${target} PRIVATE ht1621_tool)
    add_dependencies(fuzz_${target} ht1621_modules)
    add_test(NAME fuzz.${target}
        COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/fuzz.sh ${PROJECT_BINARY_DIR} ${target} -seed=1 -runs=20000)
endforeach()

# No binaries are kept, so built images are the seeds for ELF.
if(TARGET fuzz_elf AND TARGET ht1621_avr_busy)
    add_dependencies(fuzz_elf ht1621_avr_busy)
    add_custom_command(TARGET fuzz_elf POST_BUILD
        COMMAND ${CMAKE_COMMAND} -E make_directory seeds/elf
        COMMAND ${CMAKE_COMMAND} -E copy ${PROJECT_BINARY_DIR}/tb/unit/sources/avr/busy.elf seeds/elf
        COMMAND ${CMAKE_COMMAND} -E copy ${PROJECT_BINARY_DIR}/tb/unit/sources/avr/stabs.elf seeds/elf)
endif()
