#include "outputs/picture/picture.h"

#include "library/support/output.h"
#include "library/support/words.h"
#include "outputs/picture/paint.h"

#include <string.h>

static bool ends_in(const char *path, const char *ending)
{
    const char *dot = strrchr(path, '.');
    return dot && ht1621_same_name(dot, ending);
}

bool picture_check_path(const char *path, struct ht1621_error *error)
{
    if (!ends_in(path, ".png") && !ends_in(path, ".svg"))
        return ht1621_fail(error, path, 0,
                           "the name does not say what kind of picture to make; end it in .png "
                           "or .svg");
#ifdef HT1621_HAVE_CAIRO
    return true;
#else
    return ht1621_fail(error, path, 0,
                       "this build cannot draw pictures; install libcairo2-dev and build again, "
                       "or use --html");
#endif
}

bool picture_save(const char *path, const struct ht1621_glass *glass_or_null,
                  const struct ht1621_chip *chip, struct ht1621_error *error)
{
    struct ht1621_output output;
    if (!picture_check_path(path, error) || !ht1621_output_open(&output, path, error))
        return false;
#ifdef HT1621_HAVE_CAIRO
    const char *problem =
        (ends_in(path, ".png") ? paint_png : paint_svg)(output.file, glass_or_null, chip);
    if (problem) {
        ht1621_output_discard(&output);
        return ht1621_fail(error, path, 0, "cannot draw the picture: %s", problem);
    }
#else
    (void)glass_or_null;
    (void)chip;
#endif
    return ht1621_output_commit(&output, error);
}
