/* One self-contained web page about a finished run. Every word from a user's file reaches it
 * through ht1621_write_markup(), and the script takes its data from the elements. */
#ifndef HT1621_HTML_PAGE_H
#define HT1621_HTML_PAGE_H

#include "outputs/html/history.h"
#include "run/run.h"

/* False if memory ran out. A failed write shows only in the stream. */
bool write_page(FILE *file, const struct run *run, const struct history *history);

/* Its parts. */
bool write_display(FILE *file, const struct history *history);
void write_plot(FILE *file, const struct trace *trace);

#endif
