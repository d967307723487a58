# The one place that calls the operating system. Each system has a folder behind the same headers.
target_sources(ht1621_objects PRIVATE posix/files.c)

if(TARGET ht1621_tool)
    find_package(Threads REQUIRED)
    target_sources(ht1621_tool PRIVATE posix/folders.c posix/process.c posix/programs.c)
    target_link_libraries(ht1621_tool PUBLIC Threads::Threads ${CMAKE_DL_LIBS})
endif()
