find_package(Threads REQUIRED)
target_sources(ht1621_tool PRIVATE arguments.c chips.c explain.c process.c run_command.c)
target_link_libraries(ht1621_tool PUBLIC Threads::Threads)

add_executable(ht1621sim main.c)
ht1621_program(ht1621sim)
target_link_libraries(ht1621sim PRIVATE ht1621_tool)
