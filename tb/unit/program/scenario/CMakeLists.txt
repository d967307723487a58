ht1621_add_suite(scenario language.c refusals.c DEPENDS ht1621sim)
