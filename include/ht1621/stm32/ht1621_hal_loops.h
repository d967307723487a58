/* A part of ht1621_hal.h. It is a system header so that no compiler warns of what it does. */
#pragma GCC system_header

/* clang-format off */
#define while(...) while (ht1621_stm32_loop_turn(), (__VA_ARGS__))
/* clang-format on */
