include(cmake/Testing.cmake)

include(CheckLanguage)
check_language(CXX)
if(CMAKE_CXX_COMPILER)
    enable_language(CXX)
endif()

foreach(folder fpga cosim unit conformance coverage mutation formal bench fuzz package docs)
    add_subdirectory(${folder})
endforeach()
