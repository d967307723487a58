#include <stdlib.h>

#include "library/support/words.h"
#include "support/shell.h"

/* The lines with '|' after each, or the error. */
static const char *lines_of(const char *bytes, size_t size)
{
    static struct ht1621_error result;
    char joined[256] = "";
    struct ht1621_input *input = ht1621_input_from_memory("in", bytes, size, NULL);
    char *line = NULL;
    bool good = false;
    while ((good = ht1621_input_line(input, &line, &result)) && line)
        ht1621_append(joined, sizeof joined, "%.20s|", line);
    ht1621_input_close(input);
    return good ? memcpy(result.message, joined, sizeof joined) : result.message;
}

#define LINES(literal) lines_of(literal, sizeof(literal) - 1)

Test(input, every_line_ending_gives_the_same_lines)
{
    cr_expect_str_eq(LINES("a\n\nb\n"), "a||b|");
    cr_expect_str_eq(LINES("a\r\n\r\nb\r\n"), "a||b|");
    cr_expect_str_eq(LINES("a\r\rb"), "a||b|");
    cr_expect_str_eq(LINES("a\n\nb\n\x1a"), "a||b|");
    cr_expect_str_eq(LINES(""), "");
}

Test(input, every_unicode_form_gives_utf8)
{
    static const char *const encodings[] = {"UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32"};
    write_file("plain", "ab µ €\n\U0001f50b\n");
    for (size_t i = 0; i < HT1621_COUNT(encodings); i++) {
        struct outcome converted =
            shell("iconv -f UTF-8 -t %s plain | tee coded | wc -c", encodings[i]);
        cr_expect_str_eq(lines_of(read_file("coded"), strtoul(converted.out, NULL, 10)),
                         "ab µ €|\U0001f50b|");
    }
    cr_expect_str_eq(LINES("\xef\xbb\xbfz\n"), "z|");
    cr_expect_str_eq(LINES("\xfe\xff\0z\0\n"), "z|");
    expect_contains(LINES("\xff\xfez\0y"), "middle of a character");
}

Test(input, what_is_not_text_is_refused_with_its_line)
{
    expect_contains(LINES("abc\nde\0f\n"), "in:2: there is a zero byte");
    static char long_line[HT1621_MAX_LINE + 1];
    memset(long_line, 'x', sizeof long_line);
    cr_expect_str_eq(lines_of(long_line, HT1621_MAX_LINE), "xxxxxxxxxxxxxxxxxxxx|");
    expect_contains(lines_of(long_line, sizeof long_line), "in:1: the line is longer");
}

Test(input, lines_survive_the_edges_of_the_buffer)
{
    shell("seq 100000 | sed 's/$/\U0001f50b\\r/' | iconv -f UTF-8 -t UTF-16 > big");
    struct ht1621_input *input = ht1621_input_open("big", NULL);
    char *line = NULL;
    unsigned long wrong = 0;
    while (ht1621_input_line(input, &line, NULL) && line) {
        char *rest = NULL;
        wrong += strtoul(line, &rest, 10) != input->line || strcmp(rest, "\U0001f50b") != 0;
    }
    cr_expect(input->line == 100000 && wrong == 0);
    ht1621_input_close(input);
}

Test(input, words)
{
    static struct ht1621_words words;
    char line[] = " a\u00a0b\t\"c #\"\"d\" \u201ce f\u201d g# h";
    cr_assert_null(ht1621_split_words(line, &words));
    cr_assert_eq(words.count, 5);
    cr_expect_str_eq(words.word[2], "c #\"d");
    cr_expect_str_eq(words.word[3], "e f");
    cr_expect(strcmp(words.word[4], "g") == 0 && words.quoted[3] && !words.quoted[4]);
}
