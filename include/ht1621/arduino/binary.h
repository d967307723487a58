/* B0 to B11111111: every binary constant of one to eight digits. */
#ifndef HT1621_ARDUINO_BINARY_H
#define HT1621_ARDUINO_BINARY_H

/* Each level names a constant, and then those with one more digit. */
#define HT1621_B8(name, value) name = (value)
#define HT1621_B7(name, value)                                                                     \
    name = (value), HT1621_B8(name##0, 2 * (value)), HT1621_B8(name##1, 2 * (value) + 1)
#define HT1621_B6(name, value)                                                                     \
    name = (value), HT1621_B7(name##0, 2 * (value)), HT1621_B7(name##1, 2 * (value) + 1)
#define HT1621_B5(name, value)                                                                     \
    name = (value), HT1621_B6(name##0, 2 * (value)), HT1621_B6(name##1, 2 * (value) + 1)
#define HT1621_B4(name, value)                                                                     \
    name = (value), HT1621_B5(name##0, 2 * (value)), HT1621_B5(name##1, 2 * (value) + 1)
#define HT1621_B3(name, value)                                                                     \
    name = (value), HT1621_B4(name##0, 2 * (value)), HT1621_B4(name##1, 2 * (value) + 1)
#define HT1621_B2(name, value)                                                                     \
    name = (value), HT1621_B3(name##0, 2 * (value)), HT1621_B3(name##1, 2 * (value) + 1)
#define HT1621_B1(name, value)                                                                     \
    name = (value), HT1621_B2(name##0, 2 * (value)), HT1621_B2(name##1, 2 * (value) + 1)

/* <termios.h> has these names for baud rates. */
#undef B0
#undef B110

enum {
    HT1621_B1(B0, 0),
    HT1621_B1(B1, 1)
};

#endif
