cmake_minimum_required(VERSION 3.21)
project(stm32_example C)

if(NOT TARGET ht1621::ht1621)
    find_package(ht1621 REQUIRED)
endif()

add_executable(stm32_test lcd.c test.c)
target_link_libraries(stm32_test PRIVATE ht1621::stm32)

enable_testing()
add_test(NAME example.stm32 COMMAND stm32_test)
set_tests_properties(example.stm32 PROPERTIES TIMEOUT 60)
