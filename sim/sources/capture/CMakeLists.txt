target_sources(ht1621_tool PRIVATE
    source.c player.c
    channels/channels.c channels/names.c channels/roles.c
    device/clock_check.c device/expectation.c device/read_check.c
    formats/formats.c formats/resolution.c formats/times.c
    formats/csv.c formats/csv_cells.c formats/csv_header.c
    formats/vcd.c formats/vcd_changes.c formats/vcd_header.c formats/vcd_words.c)

if(PKG_CONFIG_FOUND)
    pkg_check_modules(libzip QUIET IMPORTED_TARGET GLOBAL libzip)
endif()
if(libzip_FOUND)
    target_sources(ht1621_tool PRIVATE formats/sigrok.c)
    target_link_libraries(ht1621_tool PRIVATE PkgConfig::libzip)
else()
    target_sources(ht1621_tool PRIVATE formats/sigrok_absent.c)
    ht1621_without("sigrok .sr captures" "libzip-dev and pkg-config")
endif()
