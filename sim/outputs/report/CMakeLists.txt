target_sources(ht1621_tool PRIVATE
    junit.c live.c log.c progress.c screen.c snapshot.c wording.c)

if(PKG_CONFIG_FOUND)
    pkg_check_modules(jansson QUIET IMPORTED_TARGET jansson)
endif()
if(jansson_FOUND)
    target_sources(ht1621_tool PRIVATE json.c)
    target_link_libraries(ht1621_tool PRIVATE PkgConfig::jansson)
else()
    target_sources(ht1621_tool PRIVATE json_absent.c)
    ht1621_without("--json" "libjansson-dev and pkg-config")
endif()
