/* Turns the names that tools keep into those that the programmer wrote. */
#include <ctype.h>
#include <stdlib.h>

#include "sources/firmware/symbols/lines.h"

/* C++ writes Lcd::show(int) as _ZN3Lcd4showEi. False for an operator or a member of a template. */
static bool demangle(const char *rest, char *name, size_t size)
{
    bool is_nested = *rest == 'N';
    const char *part = NULL;
    size_t length = 0;
    rest += strspn(rest, "NKVL");
    do {
        const char *lead = *rest == 'D' ? "::~" : *name ? "::" : "";
        if (part && (*rest == 'C' || *rest == 'D') && isdigit((unsigned char)rest[1])) {
            rest += 2; /* a constructor or a destructor has the name of its class */
        } else {
            char *end = NULL;
            length = isdigit((unsigned char)*rest) ? strtoul(rest, &end, 10) : 0;
            if (!length || length > strlen(end))
                return false;
            part = end;
            rest = end + length;
        }
        ht1621_append(name, size, "%s%.*s", lead, (int)length, part);
    } while (is_nested && *rest != 'E');
    return true;
}

void add_frame(struct place *place, const char *name, const char *file, unsigned line)
{
    if (place->count == PLACE_FRAMES)
        return;
    struct place_frame *frame = &place->frames[place->count++];
    /* The optimiser's copies of a function have endings such as ".constprop.0". */
    if (name && (strncmp(name, "_Z", 2) != 0 ||
                 !demangle(name + 2, frame->function, sizeof frame->function)))
        snprintf(frame->function, sizeof frame->function, "%.*s", (int)strcspn(name, "."), name);
    if (file && line) {
        /* The image may have been built on another system than this. */
        for (const char *slash; (slash = strpbrk(file, "/\\")) != NULL;)
            file = slash + 1;
        snprintf(frame->file, sizeof frame->file, "%s", file);
        frame->line = line;
    }
    ht1621_make_printable(frame->function);
    ht1621_make_printable(frame->file);
    place->count -= !*frame->function && !frame->line;
}
