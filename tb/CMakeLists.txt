include(cmake/Testing.cmake)

include(CheckLanguage)
check_language(CXX)
if(CMAKE_CXX_COMPILER)
    enable_language(CXX)
endif()

foreach(folder unit fpga cosim conformance coverage mutation formal bench firmware hdl fuzz package docs)
    add_subdirectory(${folder})
endforeach()
