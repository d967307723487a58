#include "sources/capture/formats/times.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "library/support/words.h"

#define DIGITS "0123456789"
#define BILLION 1000000000
#define LARGEST_NS INT64_C(4600000000000000000) /* so that a difference fits too */
#define LARGEST_EXPONENT 400

static const char not_a_time[] =
    "is not a time; write a number, or a date as 2025-01-31T12:00:00.5";
static const char too_large[] = "is too large a time; check its unit";

int unit_named(const char *name, size_t length)
{
    static const struct {
        const char *name;
        int unit;
    } units[] = {
        {"s", 9},     {"sec", 9},         {"second", 9},      {"\u79d2", 9},
        {"ms", 6},    {"msec", 6},        {"millisecond", 6}, {"us", 3},
        {"usec", 3},  {"microsecond", 3}, {"\u00b5s", 3},     {"\u03bcs", 3},
        {"\xb5s", 3}, {"ns", 0},          {"nsec", 0},        {"nanosecond", 0},
        {"ps", -3},   {"picosecond", -3}, {"fs", -6},         {"femtosecond", -6},
    };
    if (length > 3 && tolower((unsigned char)name[length - 1]) == 's')
        length--;
    for (size_t i = 0; i < HT1621_COUNT(units); i++) {
        if (strlen(units[i].name) == length && ht1621_starts_with(name, units[i].name))
            return units[i].unit;
    }
    return NO_UNIT;
}

/* The first digit is worth ten to that power, in ns. False if the sum is too large. */
static bool add_digits(struct moment *moment, const char *digits, size_t count, long power)
{
    static const int64_t tens[] = {1,
                                   10,
                                   100,
                                   1000,
                                   10000,
                                   100000,
                                   1000000,
                                   10000000,
                                   100000000,
                                   1000000000,
                                   10000000000,
                                   100000000000,
                                   1000000000000,
                                   10000000000000,
                                   100000000000000,
                                   1000000000000000,
                                   10000000000000000,
                                   100000000000000000,
                                   1000000000000000000};
    for (size_t i = 0; i < count && power >= -9; i++, power--) {
        int digit = digits[i] - '0';
        if (power < 0)
            moment->billionths += (uint32_t)(digit * tens[9 + power]);
        else if (power < 18 || (power == 18 && digit < 5))
            moment->ns += digit * tens[power];
        else if (digit)
            return false;
    }
    return moment->ns < LARGEST_NS;
}

static void negate(struct moment *moment)
{
    moment->ns = -moment->ns - (moment->billionths != 0);
    moment->billionths = moment->billionths ? BILLION - moment->billionths : 0;
}

static bool take_sign(const char **text)
{
    static const char typeset_minus[] = "\u2212";
    bool typeset = strncmp(*text, typeset_minus, strlen(typeset_minus)) == 0;
    bool negative = typeset || **text == '-';
    *text += typeset ? strlen(typeset_minus) : negative || **text == '+';
    return negative;
}

static const char *parse_number(const char *text, int unit, struct moment *moment)
{
    bool negative = take_sign(&text);
    size_t whole = strspn(text, DIGITS);
    const char *decimals = text + whole + (text[whole] == '.' || text[whole] == ',');
    size_t places = strspn(decimals, DIGITS);
    const char *rest = decimals + places;
    if (whole + places == 0)
        return not_a_time;
    if (*rest && strchr(".,' ", *rest) && isdigit((unsigned char)rest[1]))
        return "has its digits in groups, which is ambiguous; write it with a decimal point only";
    long exponent = 0;
    if ((*rest | ' ') == 'e' &&
        isdigit((unsigned char)rest[1 + (rest[1] == '-' || rest[1] == '+')])) {
        char *end = NULL;
        exponent = strtol(rest + 1, &end, 10);
        rest = end;
    }
    if (exponent > LARGEST_EXPONENT || exponent < -LARGEST_EXPONENT)
        return not_a_time;
    moment->whole = rest == text + whole;
    moment->has_unit = *rest != '\0';
    rest += *rest == ' ';
    if (moment->has_unit && (unit = unit_named(rest, strlen(rest))) == NO_UNIT)
        return not_a_time;
    if (!add_digits(moment, text, whole, unit + exponent + (long)whole - 1) ||
        !add_digits(moment, decimals, places, unit + exponent - 1))
        return too_large;
    if (negative)
        negate(moment);
    return NULL;
}

