find_program(ARDUINO_BUILDER arduino-builder)
if(NOT TARGET PkgConfig::simavr)
    return()
elseif(NOT ARDUINO_BUILDER OR NOT TARGET ht1621_avr_sketch)
    ht1621_without("the tests of sketches" "arduino-builder and arduino-core-avr")
    return()
endif()

ht1621_add_suite(sketch building.c tools.c DEPENDS ht1621sim ht1621_avr_sketch)
