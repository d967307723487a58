find_program(AVR_GCC avr-gcc)
find_path(ARDUINO_AVR cores/arduino/Arduino.h PATHS /usr/share/arduino/hardware/arduino/avr)
if(NOT TARGET PkgConfig::simavr)
    return()
elseif(NOT AVR_GCC OR NOT ARDUINO_AVR)
    ht1621_without("the AVR examples and tests" "gcc-avr, avr-libc and arduino-core-avr")
    return()
endif()

set(examples ${PROJECT_SOURCE_DIR}/docs/examples)

# Makes OUTPUT in this folder of the build, for the ATmega328P.
function(ht1621_avr_gcc output)
    cmake_parse_arguments(PARSE_ARGV 1 avr "" "" "FLAGS;FROM;DEPENDS")
    add_custom_command(OUTPUT ${output}
        COMMAND ${AVR_GCC} -mmcu=atmega328p -Os ${avr_FLAGS} ${avr_FROM} -o ${output}
        DEPENDS ${avr_FROM} ${avr_DEPENDS}
        VERBATIM)
endfunction()

ht1621_avr_gcc(busy.elf FROM ${CMAKE_CURRENT_SOURCE_DIR}/programs/busy.c DEPENDS ${examples}/avr/lcd.h
    FLAGS -DF_CPU=16000000 -I${examples}/avr -gdwarf-2)
ht1621_avr_gcc(stabs.elf FROM ${examples}/avr/meter.c DEPENDS ${examples}/avr/lcd.h FLAGS -gstabs)
add_custom_target(ht1621_avr_busy DEPENDS busy.elf stabs.elf)

# As much of the Arduino core as the sketch uses, with the IDE's flags for an Uno.
set(uno -DF_CPU=16000000L -DARDUINO=10807 -DARDUINO_AVR_UNO -DARDUINO_ARCH_AVR
    -DDECIMAL_DIG=__DECIMAL_DIG__ -gdwarf-2 -ffunction-sections -fdata-sections
    -I${ARDUINO_AVR}/cores/arduino -I${ARDUINO_AVR}/variants/standard)
set(uno_cxx ${uno} -std=gnu++11 -fno-exceptions -fno-threadsafe-statics)
foreach(file hooks.c wiring.c wiring_digital.c abi.cpp main.cpp HardwareSerial.cpp HardwareSerial0.cpp Print.cpp)
    if(file MATCHES "cpp$")
        ht1621_avr_gcc(${file}.o FROM ${ARDUINO_AVR}/cores/arduino/${file} FLAGS -c ${uno_cxx})
    else()
        ht1621_avr_gcc(${file}.o FROM ${ARDUINO_AVR}/cores/arduino/${file} FLAGS -c ${uno})
    endif()
    list(APPEND core ${CMAKE_CURRENT_BINARY_DIR}/${file}.o)
endforeach()
set(sketch ${examples}/arduino/thermometer.ino)
ht1621_avr_gcc(thermometer.elf FROM ${sketch} DEPENDS ${core}
    FLAGS ${uno_cxx} -Wl,--gc-sections ${core} -x c++)
ht1621_avr_gcc(thermometer-faulty.elf FROM ${sketch} DEPENDS ${core}
    FLAGS ${uno_cxx} -DFAULTY -Wl,--gc-sections ${core} -x c++)
add_custom_target(ht1621_avr_sketch DEPENDS thermometer.elf thermometer-faulty.elf)

ht1621_add_suite(avr rig.c engine.c examples.c images.c messages.c pins.c interrupts.c spi.c
    finding_pins.c inputs.c kinds.c places.c
    remarks.c serial.c timer_tables.c timers.c ${PROJECT_SOURCE_DIR}/sim/sources/mcu/avr/counter.c
    LIBRARIES ht1621_tool DEPENDS ht1621sim ht1621_avr_busy ht1621_avr_sketch)
if(TARGET test_avr AND TARGET ht1621cosim)
    add_dependencies(test_avr ht1621cosim)
    target_compile_definitions(test_avr PRIVATE HAVE_COSIM)
endif()
if(TARGET test_avr)
    target_compile_definitions(test_avr PRIVATE INSTALL_LIBDIR="${CMAKE_INSTALL_LIBDIR}")
endif()
