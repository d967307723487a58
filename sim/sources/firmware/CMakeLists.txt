target_sources(ht1621_tool PRIVATE
    architectures.c console.c engines.c image.c inputs.c load.c machine.c pieces.c pin_labels.c polling.c
    records.c rehearsal.c replay.c signatures.c source.c stuck.c survey.c wiring.c)

# The way to the modules from an installed program, and from any program in this build tree.
file(RELATIVE_PATH to_modules ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/ht1621)
file(REAL_PATH ${CMAKE_BINARY_DIR} build_tree)
set_property(SOURCE engines.c TARGET_DIRECTORY ht1621_tool PROPERTY COMPILE_DEFINITIONS
    INSTALLED_MODULES="${to_modules}" MODULE_ENDING="${CMAKE_SHARED_MODULE_SUFFIX}"
    BUILD_TREE="${build_tree}/" BUILT_MODULES="${ht1621sim_BINARY_DIR}/lib/ht1621")

if(PKG_CONFIG_FOUND)
    pkg_check_modules(libelf QUIET IMPORTED_TARGET GLOBAL libelf)
    pkg_check_modules(libdw QUIET IMPORTED_TARGET GLOBAL libdw)
endif()
if(libelf_FOUND)
    target_sources(ht1621_tool PRIVATE elf.c symbols/frames.c symbols/stabs.c symbols/symbols.c)
    target_link_libraries(ht1621_tool PRIVATE PkgConfig::libelf)
else()
    target_sources(ht1621_tool PRIVATE elf_absent.c symbols/symbols_absent.c)
    ht1621_without("ELF images" "libelf-dev and pkg-config")
endif()
if(libelf_FOUND AND libdw_FOUND)
    target_sources(ht1621_tool PRIVATE symbols/dwarf.c)
    target_link_libraries(ht1621_tool PRIVATE PkgConfig::libdw)
elseif(libelf_FOUND)
    target_sources(ht1621_tool PRIVATE symbols/dwarf_absent.c)
    ht1621_without("source lines from DWARF" "libdw-dev")
endif()
