find_package(Threads REQUIRED)
target_sources(ht1621_tool PRIVATE corners.c differences.c sweep.c table.c)
target_link_libraries(ht1621_tool PUBLIC Threads::Threads)
