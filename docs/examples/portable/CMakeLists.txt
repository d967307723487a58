cmake_minimum_required(VERSION 3.21)
project(portable_example C)

if(NOT TARGET ht1621::ht1621)
    find_package(ht1621 REQUIRED)
endif()
find_package(PkgConfig REQUIRED)
pkg_check_modules(criterion REQUIRED IMPORTED_TARGET criterion)

add_executable(portable_test lcd.c test.c)
target_link_libraries(portable_test PRIVATE ht1621::ht1621 PkgConfig::criterion)

enable_testing()
add_test(NAME example.portable COMMAND portable_test)
set_tests_properties(example.portable PROPERTIES TIMEOUT 60)
