foreach(folder board capture cli glass host html model picture scenario support waveform)
    add_subdirectory(${folder})
endforeach()
