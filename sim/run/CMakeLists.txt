target_sources(ht1621_tool PRIVATE choices.c guard.c markings.c mcu_inputs.c pin_names.c place.c placing.c run.c settings.c)
