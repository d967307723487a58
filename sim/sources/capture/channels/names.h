/* What a channel's name says. */
#ifndef HT1621_CAPTURE_NAMES_H
#define HT1621_CAPTURE_NAMES_H

#include "run/settings.h"

struct meaning {
    enum pin_role role;
    int rank; /* higher is surer; 0 if the name suggests no role */
};

struct meaning name_meaning(const char *name);

/* How well what a user typed fits a dotted path: higher is better, and 0 is not at all. */
int name_fit(const char *typed, const char *path);

#endif
