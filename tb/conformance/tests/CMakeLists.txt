add_subdirectory(${PROJECT_SOURCE_DIR}/docs/examples/rtl examples)

add_executable(conformance_reference ../main.cpp)
add_executable(conformance_large ../main.cpp)
add_executable(conformance_faults faults.cpp)
add_executable(conformance_chips chip.cpp chips.cpp flaws.cpp)
target_link_libraries(conformance_reference PRIVATE ht1621_device_rtl-32x4)
target_link_libraries(conformance_large PRIVATE ht1621_device_rtl-64x16)
target_link_libraries(conformance_faults PRIVATE ht1621_device_rtl-32x4 ht1621_device_rtl-64x16)
foreach(program reference large faults chips)
    ht1621_own_code(conformance_${program})
    target_compile_options(conformance_${program} PRIVATE $<$<CONFIG:Release>:-O1>)
    target_link_libraries(conformance_${program} PRIVATE ht1621_conformance)
endforeach()

add_test(NAME conformance.faults COMMAND conformance_faults)
add_test(NAME conformance.flawed COMMAND conformance_chips flawed 1 1)
add_test(NAME conformance.honest COMMAND conformance_chips quick 0 5)

ht1621_add_suite(conformance program.c
    DEPENDS conformance_reference conformance_large variant buggy sampled pins)
