#include "sources/capture/channels/names.h"

#include <ctype.h>
#include <string.h>

#define WORD_SIZE 24
#define OWN_NAME 40   /* as on the datasheet */
#define OTHER_NAME 30 /* as on an SPI or two-wire bus */
#define NAMES_THE_LCD 16
#define NAMES_SOMETHING_ELSE 20

static const struct {
    const char *words;
    struct meaning meaning;
} spellings[] = {
    {" cs chipselect ", {ROLE_CS, OWN_NAME}},
    {" ss ssel sel select ce stb enable ", {ROLE_CS, OTHER_NAME}},
    {" wr ", {ROLE_WR, OWN_NAME}},
    {" sck sclk write wclk ", {ROLE_WR, OTHER_NAME + 2}},
    {" clk clock scl ", {ROLE_WR, OTHER_NAME}},
    {" rd ", {ROLE_RD, OWN_NAME}},
    {" data dat ", {ROLE_DATA, OWN_NAME}},
    {" mosi copi sda sdi sdio dio din da dt ", {ROLE_DATA, OTHER_NAME}},
    {" irq ", {ROLE_IRQ, OWN_NAME}},
    {" bz ", {ROLE_BZ, OWN_NAME}},
};

static const char *const displays[] = {"lcd",    "display", "disp", "ht1621",
                                       "gn1621", "tm1621",  "ht"};

/* The list has a space before and after each word. */
static bool among(const char *list, const char *word, size_t length)
{
    for (const char *at = list; *word && (at = strchr(at, *word)) != NULL; at++) {
        if (at[-1] == ' ' && strncmp(at, word, length) == 0 && at[length] == ' ')
            return true;
    }
    return false;
}

static struct meaning spelled(const char *word, size_t length)
{
    for (size_t i = 0; length > 1 && i < HT1621_COUNT(spellings); i++) {
        if (among(spellings[i].words, word, length))
            return spellings[i].meaning;
    }
    return (struct meaning){0};
}

/* Also nCS, CSn, CSB and CS0. */
static struct meaning word_meaning(const char *word, bool *inverted)
{
    size_t length = strlen(word);
    while (length && isdigit((unsigned char)word[length - 1]))
        length--;
    struct meaning meaning = spelled(word, length);
    if (meaning.rank || length < 3)
        return meaning;
    if (word[0] == 'n')
        meaning = spelled(word + 1, length - 1);
    if (!meaning.rank && strchr("nb", word[length - 1]))
        meaning = spelled(word, length - 1);
    *inverted |= meaning.rank != 0;
    return meaning;
}

/* The next run of letters and digits, in lower case. */
static bool next_word(const char **text, char word[WORD_SIZE])
{
    while (**text && !isalnum((unsigned char)**text))
        ++*text;
    size_t length = 0;
    for (; isalnum((unsigned char)**text); ++*text) {
        if (length < WORD_SIZE - 1)
            word[length++] = (char)tolower((unsigned char)**text);
    }
    word[length] = '\0';
    return length;
}

static const char *after_display_name(const char *word)
{
    for (size_t i = 0; i < HT1621_COUNT(displays); i++) {
        if (strncmp(word, displays[i], strlen(displays[i])) == 0)
            return word + strlen(displays[i]);
    }
    return word;
}

/* Such as the D0 of "D0 CS". */
static bool is_position(const char *word)
{
    size_t letters = strcspn(word, "0123456789");
    return !letters || (word[letters] && letters <= 2) ||
           among(" ch channel pin gpio pad chip ", word, letters);
}

struct meaning name_meaning(const char *name)
{
    struct meaning best = {0};
    bool inverted = strpbrk(name, "/~!#") != NULL;
    bool of_display = false;
    bool of_other = false;
    int doubt = 0;
    for (char whole[WORD_SIZE] = ""; next_word(&name, whole);) {
        const char *word = after_display_name(whole);
        size_t length = strlen(word);
        struct meaning meaning = word_meaning(word, &inverted);
        of_display |= word != whole;
        if (meaning.rank > best.rank) {
            of_other |= best.rank && best.role != meaning.role;
            best = meaning;
        } else if (among(" oe en enable dir drive valid ", word, length)) {
            return (struct meaning){0};
        } else if (among(" n b l bar ni no nio ", word, length)) {
            inverted = true;
        } else if (among(" i in io o out ", word, length)) {
            doubt = *word == 'o' ? 2 : 1;
        } else {
            of_other |= meaning.rank ? meaning.role != best.role : !is_position(word);
        }
    }
    /* A uart_irq is not ours, but an spi_cs may be the only CS there is. */
    bool optional = best.role == ROLE_RD || best.role > ROLE_DATA;
    if (!best.rank || (of_other && optional && !of_display))
        return (struct meaning){0};
    best.rank += (of_display ? NAMES_THE_LCD : of_other ? -NAMES_SOMETHING_ELSE : 0) - doubt;
    best.rank -= inverted && best.role == ROLE_BZ ? 3 : 0;
    return best;
}

static bool is_filler(char letter)
{
    return letter == ' ' || letter == '_' || letter == '-';
}

/* Where in the path the typed text starts, if the path ends with it; else NULL. */
static const char *loose_suffix(const char *typed, const char *path)
{
    const char *at = path + strlen(path);
    for (size_t left = strlen(typed); left--;) {
        if (is_filler(typed[left]))
            continue;
        while (at > path && is_filler(at[-1]))
            at--;
        if (at == path || tolower((unsigned char)*--at) != tolower((unsigned char)typed[left]))
            return NULL;
    }
    return at;
}

int name_fit(const char *typed, const char *path)
{
    const char *start = loose_suffix(typed, path);
    if (!start)
        return 0;
    const char *name = start;
    while (name > path && name[-1] != '.')
        name--;
    if (strcmp(name, typed) == 0)
        return 3;
    if (name == start)
        return 2;
    /* "3" for Channel 3 or D3. */
    return !typed[strspn(typed, "0123456789")] && name + strcspn(name, "0123456789") == start;
}
