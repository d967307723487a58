/* PNG and SVG files, and the shapes behind them. */
#include "outputs/picture/picture.h"
#include "outputs/picture/scene.h"
#include "support/bus.h"
#include "support/shell.h"

#include <cairo.h>

static void save(const char *path, const struct ht1621_glass *glass, enum ht1621_part_id part,
                 const char *nibbles)
{
    struct ht1621_chip chip;
    struct ht1621_error error;
    ht1621_chip_init(&chip, &(struct ht1621_config){.part = part, .warm = true});
    chip_write(&chip, 0, nibbles);
    enter_scratch_folder();
    cr_assert(picture_save(path, glass, &chip, &error), "%s", error.message);
}

/* Where each bit's shape has its middle. */
struct places {
    struct point of[HT1621_MAX_COMMONS][HT1621_MAX_SEGMENTS];
};

static void note_place(void *context, const struct shape *shape)
{
    struct point middle = {shape->at.x + shape->width / 2, shape->at.y + shape->height / 2};
    for (size_t i = 0; i < POLYGON_CORNERS; i++) {
        middle.x += shape->corners[i].x / POLYGON_CORNERS;
        middle.y += shape->corners[i].y / POLYGON_CORNERS;
    }
    if (shape->wire.line)
        ((struct places *)context)->of[shape->wire.com][shape->wire.seg] = middle;
}

/* '1' for dark, '0' for the green of the glass, and '?' for amber. */
static char shade_at(cairo_surface_t *image, struct point place)
{
    const double bezel = 14;
    const unsigned char *row =
        cairo_image_surface_get_data(image) +
        (size_t)(2 * (place.y + bezel)) * cairo_image_surface_get_stride(image);
    uint32_t pixel = 0;
    memcpy(&pixel, row + sizeof pixel * (size_t)(2 * (place.x + bezel)), sizeof pixel);
    unsigned red = pixel >> 16 & 0xff;
    unsigned green = pixel >> 8 & 0xff;
    return green < 80 ? '1' : red > green ? '?' : '0';
}

static void expect_pixels(const struct ht1621_glass *glass, unsigned segments)
{
    const unsigned ram[] = {0xa, 0xf, 0xa, 0xd, 0x7, 0xc, 0xf, 0x5, 0xc, 0x7};
    static struct places places;
    save("p.png", glass, HT1621_PART_HT1621, "afad7cf5c7");
    scene_visit(glass, ht1621_part(HT1621_PART_HT1621), note_place, &places);
    cairo_surface_t *image = cairo_image_surface_create_from_png("p.png");
    cr_assert_eq(cairo_surface_status(image), CAIRO_STATUS_SUCCESS);
    for (unsigned seg = 0; seg < segments; seg++) {
        for (unsigned com = 0; com < 4; com++) {
            char wanted = seg >= 10 ? '?' : ram[seg] >> com & 1 ? '1' : '0';
            cr_expect_eq(shade_at(image, places.of[com][seg]), wanted, "SEG%u COM%u", seg, com);
        }
    }
    cairo_surface_destroy(image);
}

Test(picture, each_segment_of_a_png_has_the_shade_of_its_bit)
{
    struct ht1621_glass *glass = ht1621_glass_load("pdc-6x1", NULL);
    expect_pixels(glass, 12);
    ht1621_glass_free(glass);
    expect_pixels(NULL, 32);
}

Test(picture, segments_lie_where_their_names_say)
{
    static struct places places;
    struct ht1621_glass *glass = ht1621_glass_load("dm8ba10", NULL);
    scene_visit(glass, ht1621_part(HT1621_PART_HT1622), note_place, &places);
    ht1621_glass_free(glass);
    /* The first character, each as 10 * SEG + COM: rows from the left, and columns from the top. */
    const unsigned rows[][6] = {{180, 190},
                                {182, 181, 191, 193, 192},
                                {183, 194},
                                {186, 184, 185, 195, 196},
                                {187, 197, 205, 167}};
    const unsigned columns[][6] = {{180, 182, 183, 186, 187}, {190, 192, 194, 196, 197}};
    for (size_t i = 0; i < 5; i++) {
        for (const unsigned *bit = rows[i]; bit[1]; bit++)
            cr_expect_lt(places.of[bit[0] % 10][bit[0] / 10].x,
                         places.of[bit[1] % 10][bit[1] / 10].x, "%u", *bit);
    }
    for (size_t i = 0; i < 2; i++) {
        for (const unsigned *bit = columns[i]; bit[1]; bit++)
            cr_expect_lt(places.of[bit[0] % 10][bit[0] / 10].y,
                         places.of[bit[1] % 10][bit[1] / 10].y, "%u", *bit);
    }
}

Test(picture, a_users_text_stays_text_in_svg)
{
    const char *file = "name </title><script>&\nbias 1/3\ncommons 4\nfield <b> 7-segment 1\n"
                       "icon ]]> \"<script>\x01\xff\"\npin COM0 COM1\nSEG0 1BC ]]>\n";
    struct ht1621_glass *glass = ht1621_glass_parse("t", file, strlen(file), NULL);
    cr_assert(glass);
    save("p.SVG", glass, HT1621_PART_HT1621, "3");
    ht1621_glass_free(glass);
    expect_lacks(read_file("p.SVG"), "<script");
    if (shell("command -v xmllint").status != 0)
        cr_skip_test("xmllint is not installed");
    struct outcome title = shell("xmllint --xpath 'string(/*/*[1])' p.SVG");
    expect_status(title, 0);
    expect_contains(title.out, "</title><script>&\n<b>: \"1\"\nicons: ]]>\n");
}

Test(picture, a_huge_glass_is_scaled_down)
{
    char file[4000] = "bias 1/4\ncommons 8\nfield main 16-segment 1-64\npin COM0\n";
    for (unsigned i = 0; i < 64; i++)
        sprintf(file + strlen(file), "SEG%u %uA\n", i, i + 1);
    struct ht1621_glass *glass = ht1621_glass_parse("t", file, strlen(file), NULL);
    cr_assert(glass);
    save("p.png", glass, HT1621_PART_HT1625, "f");
    ht1621_glass_free(glass);
    cairo_surface_t *image = cairo_image_surface_create_from_png("p.png");
    cr_expect(cairo_image_surface_get_width(image) > 4000);
    cr_expect(cairo_image_surface_get_width(image) <= 4096);
    cairo_surface_destroy(image);
}

Test(picture, a_bad_path_is_refused)
{
    struct ht1621_chip chip;
    struct ht1621_error error;
    ht1621_chip_init(&chip, NULL);
    enter_scratch_folder();
    cr_expect_not(picture_save("p.jpg", NULL, &chip, &error));
    expect_contains(error.message, "p.jpg: the name does not say what kind of picture");
    cr_expect_not(file_exists("p.jpg") || picture_check_path("a.png/b", NULL));
    cr_expect_not(picture_save("absent/p.png", NULL, &chip, &error));
    expect_contains(error.message, "absent/p.png: ");
}
