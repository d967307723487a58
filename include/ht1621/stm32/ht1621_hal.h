/* Stands in for the STM32 HAL of every family, so that a driver compiles unchanged for this
 * computer. The names are ST's; the values are not. See ht1621_stm32.h.
 *
 * It includes no header of the simulator, whose names a driver may well use for itself.
 */
#ifndef HT1621_HAL_H
#define HT1621_HAL_H

#include <stddef.h>
#include <stdint.h>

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
typedef enum {
    RESET,
    SET
} FlagStatus, ITStatus;
typedef enum {
    DISABLE,
    ENABLE
} FunctionalState;

#ifdef __cplusplus
extern "C" {
#endif

#include "ht1621_hal_core.h"
#include "ht1621_hal_gpio.h"
#include "ht1621_hal_rcc.h"
#include "ht1621_hal_spi.h"
#include "ht1621_hal_timers.h"

#ifdef __cplusplus
}
#endif

#endif
