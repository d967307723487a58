/* --picture: the glass as the run leaves it. */
#include "outputs/observers.h"
#include "outputs/picture/picture.h"

static bool open_snapshot(struct run *run, void **state, struct ht1621_error *error)
{
    const char *path = run->options->outputs[OUT_PICTURE];
    *state = path ? run : NULL;
    return !path || picture_check_path(path, error);
}

static bool save_snapshot(struct run *run, void *state, struct ht1621_error *error)
{
    (void)state;
    return picture_save(run->options->outputs[OUT_PICTURE], ht1621_board_glass(run->board),
                        ht1621_board_chip(run->board), error);
}

const struct observer picture_observer = {open_snapshot, NULL, save_snapshot, NULL};
