/* --html */
#include <stdlib.h>

#include "library/support/output.h"
#include "outputs/html/page.h"
#include "outputs/observers.h"

struct html {
    struct ht1621_output output;
    struct history history;
};

static bool open_html(struct run *run, void **state, struct ht1621_error *error)
{
    const char *path = run->options->outputs[OUT_HTML];
    if (!path)
        return true;
    struct html *html = *state = calloc(1, sizeof *html);
    if (!html || !history_start(&html->history, run->board))
        return ht1621_fail_memory(error);
    return ht1621_output_open(&html->output, path, error);
}

static bool finish_html(struct run *run, void *state, struct ht1621_error *error)
{
    struct html *html = state;
    if (!write_page(html->output.file, run, &html->history))
        return ht1621_fail_memory(error);
    return ht1621_output_commit(&html->output, error);
}

static void close_html(void *state)
{
    struct html *html = state;
    ht1621_output_discard(&html->output);
    history_destroy(&html->history);
    free(html);
}

const struct observer html_observer = {open_html, NULL, finish_html, close_html};
