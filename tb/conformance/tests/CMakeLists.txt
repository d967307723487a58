add_subdirectory(${PROJECT_SOURCE_DIR}/docs/examples/rtl examples)

add_executable(conformance_reference $<TARGET_OBJECTS:ht1621_conformance_main>)
target_link_libraries(conformance_reference PRIVATE ht1621_device_rtl-32x4 ht1621_conformance)

add_executable(conformance_faults faults.cpp)
ht1621_own_code(conformance_faults)
target_compile_options(conformance_faults PRIVATE $<$<CONFIG:Release>:-Og>)
target_link_libraries(conformance_faults PRIVATE ht1621_device_rtl-32x4 ht1621_conformance)
add_test(NAME conformance.faults COMMAND conformance_faults)

ht1621_add_suite(conformance program.c DEPENDS conformance_reference variant buggy sampled)
