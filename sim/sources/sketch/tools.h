/* The two programs that can build a sketch: arduino-cli, and the older arduino-builder. */
#ifndef HT1621_SKETCH_TOOLS_H
#define HT1621_SKETCH_TOOLS_H

#include "library/system/programs.h"
#include "sources/sketch/workshop.h"

struct tool {
    const char *name, *path;
    bool is_cli;
    const char *board;      /* its fully qualified name */
    const char *properties; /* the board's, as lines of key=value */

    /* Of its last run. */
    enum program_end end;
    const char *printed;
};

bool tool_find(struct tool *tool, struct pool *pool, struct ht1621_error *error);

/* Fills in the board and its properties. The sketchbook, which may hold boards, may be NULL. */
bool tool_choose_board(struct tool *tool, struct workshop *workshop, const char *board,
                       const char *sketchbook, struct ht1621_error *error);

/* Builds what is staged. Headers that are not, are sought in the sketch's own folder. */
bool tool_compile(struct tool *tool, const struct workshop *workshop, const char *sketch_folder,
                  struct ht1621_error *error);

#endif
