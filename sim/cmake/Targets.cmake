# What every target of the project shares.

if(HT1621_SANITIZE)
    add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
    add_link_options(-fsanitize=address,undefined)
endif()

# Our own code: warnings, and headers named from sim/.
function(ht1621_own_code target)
    target_include_directories(${target} PRIVATE ${ht1621sim_SOURCE_DIR}/include ${ht1621sim_SOURCE_DIR}/sim)
    target_compile_definitions(${target} PRIVATE _FILE_OFFSET_BITS=64)
    if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
        target_compile_options(${target} PRIVATE
            -Wall -Wextra -Wshadow -Wformat=2 -Wno-missing-field-initializers
            $<$<COMPILE_LANGUAGE:C>:-Wpedantic -Wstrict-prototypes -Wmissing-prototypes -Wvla>
            $<$<BOOL:${HT1621_WERROR}>:-Werror>)
    endif()
endfunction()

# Objects that go into both the static and the shared library.
function(ht1621_library_objects target)
    ht1621_own_code(${target})
    set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
    target_compile_options(${target} PRIVATE $<$<C_COMPILER_ID:GNU,Clang>:-fno-semantic-interposition>)
endfunction()

# A program that users run.
function(ht1621_program target)
    ht1621_own_code(${target})
    set_target_properties(${target} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${ht1621sim_BINARY_DIR}/bin)
    add_dependencies(${target} ht1621_modules)
    install(TARGETS ${target} RUNTIME)
endfunction()

# The engine of a CPU, as the module NAME, which the programs load when an image needs it. It takes
# what it uses of the library with it, and exports only the engine.
function(ht1621_cpu_module name)
    add_library(ht1621_${name} MODULE ${ARGN})
    ht1621_library_objects(ht1621_${name})
    target_link_libraries(ht1621_${name} PRIVATE ht1621)
    set_target_properties(ht1621_${name} PROPERTIES
        PREFIX "" OUTPUT_NAME ${name} LIBRARY_OUTPUT_DIRECTORY ${ht1621sim_BINARY_DIR}/lib/ht1621)
    add_dependencies(ht1621_modules ht1621_${name})
    install(TARGETS ht1621_${name} LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR}/ht1621)
endfunction()

# Says what is left out for want of a Debian package.
function(ht1621_without what packages)
    if(HT1621_REQUIRE_ALL)
        message(FATAL_ERROR "Cannot build ${what}: install ${packages}")
    endif()
    message(STATUS "Building without ${what}: install ${packages} to have it")
endfunction()
