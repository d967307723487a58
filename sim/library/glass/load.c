/* Where a glass comes from: the library itself, a file or memory. */
#include "library/glass/builtin.h"
#include "library/glass/model.h"
#include "library/support/words.h"
#include "library/system/files.h"

#include <string.h>

static const unsigned char pdc_6x1[] = {
#include "pdc-6x1.glass.inc"
};

static const unsigned char sonoff_powr3[] = {
#include "sonoff-powr3.glass.inc"
};

static const unsigned char dm8ba10[] = {
#include "dm8ba10.glass.inc"
};

static const struct {
    const char *name;
    const unsigned char *text;
    enum ht1621_part_id part;
} builtins[] = {
    {"pdc-6x1", pdc_6x1, HT1621_PART_HT1621},
    {"sonoff-powr3", sonoff_powr3, HT1621_PART_HT1621},
    {"dm8ba10", dm8ba10, HT1621_PART_HT1622},
};

const char *ht1621_glass_builtin(size_t index)
{
    return index < HT1621_COUNT(builtins) ? builtins[index].name : NULL;
}

enum ht1621_part_id ht1621_glass_default_part(const char *name_or_path)
{
    for (size_t i = 0; i < HT1621_COUNT(builtins); i++) {
        if (ht1621_same_name(builtins[i].name, name_or_path))
            return builtins[i].part;
    }
    return HT1621_PART_HT1621;
}

static struct ht1621_glass *read_and_close(struct ht1621_input *input, struct ht1621_error *error)
{
    if (!input)
        return NULL;
    struct ht1621_glass *glass = ht1621_glass_read(input, error);
    ht1621_input_close(input);
    return glass;
}

struct ht1621_glass *ht1621_glass_parse(const char *name, const char *text, size_t size,
                                        struct ht1621_error *error)
{
    return read_and_close(ht1621_input_from_memory(name, text, size, error), error);
}

static bool could_be_a_path(const char *name)
{
    return ht1621_os_file_name(name) != name || strchr(name, '.') || strcmp(name, "-") == 0 ||
           ht1621_os_path_facts(name).kind != FILE_MISSING;
}

struct ht1621_glass *ht1621_glass_load(const char *name_or_path, struct ht1621_error *error)
{
    struct ht1621_suggestion suggestion = {.word = name_or_path};
    for (size_t i = 0; i < HT1621_COUNT(builtins); i++) {
        const char *text = (const char *)builtins[i].text;
        if (ht1621_same_name(builtins[i].name, name_or_path))
            return ht1621_glass_parse(builtins[i].name, text, strlen(text), error);
        ht1621_suggestion_offer(&suggestion, builtins[i].name);
    }
    if (could_be_a_path(name_or_path))
        return read_and_close(ht1621_input_open(name_or_path, error), error);
    ht1621_fail(error, NULL, 0, "'%.80s' is neither a built-in glass nor a file; %s", name_or_path,
                ht1621_suggestion_advice(&suggestion));
    return NULL;
}