/* So many digits, then one of the separators if any are given. -1 if not, or if it is too large. */
static int take_field(const char **text, size_t digits, int largest, const char *separators)
{
    int value = 0;
    for (size_t i = 0; i < digits; i++, ++*text) {
        if (!isdigit((unsigned char)**text))
            return -1;
        value = value * 10 + (**text - '0');
    }
    if (*separators && (!**text || !strchr(separators, *(*text)++)))
        return -1;
    return value <= largest ? value : -1;
}

/* Days since the start of 1970. */
static bool take_date(const char **text, int64_t *days)
{
    static const int before_month[] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365};
    int year = take_field(text, 4, 2099, "-/");
    int month = take_field(text, 2, 12, "-/");
    int day = take_field(text, 2, 31, "Tt ");
    bool leap = year % 4 == 0;
    if (year < 1901 || month < 1 || day < 1 ||
        day > before_month[month] - before_month[month - 1] + (leap && month == 2))
        return false;
    int leap_days = (year - 1) / 4 - 1969 / 4 + (leap && month > 2);
    *days = (year - 1970) * 365 + leap_days + before_month[month - 1] + day - 1;
    return true;
}

static bool take_zone(const char *text, int *minutes)
{
    text += *text == ' ';
    if (*text != '+' && *text != '-')
        return !*text || ht1621_same_name(text, "Z") || strcmp(text, "UTC") == 0;
    int sign = *text++ == '-' ? -1 : 1;
    int hour = take_field(&text, 2, 23, "");
    text += *text == ':';
    int minute = *text ? take_field(&text, 2, 59, "") : 0;
    *minutes = sign * (hour * 60 + minute);
    return hour >= 0 && minute >= 0 && !*text;
}

static const char *parse_time_of_day(const char *text, bool with_date, struct moment *moment)
{
    int64_t days = 0;
    if (with_date && !take_date(&text, &days))
        return not_a_time;
    int hour = take_field(&text, 2, 23, ":");
    int minute = take_field(&text, 2, 59, ":");
    int second = take_field(&text, 2, 60, "");
    size_t places = *text == '.' || *text == ',' ? strspn(++text, DIGITS) : 0;
    int zone = 0;
    if (hour < 0 || minute < 0 || second < 0 || !take_zone(text + places, &zone))
        return not_a_time;
    add_digits(moment, text, places, UNIT_SECONDS - 1);
    moment->ns += (((days * 24 + hour) * 60 + minute - zone) * 60 + second) * BILLION;
    moment->dated = true;
    return NULL;
}

const char *parse_moment(const char *text, int unit, struct moment *moment)
{
    *moment = (struct moment){0};
    size_t digits = strspn(text, DIGITS);
    bool with_date = digits == 4 && (text[4] == '-' || text[4] == '/');
    if (with_date || (digits == 2 && text[2] == ':'))
        return parse_time_of_day(text, with_date, moment);
    return parse_number(text, unit, moment);
}

bool moment_before(const struct moment *a, const struct moment *b)
{
    return a->ns != b->ns ? a->ns < b->ns : a->billionths < b->billionths;
}

uint64_t moment_since(const struct moment *moment, const struct moment *origin)
{
    int64_t rounded = (int64_t)moment->billionths - origin->billionths + BILLION + BILLION / 2;
    return (uint64_t)(moment->ns - origin->ns + rounded / BILLION - 1);
}
