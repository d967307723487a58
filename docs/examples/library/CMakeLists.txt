# Builds against an installed ht1621, or with -DHT1621_URL=... fetches it with git.
cmake_minimum_required(VERSION 3.21)
project(watchdog C)

if(HT1621_URL)
    include(FetchContent)
    FetchContent_Declare(ht1621 GIT_REPOSITORY ${HT1621_URL} GIT_TAG main)
    FetchContent_MakeAvailable(ht1621)
else()
    find_package(ht1621 1.0 REQUIRED)
endif()

add_executable(watchdog watchdog.c)
target_link_libraries(watchdog PRIVATE ht1621::ht1621)
