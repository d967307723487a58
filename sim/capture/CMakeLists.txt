target_sources(ht1621_tool PRIVATE
    source.c formats.c channels.c names.c roles.c resolution.c
    player.c read_check.c clock_check.c expectation.c
    vcd.c vcd_changes.c vcd_header.c vcd_words.c
    csv.c csv_cells.c csv_header.c times.c)

if(PKG_CONFIG_FOUND)
    pkg_check_modules(libzip QUIET IMPORTED_TARGET GLOBAL libzip)
endif()
if(libzip_FOUND)
    target_sources(ht1621_tool PRIVATE sigrok.c)
    target_link_libraries(ht1621_tool PRIVATE PkgConfig::libzip)
else()
    target_sources(ht1621_tool PRIVATE sigrok_absent.c)
    ht1621_without("sigrok .sr captures" "libzip-dev and pkg-config")
endif()
