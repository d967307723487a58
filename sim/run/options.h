/* What the command line asked for. */
#ifndef HT1621_RUN_OPTIONS_H
#define HT1621_RUN_OPTIONS_H

#include "run/settings.h"

/* The options that name a file to write, for one input. */
enum output_option {
    OUT_VCD,
    OUT_FST,
    OUT_PICTURE,
    OUT_WAV,
    OUT_HTML,
    OUTPUT_OPTIONS
};

struct options {
    struct settings settings;
    const char **files;
    size_t file_count;
    const char *outputs[OUTPUT_OPTIONS]; /* NULL where not asked for */
    const char *junit;
    const char *keep;
    uint64_t for_ns;
    uint64_t trace_from_ns, trace_to_ns; /* 0 and HT1621_NEVER by default */
    bool trace_digital;
    bool log, json, live, help;
    bool silent; /* one run of many: no remarks, console, progress or pictures */
};

#endif
