/* As in a generated project: the family's HAL, and the pins by name. */
#ifndef MAIN_H
#define MAIN_H

#include "stm32f1xx_hal.h"

#define LCD_CS_Pin GPIO_PIN_12
#define LCD_CS_GPIO_Port GPIOB

#endif
