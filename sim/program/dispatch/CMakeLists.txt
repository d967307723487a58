target_sources(ht1621_tool PRIVATE run_file.c)
