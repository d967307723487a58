# The chip as a part in other simulators. docs/hdl.md describes the three modules.

# It takes settings as a scenario does, from the same parser, whose names stay hidden.
add_library(ht1621_hdl_objects OBJECT
    part.c ../../run/choices.c ../../run/markings.c ../../run/mcu_inputs.c ../../run/pin_names.c
    ../../run/settings.c)
ht1621_library_objects(ht1621_hdl_objects)
target_include_directories(ht1621_hdl_objects PUBLIC include)

set(everything
    $<TARGET_OBJECTS:ht1621_hdl_objects> $<TARGET_OBJECTS:ht1621_objects> $<TARGET_OBJECTS:ht1621_core>)

add_library(ht1621_hdl SHARED ${everything})
add_library(ht1621::hdl ALIAS ht1621_hdl)
set_target_properties(ht1621_hdl PROPERTIES
    EXPORT_NAME hdl VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
target_include_directories(ht1621_hdl PUBLIC
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)

install(TARGETS ht1621_hdl EXPORT ht1621Targets LIBRARY COMPONENT hdl)
install(DIRECTORY include/ht1621 TYPE INCLUDE COMPONENT hdl)
install(FILES ht1621_model_dpi.sv ht1621_model_vpi.v
    DESTINATION ${CMAKE_INSTALL_DATADIR}/ht1621/hdl COMPONENT hdl)

find_path(ICARUS_INCLUDEDIR _pli_types.h PATH_SUFFIXES iverilog)
if(NOT ICARUS_INCLUDEDIR)
    ht1621_without("the VPI module" iverilog)
    return()
endif()
add_library(ht1621_vpi MODULE vpi.c ${everything})
ht1621_own_code(ht1621_vpi)
target_include_directories(ht1621_vpi PRIVATE include)
target_include_directories(ht1621_vpi SYSTEM PRIVATE ${ICARUS_INCLUDEDIR})
set_target_properties(ht1621_vpi PROPERTIES PREFIX "" OUTPUT_NAME ht1621 SUFFIX .vpi)
install(TARGETS ht1621_vpi LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR}/ht1621 COMPONENT hdl)
