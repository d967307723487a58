ht1621_add_suite(cli live.c options.c parts.c reports.c sweep.c verdicts.c DEPENDS ht1621sim)
