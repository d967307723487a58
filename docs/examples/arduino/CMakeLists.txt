cmake_minimum_required(VERSION 3.21)
project(arduino_example CXX)

if(NOT TARGET ht1621::ht1621)
    find_package(ht1621 REQUIRED)
endif()

add_executable(arduino_test test.cpp)
target_link_libraries(arduino_test PRIVATE ht1621::arduino)

enable_testing()
add_test(NAME example.arduino COMMAND arduino_test)
set_tests_properties(example.arduino PROPERTIES TIMEOUT 60)
