/* A driver for the six-digit HT1621 module (pdc-6x1) on SPI2: SCK is WR, and MOSI is DATA. */
#ifndef LCD_H
#define LCD_H

#include "main.h"

HAL_StatusTypeDef lcd_init(void);
HAL_StatusTypeDef lcd_show_tenths(unsigned tenths);

#endif
