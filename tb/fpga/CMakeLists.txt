# Synthesis of the reference RTL: a netlist for lockstep, and an iCE40 bitstream.
find_program(YOSYS_EXECUTABLE yosys)
if(NOT YOSYS_EXECUTABLE)
  message(STATUS "ht1621sim: no netlist or bitstream, because Yosys was not found")
  return()
endif()

include("${CMAKE_CURRENT_LIST_DIR}/../../rtl_ref/sources.cmake")
set(netlist "${CMAKE_CURRENT_BINARY_DIR}/ht1621_netlist.v")
add_custom_command(
  OUTPUT "${netlist}"
  COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/netlist.sh" "${netlist}"
  DEPENDS netlist.sh ${HT1621_RTL_SOURCES}
  COMMENT "Synthesising the reference RTL"
  VERBATIM)
add_custom_target(ht1621_netlist DEPENDS "${netlist}")

foreach(tool nextpnr-ice40 icepack iceunpack icebox_vlog iverilog)
  find_program(HT1621_FPGA_${tool} ${tool})
  if(NOT HT1621_FPGA_${tool})
    message(STATUS "ht1621sim: no bitstream, because ${tool} was not found")
    return()
  endif()
endforeach()

add_test(NAME fpga.bitstream COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/build.sh" "${CMAKE_CURRENT_BINARY_DIR}/work")
set_tests_properties(fpga.bitstream PROPERTIES LABELS "fpga;signoff")
