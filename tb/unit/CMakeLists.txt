# The folders mirror models/ and the wings of sim/.
foreach(folder
        models
        library/board library/glass library/host library/support
        sources/avr sources/capture sources/sketch
        outputs/html outputs/picture outputs/waveform
        adapters/hdl adapters/platform
        program/cli program/scenario)
    add_subdirectory(${folder})
endforeach()
