target_sources(ht1621_tool PRIVATE build.c files.c libraries.c outline.c pool.c source.c tools.c workshop.c)
