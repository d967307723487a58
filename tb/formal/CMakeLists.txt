# Proofs by induction of the reference RTL.
find_program(YOSYS_EXECUTABLE yosys)
if(NOT YOSYS_EXECUTABLE)
  message(STATUS "ht1621sim: no proofs, because Yosys was not found")
  return()
endif()

add_test(NAME formal.proofs COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/prove.sh" "${CMAKE_CURRENT_BINARY_DIR}/work")
set_tests_properties(formal.proofs PROPERTIES LABELS "formal;signoff")
