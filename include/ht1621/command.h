/* The commands of a 100 frame: their names, and their codes on each part.
 *
 *     enum ht1621_command command = ht1621_command_decode(part, 0x29);
 *     puts(ht1621_command_name(command));      prints bias-1/3-4com
 */
#ifndef HT1621_COMMAND_H
#define HT1621_COMMAND_H

#include <ht1621/part.h>

HT1621_API_BEGIN

/* The first three bits of a frame. */
enum ht1621_frame_id {
    HT1621_ID_COMMAND = 4,
    HT1621_ID_WRITE = 5, /* also read-modify-write */
    HT1621_ID_READ = 6,
};

#define HT1621_COMMANDS(X)                                                                         \
    X(UNKNOWN, "unknown")                                                                          \
    X(SYS_DIS, "sys-dis")                                                                          \
    X(SYS_EN, "sys-en")                                                                            \
    X(LCD_OFF, "lcd-off")                                                                          \
    X(LCD_ON, "lcd-on")                                                                            \
    X(TIMER_DIS, "timer-dis")                                                                      \
    X(WDT_DIS, "wdt-dis")                                                                          \
    X(TIMER_EN, "timer-en")                                                                        \
    X(WDT_EN, "wdt-en")                                                                            \
    X(TONE_OFF, "tone-off")                                                                        \
    X(TONE_ON, "tone-on")                                                                          \
    X(CLR_TIMER, "clr-timer")                                                                      \
    X(CLR_WDT, "clr-wdt")                                                                          \
    X(XTAL, "xtal")                                                                                \
    X(RC, "rc")                                                                                    \
    X(EXT, "ext")                                                                                  \
    X(BIAS_2_2COM, "bias-1/2-2com")                                                                \
    X(BIAS_2_3COM, "bias-1/2-3com")                                                                \
    X(BIAS_2_4COM, "bias-1/2-4com")                                                                \
    X(BIAS_3_2COM, "bias-1/3-2com")                                                                \
    X(BIAS_3_3COM, "bias-1/3-3com")                                                                \
    X(BIAS_3_4COM, "bias-1/3-4com")                                                                \
    X(BIAS_RESERVED, "bias-reserved")                                                              \
    X(TONE_4K, "tone-4k")                                                                          \
    X(TONE_2K, "tone-2k")                                                                          \
    X(IRQ_DIS, "irq-dis")                                                                          \
    X(IRQ_EN, "irq-en")                                                                            \
    X(F1, "f1")                                                                                    \
    X(F2, "f2")                                                                                    \
    X(F4, "f4")                                                                                    \
    X(F8, "f8")                                                                                    \
    X(F16, "f16")                                                                                  \
    X(F32, "f32")                                                                                  \
    X(F64, "f64")                                                                                  \
    X(F128, "f128")                                                                                \
    X(TEST, "test")                                                                                \
    X(NORMAL, "normal")

enum ht1621_command {
#define HT1621_COMMAND_ENUM(id, name) HT1621_CMD_##id,
    HT1621_COMMANDS(HT1621_COMMAND_ENUM)
#undef HT1621_COMMAND_ENUM
};

/* NULL past the last command. */
const char *ht1621_command_name(enum ht1621_command command);

/* HT1621_CMD_UNKNOWN for a code that does nothing on this part. */
enum ht1621_command ht1621_command_decode(const struct ht1621_part *part, uint8_t code);

/* The code in the part's datasheet, with don't-care bits 0; -1 if the part lacks the command. */
int ht1621_command_encode(const struct ht1621_part *part, enum ht1621_command command);

HT1621_API_END

#endif
