# The HDL modules and their examples, each in its own simulator.
find_program(IVERILOG_EXECUTABLE iverilog)
if(NOT TARGET ht1621_testbench OR NOT TARGET ht1621_vpi OR NOT IVERILOG_EXECUTABLE)
    ht1621_without("the tests of the HDL modules" "verilator, libsystemc-dev and iverilog")
    return()
endif()
# Icarus cannot load a sanitised module, and SystemC's threads swap stacks behind ASan's back.
if(HT1621_SANITIZE)
    return()
endif()

set(modules ${PROJECT_SOURCE_DIR}/sim/adapters/hdl)
set(example ${PROJECT_SOURCE_DIR}/docs/examples/hdl)
get_target_property(verilator_root ht1621_verilated VERILATOR_ROOT)

add_custom_command(
    OUTPUT probe.vvp
    COMMAND ${IVERILOG_EXECUTABLE} -g2005 -o probe.vvp ${CMAKE_CURRENT_SOURCE_DIR}/probe.v ${modules}/ht1621_model_vpi.v
    DEPENDS probe.v ${modules}/ht1621_model_vpi.v
    VERBATIM)
add_custom_target(hdl_probe_vpi DEPENDS probe.vvp ht1621_vpi)

# What --timing adds to Verilator's runtime.
add_library(hdl_timing OBJECT ${verilator_root}/include/verilated_timing.cpp)
target_compile_options(hdl_timing PRIVATE -O0 -w)
target_compile_features(hdl_timing PUBLIC cxx_std_20)
target_link_libraries(hdl_timing PUBLIC ht1621_verilated)

add_executable(hdl_probe_dpi)
ht1621_verilate(hdl_probe_dpi Vprobe TOP probe OPTIMISE -O0
    SOURCES probe.v ${modules}/ht1621_model_dpi.sv VERILATOR_ARGS --timing --main)
target_link_libraries(hdl_probe_dpi PRIVATE hdl_timing ht1621::hdl)

add_executable(hdl_probe_systemc probe.cpp)

# The test builds the example by its own Makefile. This holds its C++ to our warnings and linters.
add_library(hdl_example OBJECT ${example}/bench.cpp)
ht1621_verilate(hdl_example Vhost TOP host OPTIMISE -O0 SOURCES ${example}/host.v VERILATOR_ARGS --sc)

foreach(target hdl_probe_systemc hdl_example)
    ht1621_own_code(${target})
    target_compile_options(${target} PRIVATE -O0)
    target_include_directories(${target} SYSTEM PRIVATE ${SYSTEMC_INCLUDEDIR})
    target_link_libraries(${target} PRIVATE ht1621::hdl ${SYSTEMC_LIBRARY})
endforeach()

ht1621_add_suite(hdl hdl_test.c unknown.c DEPENDS ht1621sim hdl_probe_vpi hdl_probe_dpi hdl_probe_systemc)
if(TARGET test_hdl)
    target_compile_definitions(test_hdl PRIVATE INSTALL_LIBDIR="${CMAKE_INSTALL_LIBDIR}")
endif()
