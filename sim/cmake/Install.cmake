# What "cmake --install" and the Debian package hold, beyond the programs and the HDL adapters.

include(CMakePackageConfigHelpers)

install(TARGETS ht1621 ht1621_shared EXPORT ht1621Targets)
install(DIRECTORY include/ht1621 TYPE INCLUDE)
set(rtl_folder ${CMAKE_INSTALL_DATADIR}/ht1621/rtl)
install(DIRECTORY rtl_ref/ DESTINATION ${rtl_folder})
install(DIRECTORY sim/library/glass/builtin/ DESTINATION ${CMAKE_INSTALL_DATADIR}/ht1621/glass)
install(FILES README.md LICENSE TYPE DOC)
install(DIRECTORY docs TYPE DOC PATTERN "*.1" EXCLUDE)
if(TARGET ht1621sim)
    install(FILES docs/ht1621sim.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/ht1621)
set(conformance_script ${CMAKE_INSTALL_LIBDIR}/ht1621/tb/conformance/Installed.cmake)
install(EXPORT ht1621Targets NAMESPACE ht1621:: DESTINATION ${package_folder})
configure_package_config_file(sim/cmake/ht1621Config.cmake.in ht1621Config.cmake
    INSTALL_DESTINATION ${package_folder} PATH_VARS rtl_folder conformance_script)
write_basic_package_version_file(ht1621ConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/ht1621Config.cmake ${PROJECT_BINARY_DIR}/ht1621ConfigVersion.cmake
    DESTINATION ${package_folder})

# Relative to the .pc file, so that it is right wherever it is installed.
file(RELATIVE_PATH pc_to_prefix ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
file(RELATIVE_PATH pc_to_headers ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(sim/cmake/ht1621.pc.in ht1621.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/ht1621.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The ht1621sim authors")
set(CPACK_PACKAGE_DESCRIPTION
    "Runs firmware, scenarios and logic-analyser captures against a virtual\nchip. Includes the C library and the reference RTL.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS fonts-dejavu-core)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "arduino-builder, arduino-core-avr, gtkwave, sigrok-cli, verilator, libsystemc-dev")
include(CPack)
