#include "sources/capture/formats/vcd_words.h"

#include <string.h>

static bool pass_spaces(struct vcd *vcd, struct ht1621_error *error)
{
    struct ht1621_input *input = vcd->input;
    for (;; input->next++) {
        if (input->next == input->end && !ht1621_input_fill(input, 1, error))
            return false;
        char byte = *input->next;
        if (input->next == input->end)
            return true;
        if (!byte)
            return ht1621_fail(error, input->name, vcd->line,
                               "there is a zero byte, so the file is damaged; save it again");
        vcd->line += byte == '\r' || (byte == '\n' && !vcd->after_cr);
        vcd->after_cr = byte == '\r';
        if (is_in_word(byte))
            return true;
    }
}

bool vcd_peek(struct vcd *vcd, size_t *length, struct ht1621_error *error)
{
    struct ht1621_input *input = vcd->input;
    if (!pass_spaces(vcd, error))
        return false;
    for (*length = 0;;) {
        while (is_in_word(input->next[*length]))
            ++*length;
        if (*length > HT1621_MAX_LINE)
            return ht1621_fail(error, input->name, vcd->line,
                               "a word is longer than %d bytes; check that it is the right file",
                               HT1621_MAX_LINE);
        if (input->next + *length < input->end || input->at_end)
            return true;
        if (!ht1621_input_fill(input, *length + 1, error))
            return false;
    }
}

bool vcd_word(struct vcd *vcd, char *word, size_t size, struct ht1621_error *error)
{
    size_t length = 0;
    if (!vcd_peek(vcd, &length, error))
        return false;
    size_t kept = length < size ? length : size - 1;
    memcpy(word, vcd->input->next, kept);
    word[kept] = '\0';
    vcd->input->next += length;
    return true;
}

bool vcd_section(struct vcd *vcd, const char *keyword, char *text, size_t size,
                 struct ht1621_error *error)
{
    uint64_t line = vcd->line;
    size_t used = 0;
    for (char word[PIN_NAME_SIZE];;) {
        text[used] = '\0';
        if (!vcd_word(vcd, word, sizeof word, error))
            return false;
        if (strcmp(word, "$end") == 0)
            return true;
        if (!*word)
            return ht1621_fail(error, vcd->input->name, line,
                               "%.40s has no $end, so the file was cut; save it again", keyword);
        size_t length = strlen(word);
        if (used + length + 1 < size) {
            text[used] = ' ';
            memcpy(text + used + 1, word, length + 1);
            used += length + 1;
        }
    }
}
