/* GPIO and EXTI. A part of ht1621_hal.h. */
#ifndef HT1621_HAL_GPIO_H
#define HT1621_HAL_GPIO_H

struct ht1621_gpio_registers {
    volatile uint32_t input, output, set_reset, reset;
};

/* A port's address must be a constant, yet its registers are thread-local and each use of one
 * must be seen. So GPIOB->BSRR becomes a call. A write takes effect at the next call of any kind.
 */
typedef struct {
    struct ht1621_gpio_registers *(*registers)(int reading_input);
} GPIO_TypeDef;

#define IDR registers(1)->input
#define ODR registers(0)->output
#define BSRR registers(0)->set_reset
#define BRR registers(0)->reset

extern GPIO_TypeDef ht1621_stm32_ports[11];
#define GPIOA (&ht1621_stm32_ports[0])
#define GPIOB (&ht1621_stm32_ports[1])
#define GPIOC (&ht1621_stm32_ports[2])
#define GPIOD (&ht1621_stm32_ports[3])
#define GPIOE (&ht1621_stm32_ports[4])
#define GPIOF (&ht1621_stm32_ports[5])
#define GPIOG (&ht1621_stm32_ports[6])
#define GPIOH (&ht1621_stm32_ports[7])
#define GPIOI (&ht1621_stm32_ports[8])
#define GPIOJ (&ht1621_stm32_ports[9])
#define GPIOK (&ht1621_stm32_ports[10])

#define GPIO_PIN_0 0x0001U
#define GPIO_PIN_1 0x0002U
#define GPIO_PIN_2 0x0004U
#define GPIO_PIN_3 0x0008U
#define GPIO_PIN_4 0x0010U
#define GPIO_PIN_5 0x0020U
#define GPIO_PIN_6 0x0040U
#define GPIO_PIN_7 0x0080U
#define GPIO_PIN_8 0x0100U
#define GPIO_PIN_9 0x0200U
#define GPIO_PIN_10 0x0400U
#define GPIO_PIN_11 0x0800U
#define GPIO_PIN_12 0x1000U
#define GPIO_PIN_13 0x2000U
#define GPIO_PIN_14 0x4000U
#define GPIO_PIN_15 0x8000U
#define GPIO_PIN_All 0xffffU
#define GPIO_PIN_ALL GPIO_PIN_All

typedef enum HT1621_ONE_BYTE {
    GPIO_PIN_RESET,
    GPIO_PIN_SET
} GPIO_PinState;

enum {
    GPIO_MODE_INPUT,
    GPIO_MODE_OUTPUT_PP,
    GPIO_MODE_OUTPUT_OD,
    GPIO_MODE_AF_PP,
    GPIO_MODE_AF_OD,
    GPIO_MODE_ANALOG,
    GPIO_MODE_IT_FALLING,
    GPIO_MODE_IT_RISING,
    GPIO_MODE_IT_RISING_FALLING,
    GPIO_MODE_AF_INPUT = GPIO_MODE_INPUT,
    GPIO_MODE_EVT_FALLING = GPIO_MODE_INPUT,
    GPIO_MODE_EVT_RISING = GPIO_MODE_INPUT,
    GPIO_MODE_EVT_RISING_FALLING = GPIO_MODE_INPUT
};
enum {
    GPIO_NOPULL,
    GPIO_PULLUP,
    GPIO_PULLDOWN
};

/* These have no effect. */
enum {
    GPIO_SPEED_FREQ_LOW,
    GPIO_SPEED_FREQ_MEDIUM,
    GPIO_SPEED_FREQ_HIGH,
    GPIO_SPEED_FREQ_VERY_HIGH
};
enum {
    GPIO_SPEED_LOW,
    GPIO_SPEED_MEDIUM,
    GPIO_SPEED_FAST,
    GPIO_SPEED_HIGH,
    GPIO_SPEED_VERY_LOW
};

typedef struct {
    uint32_t Pin, Mode, Pull, Speed, Alternate;
} GPIO_InitTypeDef;

void HAL_GPIO_Init(const GPIO_TypeDef *port, const GPIO_InitTypeDef *init);
void HAL_GPIO_DeInit(const GPIO_TypeDef *port, uint32_t pins);
void HAL_GPIO_WritePin(const GPIO_TypeDef *port, uint16_t pins, GPIO_PinState state);
void HAL_GPIO_TogglePin(const GPIO_TypeDef *port, uint16_t pins);
GPIO_PinState HAL_GPIO_ReadPin(const GPIO_TypeDef *port, uint16_t pins);

/* The firmware may define these. Older families have the first, and newer ones the others. */
void HAL_GPIO_EXTI_Callback(uint16_t pin);
void HAL_GPIO_EXTI_Falling_Callback(uint16_t pin);
void HAL_GPIO_EXTI_Rising_Callback(uint16_t pin);

#endif
