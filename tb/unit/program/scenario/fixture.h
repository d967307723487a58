#ifndef HT1621_TB_SCENARIO_FIXTURE_H
#define HT1621_TB_SCENARIO_FIXTURE_H

#include "library/support/text.h"
#include "support/shell.h"

#define START_UP "command rc bias-1/3-4com sys-en lcd-on\n"
#define SHOW_NUMBER "glass pdc-6x1\n" START_UP "write 0 afad7cf5c760\n"

static inline struct outcome run_scenario(const char *text, const char *options)
{
    write_file("t.scn", text);
    return shell("ht1621sim run t.scn %s", options);
}

#endif
