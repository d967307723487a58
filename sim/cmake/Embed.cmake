# ht1621_embed(TARGET FILE...) lets the target's sources take each file as a string:
#
#     static const unsigned char style[] = {
#     #include "page.css.inc"
#     };

function(ht1621_embed target)
    foreach(file ${ARGN})
        get_filename_component(name ${file} NAME)
        file(READ ${file} bytes HEX)
        string(REGEX REPLACE "(..)" "0x\\1," bytes "${bytes}")
        file(CONFIGURE OUTPUT embedded/${name}.inc CONTENT "${bytes}0\n")
        set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
    endforeach()
    target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/embedded)
endfunction()
