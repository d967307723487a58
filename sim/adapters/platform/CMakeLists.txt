# Stand-ins for the Arduino core and the STM32 HAL. They keep the current host in thread-local
# storage and define other people's names, so they stay out of the C library. All of this is C:
# the Arduino classes are in the headers.
add_library(ht1621_platform STATIC
    current.c loops.c
    ../arduino/core.c ../arduino/serial.c ../arduino/spi.c ../arduino/start.c ../arduino/stdlib.c
    ../stm32/callbacks.c ../stm32/core.c ../stm32/gpio.c ../stm32/spi.c ../stm32/start.c
    ../stm32/timers.c)
ht1621_own_code(ht1621_platform)
target_link_libraries(ht1621_platform PUBLIC ht1621)
set_target_properties(ht1621_platform PROPERTIES EXPORT_NAME platform POSITION_INDEPENDENT_CODE ON)

foreach(platform arduino stm32)
    add_library(ht1621_${platform} INTERFACE)
    add_library(ht1621::${platform} ALIAS ht1621_${platform})
    set_target_properties(ht1621_${platform} PROPERTIES EXPORT_NAME ${platform})
    target_include_directories(ht1621_${platform} INTERFACE
        $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include/ht1621/${platform}>
        $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/ht1621/${platform}>)
    target_link_libraries(ht1621_${platform} INTERFACE ht1621_platform m)
endforeach()
# Libraries test it before they include anything.
target_compile_definitions(ht1621_arduino INTERFACE ARDUINO=10819)

install(TARGETS ht1621_platform ht1621_arduino ht1621_stm32 EXPORT ht1621Targets)
