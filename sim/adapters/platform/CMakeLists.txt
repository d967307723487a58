# Stand-ins for the Arduino core and the STM32 HAL. They keep the current host in thread-local
# storage and define other people's names, so they stay out of the C library. All of this is C:
# the Arduino classes are in the headers.
add_library(ht1621_platform STATIC
    console.c current.c loops.c running.c ../../library/system/posix/spinning.c
    ../arduino/core.c ../arduino/early.c ../arduino/pins.c ../arduino/printf.c ../arduino/serial.c
    ../arduino/spi.c ../arduino/start.c ../arduino/stdlib.c
    ../stm32/callbacks.c ../stm32/core.c ../stm32/gpio.c ../stm32/spi.c ../stm32/start.c
    ../stm32/tick.c ../stm32/timers.c ../stm32/uart.c)
ht1621_own_code(ht1621_platform)
target_compile_definitions(ht1621_platform PRIVATE HT1621_ANY_CHAR)
# Before version 2.34, glibc has its timers in librt.
target_link_libraries(ht1621_platform PUBLIC ht1621 PRIVATE $<$<PLATFORM_ID:Linux>:rt>)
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
# A plain char is signed on an AVR and unsigned on Arm, whatever it is on this computer.
target_compile_options(ht1621_arduino INTERFACE $<$<COMPILE_LANGUAGE:C,CXX>:-fsigned-char>)
target_compile_options(ht1621_stm32 INTERFACE $<$<COMPILE_LANGUAGE:C,CXX>:-funsigned-char>)

# ST has a header for each module of each family. Here they are all one line, so they are generated.
set(modules ${CMAKE_CURRENT_BINARY_DIR}/stm32)
file(GLOB families RELATIVE ${PROJECT_SOURCE_DIR}/include/ht1621/stm32
    ${PROJECT_SOURCE_DIR}/include/ht1621/stm32/stm32*_hal.h)
foreach(header ${families})
    string(REPLACE _hal.h "" family ${header})
    foreach(module "" conf cortex def dma dma_ex exti flash flash_ex gpio gpio_ex pwr pwr_ex rcc rcc_ex
            spi spi_ex tim tim_ex uart uart_ex usart)
        string(REGEX REPLACE "_hal_$" "" name ${family}_hal_${module})
        file(CONFIGURE OUTPUT ${modules}/${name}.h CONTENT "#include \"ht1621_hal.h\"\n")
    endforeach()
endforeach()
target_include_directories(ht1621_stm32 INTERFACE $<BUILD_INTERFACE:${modules}>)
install(DIRECTORY ${modules} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/ht1621)

install(TARGETS ht1621_platform ht1621_arduino ht1621_stm32 EXPORT ht1621Targets)
