target_sources(ht1621_tool PRIVATE family.c opcodes.c parts.c)

# simavr is under the GPL, so all that touches it is in a module, which no program links.
option(HT1621_WITH_SIMAVR "Build the module that runs AVR images, which links simavr (GPL-3)" ON)
if(NOT HT1621_WITH_SIMAVR)
    return()
elseif(PKG_CONFIG_FOUND)
    pkg_check_modules(any_simavr QUIET simavr)
endif()
if(NOT any_simavr_FOUND)
    ht1621_without("AVR firmware images" "libsimavr-dev and pkg-config")
    return()
endif()

# The module reaches into simavr 1.6, and is wrong with others. pkg-config's version is whatever the
# builder's checkout or packaging said, so the headers decide: 1.6 added the first name, and 1.7
# moved the second.
include(CheckCSourceCompiles)
set(CMAKE_REQUIRED_INCLUDES ${any_simavr_INCLUDE_DIRS})
set(CMAKE_REQUIRED_QUIET ON)
unset(HT1621_SIMAVR_IS_1_6 CACHE)
check_c_source_compiles("
    #include <avr_timer.h>
    #include <avr_uart.h>
    _Static_assert(UART_INPUT_FE && TIMER_IRQ_IN_ICP == 2, \"\");
    int main(void) { return 0; }" HT1621_SIMAVR_IS_1_6)
if(NOT HT1621_SIMAVR_IS_1_6)
    ht1621_without("AVR firmware images" "simavr 1.6 (the one that was found is another version)")
    return()
endif()
pkg_check_modules(simavr QUIET IMPORTED_TARGET GLOBAL simavr)
ht1621_cpu_module(avr
    adc.c core.c counter.c device.c divider.c engine.c execute.c follow.c interrupts.c opcodes.c polled.c ports.c
    registers.c remarks.c sleep.c spi.c timer.c timer_mode.c timer_registers.c timer_table.c uart.c
    unsimulated.c usart.c usi.c watchdog.c)
target_link_libraries(ht1621_avr PRIVATE PkgConfig::simavr)
