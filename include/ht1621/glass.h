/* A glass: which SEG and COM each segment of a panel hangs on, and what a person reads off it.
 *
 *     struct ht1621_glass *glass = ht1621_glass_load("pdc-6x1", NULL);
 *     struct ht1621_view view;
 *     ht1621_chip_view(&chip, &view);
 *     char text[HT1621_TEXT_SIZE];
 *     ht1621_glass_text(glass, &view, 0, text);
 *     ht1621_glass_free(glass);
 *
 * docs/glass.md has the file format. A board can hold a glass and read it for you (board.h).
 */
#ifndef HT1621_GLASS_H
#define HT1621_GLASS_H

#include <ht1621/chip.h>
#include <ht1621/error.h>

HT1621_API_BEGIN

/* Holds the text of any field. */
#define HT1621_TEXT_SIZE 512

struct ht1621_glass;

/* The names of the built-in glasses; NULL past the last. */
const char *ht1621_glass_builtin(size_t index);

/* A built-in glass by its name, or else a glass file. NULL on failure. */
struct ht1621_glass *ht1621_glass_load(const char *name_or_path, struct ht1621_error *error);

/* The same from memory. Messages call the text by the given name. */
struct ht1621_glass *ht1621_glass_parse(const char *name, const char *text, size_t size,
                                        struct ht1621_error *error);

void ht1621_glass_free(struct ht1621_glass *glass);

const char *ht1621_glass_name(const struct ht1621_glass *glass);
const char *ht1621_glass_description(const struct ht1621_glass *glass);
unsigned ht1621_glass_bias(const struct ht1621_glass *glass);
unsigned ht1621_glass_commons(const struct ht1621_glass *glass);

/* Bit s: the glass has a segment on SEG s and this COM. */
uint64_t ht1621_glass_wiring(const struct ht1621_glass *glass, unsigned com);

/* False, with the place in the glass file, if it uses a SEG or COM that the part lacks. */
bool ht1621_glass_fits(const struct ht1621_glass *glass, const struct ht1621_part *part,
                       struct ht1621_error *error);

/* Fields and icons count from 0, and a name is NULL past the last. A search ignores letter case,
 * takes _ for -, and gives -1 if there is no such name. */
const char *ht1621_glass_field_name(const struct ht1621_glass *glass, size_t field);
const char *ht1621_glass_icon_name(const struct ht1621_glass *glass, size_t icon);
int ht1621_glass_find_field(const struct ht1621_glass *glass, const char *name);
int ht1621_glass_find_icon(const struct ht1621_glass *glass, const char *name);

/* What a person reads: a blank digit is a space, and a pattern that is no character is '?'. */
void ht1621_glass_text(const struct ht1621_glass *glass, const struct ht1621_view *view,
                       size_t field, char text[HT1621_TEXT_SIZE]);

/* Whether the field reads as this text. Characters that look alike on its digits, such as 5 and
 * S, match each other, and blank digits at either end need not be given. */
bool ht1621_glass_shows(const struct ht1621_glass *glass, const struct ht1621_view *view,
                        size_t field, const char *text);

bool ht1621_glass_icon_lit(const struct ht1621_glass *glass, const struct ht1621_view *view,
                           size_t icon);

HT1621_API_END

#endif
