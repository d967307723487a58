target_sources(ht1621_tool PRIVATE choices.c guard.c markings.c pin_names.c run.c settings.c)
