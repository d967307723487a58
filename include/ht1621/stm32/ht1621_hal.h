/* Stands in for the STM32 HAL of every family, so that a driver compiles unchanged for this
 * computer. The names are ST's; the values are not. See ht1621_stm32.h.
 *
 * It includes no header of the simulator, whose names a driver may well use for itself.
 */
#ifndef HT1621_HAL_H
#define HT1621_HAL_H

#include <limits.h>
#include <stddef.h>
#include <stdint.h>
#ifdef main
#include <stdio.h> /* as older versions of the HAL do, and a main.c of their time expects */
#endif

#define __I volatile const
#define __O volatile
#define __IO volatile
#define __INLINE inline
#define __STATIC_INLINE static inline
#define __WEAK __attribute__((weak))
#ifndef __weak
#define __weak __WEAK
#endif
#define UNUSED(x) ((void)(x))
#define assert_param(condition) ((void)0)
#define SET_BIT(word, bits) ((word) |= (bits))
#define CLEAR_BIT(word, bits) ((word) &= ~(bits))
#define READ_BIT(word, bits) ((word) & (bits))
#define READ_REG(word) (word)
#define WRITE_REG(word, value) ((word) = (value))
#define HAL_MAX_DELAY UINT32_MAX

typedef enum {
    HAL_OK,
    HAL_ERROR,
    HAL_BUSY,
    HAL_TIMEOUT
} HAL_StatusTypeDef;

/* An enum is one byte under arm-none-eabi-gcc, so 0x100 passed as one of these is 0. */
#define HT1621_ONE_BYTE __attribute__((packed))

typedef enum HT1621_ONE_BYTE {
    RESET,
    SET
} FlagStatus, ITStatus;
typedef enum HT1621_ONE_BYTE {
    DISABLE,
    ENABLE
} FunctionalState;

#ifdef __cplusplus
extern "C" {
#endif

#include "ht1621_hal_names.h"

#include "ht1621_hal_core.h"
#include "ht1621_hal_gpio.h"
#include "ht1621_hal_rcc.h"
#include "ht1621_hal_spi.h"
#include "ht1621_hal_timers.h"
#include "ht1621_hal_uart.h"

/* Has the report say so, if this file is compiled with a char that Arm does not have. */
void ht1621_stm32_note_signed_char(void);
#if CHAR_MIN < 0 && !defined(HT1621_ANY_CHAR)
__attribute__((constructor)) static void ht1621_stm32_check_char(void)
{
    ht1621_stm32_note_signed_char();
}
#endif

/* In a generated main.c, which is compiled with -Dmain=..., a "while" that calls nothing lets time
 * pass. It would be noticed anyway, but slowly, and only on Linux. */
int ht1621_stm32_loop_turn(void);
#if defined(main) && !defined(__cplusplus)
#include "ht1621_hal_loops.h"
#endif

#ifdef __cplusplus
}
#endif

#endif
