# simavr is under the GPL, so all that touches it is in this one uninstalled library. Only the
# programs link it; the C library never does.
add_library(ht1621_avr STATIC ../../firmware/recognise.c)
ht1621_own_code(ht1621_avr)
target_link_libraries(ht1621_avr PRIVATE ht1621_tool)
target_link_libraries(ht1621_tool PRIVATE ht1621_avr)

option(HT1621_WITH_SIMAVR "Run AVR images, which links the programs with simavr (GPL-3)" ON)
if(HT1621_WITH_SIMAVR AND PKG_CONFIG_FOUND)
    pkg_check_modules(simavr QUIET IMPORTED_TARGET GLOBAL simavr libelf)
endif()
if(TARGET PkgConfig::simavr)
    find_package(Threads REQUIRED)
    target_sources(ht1621_avr PRIVATE
        ../../firmware/console.c core.c cpu.c device.c ../../firmware/elf.c ../../firmware/hex.c ../../firmware/image.c interrupts.c ports.c sleep.c ../../firmware/source.c
        spi.c ../../firmware/survey.c watchdog.c ../../firmware/wiring.c)
    target_link_libraries(ht1621_avr PRIVATE PkgConfig::simavr Threads::Threads)
else()
    target_sources(ht1621_avr PRIVATE ../../firmware/absent.c)
    if(HT1621_WITH_SIMAVR)
        ht1621_without("AVR firmware images" "libsimavr-dev and libelf-dev")
    endif()
endif()
