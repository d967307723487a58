#include "sources/mcu/avr/timer_table.h"

/* From the datasheets' register summaries, vector tables and alternate port functions. Bits and
 * vectors are in the order A, B, C, overflow, capture. */
// clang-format off
#define MEGA_8(n, at) '0' + (n), TIMER_8, {at, (at) + 1}, (at) + 2, {(at) + 3, (at) + 4}, \
    0x35 + (n), 0x6e + (n), {1, 2, 0, 0}
#define MEGA_16(n, at, c) '0' + (n), TIMER_16, {at, (at) + 1, (at) + 2}, (at) + 4, \
    {(at) + 8, (at) + 10, (c) ? (at) + 12 : 0, (at) + 6}, 0x35 + (n), 0x6e + (n), {1, 2, 3, 0, 5}
#define FROM_A(a) {a, (a) + 1, 0, (a) + 2}
#define FROM_CAPTURE(v) {(v) + 1, (v) + 2, 0, (v) + 3, v}
#define FROM_CAPTURE_WITH_C(v) {(v) + 1, (v) + 2, (v) + 3, (v) + 4, v}

#define TIMER0(a, pins) MEGA_8(0, 0x44), FROM_A(a), pins, {0x64, 0x20}, {0x43, 1}
#define TIMER2(a, pins) MEGA_8(2, 0xb0), FROM_A(a), pins, {0x64, 0x40}, {0x43, 2}, {0xb6, 0x20}
#define TWO_CHANNELS(n, at, v, pins, ...) MEGA_16(n, at, 0), FROM_CAPTURE(v), pins, {__VA_ARGS__}, {0x43, 1}
#define THREE_CHANNELS(n, at, v, pins, ...) MEGA_16(n, at, 1), FROM_CAPTURE_WITH_C(v), pins, {__VA_ARGS__}, {0x43, 1}

#define EARLY0(ocr) '0', TIMER_EARLY_8, {0x53}, 0x52, {ocr}
#define EARLY1(control_c, ocr_c) '1', TIMER_16, {0x4f, 0x4e, control_c}, 0x4c, {0x4a, 0x48, ocr_c, 0x46}
#define EARLY2 '2', TIMER_EARLY_8, {0x45}, 0x44, {0x43}
#define TINY0 '0', TIMER_8, {0x50, 0x53}, 0x52, {0x56, 0x5c}, 0x58, 0x59
#define TINY1 '1', TIMER_16, {0x4f, 0x4e, 0x42}, 0x4c, {0x4a, 0x48, 0, 0x44}
#define BIG (MEGA2560 | MEGA128RF)

