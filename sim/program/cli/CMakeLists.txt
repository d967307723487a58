target_sources(ht1621_tool PRIVATE arguments.c chips.c explain.c process.c run_command.c sweep_command.c)

add_executable(ht1621sim main.c)
ht1621_program(ht1621sim)
target_link_libraries(ht1621sim PRIVATE ht1621_tool)
