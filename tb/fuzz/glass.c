/* Any bytes as a glass file: refused with a place and a cause, or a glass that can be read. */
#include <ht1621/glass.h>

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void require(bool holds)
{
    if (!holds)
        abort();
}

static void read_everything(const struct ht1621_glass *glass, const struct ht1621_view *view)
{
    const char *name = NULL;
    for (size_t field = 0; (name = ht1621_glass_field_name(glass, field)); field++) {
        char text[HT1621_TEXT_SIZE];
        ht1621_glass_text(glass, view, field, text);
        require(ht1621_glass_shows(glass, view, field, text));
        require(ht1621_glass_find_field(glass, name) == (int)field);
    }
    for (size_t icon = 0; (name = ht1621_glass_icon_name(glass, icon)); icon++)
        require(ht1621_glass_find_icon(glass, name) == (int)icon);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct ht1621_error error = {{0}};
    struct ht1621_glass *glass = ht1621_glass_parse("fuzz", (const char *)data, size, &error);
    if (!glass) {
        require(strncmp(error.message, "fuzz:", strlen("fuzz:")) == 0);
        return 0;
    }
    struct ht1621_view view = {0};
    memcpy(view.lit, data, size < sizeof view.lit ? size : sizeof view.lit);
    read_everything(glass, &view);

    memset(view.lit, 0xff, sizeof view.lit);
    read_everything(glass, &view);
    for (size_t icon = 0; ht1621_glass_icon_name(glass, icon); icon++)
        require(ht1621_glass_icon_lit(glass, &view, icon));

    ht1621_glass_fits(glass, ht1621_part(HT1621_PART_HT1621), &error);
    ht1621_glass_free(glass);
    return 0;
}