static const struct timer_row rows[] = {
    {MEGA328, TIMER0(14, "D6D5--D4")},
    {MEGA328, TWO_CHANNELS(1, 0x80, 10, "B1B2--D5B0", 0x64, 0x08)},
    {MEGA328, TIMER2(7, "B3D3")},

    {MEGA644 | MEGA1284, TIMER0(16, "B3B4--B0")},
    {MEGA644 | MEGA1284, TWO_CHANNELS(1, 0x80, 12, "D5D4--B1D6", 0x64, 0x08)},
    {MEGA644 | MEGA1284, TIMER2(9, "D7D6")},
    {MEGA1284, TWO_CHANNELS(3, 0x90, 31, "B6B7--D0B5", 0x65, 0x01)},

    {BIG, TIMER0(21, "B7G5--D7")},
    {MEGA32U4, TIMER0(21, "B7D0--D7")},
    {BIG | MEGA32U4, THREE_CHANNELS(1, 0x80, 16, "B5B6B7D6D4", 0x64, 0x08)},
    {BIG, TIMER2(13, "B4H6")},
    {BIG, THREE_CHANNELS(3, 0x90, 31, "E3E4E5E6E7", 0x65, 0x08)},
    {BIG, THREE_CHANNELS(4, 0xa0, 41, "H3H4H5H7L0", 0x65, 0x10)},
    {BIG, THREE_CHANNELS(5, 0x120, 46, "L3L4L5L2L1", 0x65, 0x20)},
    {MEGA32U4, THREE_CHANNELS(3, 0x90, 31, "C6------C7", 0x65, 0x08)},
    {MEGA32U4, '4', TIMER_USB_FAST, {0xc0, 0xc1, 0xc2}, 0xbe, {0xcf, 0xd0, 0xd2, 0xd1}, 0x39, 0x72,
     {6, 5, 7, 2}, {38, 39, 40, 41}, "C7B6D7----C6B5D6", {0x65, 0x10}, {0xc1, 0x40}},

    {USB162, TIMER0(19, "B7D0--D7")},
    {USB162, THREE_CHANNELS(1, 0x80, 14, "C6C5B7B4C7", 0x64, 0x08)},

    {MEGA8, EARLY0(0), 0x58, 0x59, {0}, {0, 0, 0, 9}, "------D4", {0}, {0x50, 1}},
    {MEGA16, EARLY0(0x5c), 0x58, 0x59, {1}, {19, 0, 0, 9}, "B3----B0", {0}, {0x50, 1}},
    {MEGA32, EARLY0(0x5c), 0x58, 0x59, {1}, {10, 0, 0, 11}, "B3----B0", {0}, {0x50, 1}},
    {MEGA8, EARLY1(0, 0), 0x58, 0x59, {4, 3, 0, 2, 5}, FROM_CAPTURE(5), "B1B2--D5B0", {0}, {0x50, 1}},
    {MEGA16, EARLY1(0, 0), 0x58, 0x59, {4, 3, 0, 2, 5}, FROM_CAPTURE(5), "D5D4--B1D6", {0}, {0x50, 1}},
    {MEGA32, EARLY1(0, 0), 0x58, 0x59, {4, 3, 0, 2, 5}, FROM_CAPTURE(6), "D5D4--B1D6", {0}, {0x50, 1}},
    {MEGA8, EARLY2, 0x58, 0x59, {7, 0, 0, 6}, {3, 0, 0, 4}, "B3", {0}, {0x50, 2}, {0x42, 0x08}},
    {MEGA16, EARLY2, 0x58, 0x59, {7, 0, 0, 6}, {3, 0, 0, 4}, "D7", {0}, {0x50, 2}, {0x42, 0x08}},
    {MEGA32, EARLY2, 0x58, 0x59, {7, 0, 0, 6}, {4, 0, 0, 5}, "D7", {0}, {0x50, 2}, {0x42, 0x08}},

    {MEGA128, EARLY0(0x51), 0x56, 0x57, {1}, {15, 0, 0, 16}, "B4", {0}, {0x40, 2}, {0x50, 0x08}},
    {MEGA128, EARLY1(0x7a, 0x78), 0x56, 0x57, {4, 3, 0, 2, 5}, {12, 13, 24, 14, 11}, "B5B6B7D6D4", {0}, {0x40, 1},
     .third_flags = 0x7c},
    {MEGA128, EARLY2, 0x56, 0x57, {7, 0, 0, 6}, {9, 0, 0, 10}, "B7----D7", {0}, {0x40, 1}},
    {MEGA128, '3', TIMER_16, {0x8b, 0x8a, 0x8c}, 0x88, {0x86, 0x84, 0x82, 0x80}, 0x7c, 0x7d,
     {4, 3, 1, 2, 5}, FROM_CAPTURE_WITH_C(25), "E3E4E5E6E7", {0}, {0x40, 1}},

    {TINY13, '0', TIMER_8, {0x4f, 0x53}, 0x52, {0x56, 0x49}, 0x58, 0x59,
     {2, 3, 0, 1}, {6, 7, 0, 3}, "B0B1--B2", {0x45, 0x02}, {0x48, 1}},

    {TINY85, '0', TIMER_8, {0x4a, 0x53}, 0x52, {0x49, 0x48}, 0x58, 0x59,
     {4, 3, 0, 1}, {10, 11, 0, 5}, "B0B1--B2", {0x40, 0x04}, {0x4c, 1}},
    {TINY85, '1', TIMER_TINY_FAST, {0x50, 0x4c}, 0x4f, {0x4e, 0x4b, 0, 0x4d}, 0x58, 0x59,
     {6, 5, 0, 2}, {3, 9, 0, 4}, "B1B4------B0B3", {0x40, 0x08}, {0x4c, 2}},

    {TINY84, TINY0, {1, 2, 0, 0}, FROM_A(9), "B2A7--A3", {0x20, 0x04}, {0x43, 1}},
    {TINY84, TINY1, 0x2b, 0x2c, {1, 2, 0, 0, 5}, FROM_CAPTURE(5), "A6A5--A4A7", {0x20, 0x08}, {0x43, 1}},

    {TINY2313 | TINY2313A, TINY0, {0, 2, 0, 1}, {13, 14, 0, 6}, "B2D5--D4", {0x26, 0x04}, {0x43, 1}},
    {TINY2313 | TINY2313A, TINY1, 0x58, 0x59, {6, 5, 0, 7, 3}, {4, 12, 0, 5, 3}, "B3B4--D5D6", {0x26, 0x08}, {0x43, 1}},
};
// clang-format on

const struct timer_row *next_timer_row(const struct device *device, const struct timer_row *row)
{
    for (row = row ? row + 1 : rows; row < rows + HT1621_COUNT(rows); row++) {
        if (row->layouts & device->layout)
            return row;
    }
    return NULL;
}
