target_sources(ht1621_tool PRIVATE check.c condition.c cursor.c driver.c near_miss.c parse.c play.c rehearse.c statements.c)
