target_sources(ht1621_tool PRIVATE source.c)
