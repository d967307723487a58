target_sources(ht1621_tool PRIVATE guard.c run.c settings.c)
