target_sources(ht1621_tool PRIVATE observers.c sampler.c wav.c)
target_link_libraries(ht1621_tool PRIVATE m)

# GTKWave's FST writer comes as source with Verilator.
find_package(ZLIB QUIET)
find_path(HT1621_FST_DIR fstapi.c
    HINTS $ENV{VERILATOR_ROOT}
    PATHS ${CMAKE_PREFIX_PATH} ${CMAKE_SYSTEM_PREFIX_PATH}
    PATH_SUFFIXES include/gtkwave share/verilator/include/gtkwave
    DOC "The folder of Verilator's that holds fstapi.c")
if(NOT ZLIB_FOUND OR NOT HT1621_FST_DIR)
    ht1621_without("--fst" "verilator and zlib1g-dev")
    return()
endif()

# Not our code, so not our warnings. It reads unaligned words by design.
add_library(ht1621_fst STATIC
    ../../library/system/posix/fst_library.c ${HT1621_FST_DIR}/fastlz.c ${HT1621_FST_DIR}/lz4.c)
target_include_directories(ht1621_fst SYSTEM PUBLIC ${HT1621_FST_DIR})
target_include_directories(ht1621_fst PRIVATE ${ht1621sim_SOURCE_DIR}/sim)
target_compile_definitions(ht1621_fst PRIVATE
    _GNU_SOURCE _FILE_OFFSET_BITS=64 FST_CONFIG_INCLUDE="fst_config.h")
target_compile_options(ht1621_fst PRIVATE $<$<C_COMPILER_ID:GNU,Clang>:-w -O1 -fno-sanitize=undefined>)
target_link_libraries(ht1621_fst PUBLIC ZLIB::ZLIB)

target_sources(ht1621_tool PRIVATE fst.c)
target_link_libraries(ht1621_tool PRIVATE ht1621_fst)
target_compile_definitions(ht1621_tool PRIVATE HT1621_HAVE_FST)
