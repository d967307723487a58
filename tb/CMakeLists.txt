# Unlike the product, the tests may call the operating system anywhere.
add_compile_definitions($<$<COMPILE_LANGUAGE:C>:_XOPEN_SOURCE=700>)

include(cmake/Testing.cmake)

include(CheckLanguage)
check_language(CXX)
if(CMAKE_CXX_COMPILER)
    enable_language(CXX)
endif()

foreach(folder fpga cosim unit conformance coverage mutation formal bench fuzz package layout docs)
    add_subdirectory(${folder})
endforeach()
