/* A place in firmware: an instruction, and the calls that led to it. */
#ifndef HT1621_RUN_PLACE_H
#define HT1621_RUN_PLACE_H

#include "library/support/text.h"

#define PLACE_FRAMES 16
#define PLACE_NAME_SIZE 96

/* "" and 0 for what is not known. */
struct place_frame {
    char function[PLACE_NAME_SIZE];
    char file[PLACE_NAME_SIZE]; /* without its folders */
    unsigned line;
};

struct place {
    uint32_t address;
    size_t count;                            /* 0 if the image has no symbol for it */
    struct place_frame frames[PLACE_FRAMES]; /* the innermost first */
};

/* What may be asked of firmware about a moment of its run. */
enum topic {
    NO_TOPIC,
    THE_EDGE, /* at that very time */
    THE_READ, /* of DATA, at that very time */
    THE_CRASH,
    THE_CPU, /* where it was */
    /* What last had a bearing on something that a scenario expects. */
    LAST_WRITE,
    LAST_POWER_COMMAND,
    LAST_TONE_COMMAND,
    LAST_IRQ_COMMAND,
    TOPICS
};

struct place_text {
    char text[1200];
};

/* "in frame() at lcd.c:42, from setup() at meter.ino:9", or "at address 0x01a4". */
struct place_text place_text(const struct place *place);

#endif
