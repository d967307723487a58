target_sources(ht1621_tool PRIVATE
    console.c engines.c families.c hex.c image.c load.c pin_labels.c source.c survey.c wiring.c)

# The way to the modules from an installed program, and from any program in this build tree.
file(RELATIVE_PATH to_modules ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/ht1621)
file(REAL_PATH ${CMAKE_BINARY_DIR} build_tree)
set_property(SOURCE engines.c TARGET_DIRECTORY ht1621_tool PROPERTY COMPILE_DEFINITIONS
    INSTALLED_MODULES="${to_modules}" MODULE_ENDING="${CMAKE_SHARED_MODULE_SUFFIX}"
    BUILD_TREE="${build_tree}/" BUILT_MODULES="${ht1621sim_BINARY_DIR}/lib/ht1621")

if(PKG_CONFIG_FOUND)
    pkg_check_modules(libelf QUIET IMPORTED_TARGET GLOBAL libelf)
endif()
if(libelf_FOUND)
    target_sources(ht1621_tool PRIVATE elf.c)
    target_link_libraries(ht1621_tool PRIVATE PkgConfig::libelf)
else()
    target_sources(ht1621_tool PRIVATE elf_absent.c)
    ht1621_without("ELF images" "libelf-dev and pkg-config")
endif()
