include(cmake/Embed.cmake)

# The C library, which needs nothing but libc. Each folder adds its sources.
add_library(ht1621_objects OBJECT)
ht1621_library_objects(ht1621_objects)

add_library(ht1621 STATIC $<TARGET_OBJECTS:ht1621_core> $<TARGET_OBJECTS:ht1621_objects>)
add_library(ht1621_shared SHARED $<TARGET_OBJECTS:ht1621_core> $<TARGET_OBJECTS:ht1621_objects>)
set_target_properties(ht1621_shared PROPERTIES
    OUTPUT_NAME ht1621 EXPORT_NAME shared VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
add_library(ht1621::ht1621 ALIAS ht1621)
add_library(ht1621::shared ALIAS ht1621_shared)
foreach(library ht1621 ht1621_shared)
    target_include_directories(${library} PUBLIC
        $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
endforeach()

# What ht1621sim and ht1621cosim share. It is not installed, and may use other libraries.
if(HT1621_BUILD_PROGRAMS)
    find_package(PkgConfig QUIET)
    add_library(ht1621_tool STATIC library/support/version.c)
    ht1621_own_code(ht1621_tool)
    target_link_libraries(ht1621_tool PUBLIC ht1621)
    add_custom_target(ht1621_modules)
endif()

foreach(folder system support board checker glass waveform host)
    add_subdirectory(library/${folder})
endforeach()
add_subdirectory(adapters/platform)
if(HT1621_BUILD_PROGRAMS)
    foreach(folder
            run
            sources/capture sources/firmware sources/mcu/avr sources/sketch
            outputs/html outputs/picture outputs/report outputs/waveform
            adapters/hdl
            program/cli program/dispatch program/scenario program/sweep)
        add_subdirectory(${folder})
    endforeach()
endif()
