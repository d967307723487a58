target_sources(ht1621_tool PRIVATE check.c condition.c driver.c parse.c play.c statements.c)
