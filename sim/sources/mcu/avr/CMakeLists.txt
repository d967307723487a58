target_sources(ht1621_tool PRIVATE family.c)

# simavr is under the GPL, so all that touches it is in a module, which no program links.
option(HT1621_WITH_SIMAVR "Build the module that runs AVR images, which links simavr (GPL-3)" ON)
if(NOT HT1621_WITH_SIMAVR)
    return()
elseif(PKG_CONFIG_FOUND)
    pkg_check_modules(simavr QUIET IMPORTED_TARGET GLOBAL simavr)
endif()
if(NOT TARGET PkgConfig::simavr)
    ht1621_without("AVR firmware images" "libsimavr-dev and pkg-config")
    return()
endif()
ht1621_cpu_module(avr
    core.c device.c engine.c execute.c interrupts.c ports.c registers.c sleep.c spi.c uart.c watchdog.c)
target_link_libraries(ht1621_avr PRIVATE PkgConfig::simavr)
