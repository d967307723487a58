/* SPI, as a master with a software chip select. A part of ht1621_hal.h. */
#ifndef HT1621_HAL_SPI_H
#define HT1621_HAL_SPI_H

typedef struct {
    uint8_t apb; /* the bus that clocks it: 1 or 2 */
} SPI_TypeDef;

extern SPI_TypeDef ht1621_stm32_spis[6];
#define SPI1 (&ht1621_stm32_spis[0])
#define SPI2 (&ht1621_stm32_spis[1])
#define SPI3 (&ht1621_stm32_spis[2])
#define SPI4 (&ht1621_stm32_spis[3])
#define SPI5 (&ht1621_stm32_spis[4])
#define SPI6 (&ht1621_stm32_spis[5])

/* As on the F1 and F4, a field that is left 0 means the first of its choices. */
enum {
    SPI_MODE_SLAVE,
    SPI_MODE_MASTER
};
enum {
    SPI_POLARITY_LOW,
    SPI_POLARITY_HIGH
};
enum {
    SPI_PHASE_1EDGE,
    SPI_PHASE_2EDGE
};
enum {
    SPI_FIRSTBIT_MSB,
    SPI_FIRSTBIT_LSB
};
enum {
    SPI_NSS_HARD_INPUT,
    SPI_NSS_SOFT,
    SPI_NSS_HARD_OUTPUT
};
enum {
    SPI_BAUDRATEPRESCALER_2,
    SPI_BAUDRATEPRESCALER_4,
    SPI_BAUDRATEPRESCALER_8,
    SPI_BAUDRATEPRESCALER_16,
    SPI_BAUDRATEPRESCALER_32,
    SPI_BAUDRATEPRESCALER_64,
    SPI_BAUDRATEPRESCALER_128,
    SPI_BAUDRATEPRESCALER_256,
};
enum {
    SPI_DATASIZE_8BIT,
    SPI_DATASIZE_4BIT = 4,
    SPI_DATASIZE_5BIT = 5,
    SPI_DATASIZE_6BIT = 6,
    SPI_DATASIZE_7BIT = 7,
    SPI_DATASIZE_9BIT = 9,
    SPI_DATASIZE_10BIT = 10,
    SPI_DATASIZE_11BIT = 11,
    SPI_DATASIZE_12BIT = 12,
    SPI_DATASIZE_13BIT = 13,
    SPI_DATASIZE_14BIT = 14,
    SPI_DATASIZE_15BIT = 15,
    SPI_DATASIZE_16BIT = 16,
};

/* These have no effect. */
enum {
    SPI_DIRECTION_2LINES,
    SPI_DIRECTION_2LINES_TXONLY,
    SPI_DIRECTION_1LINE
};
enum {
    SPI_TIMODE_DISABLE,
    SPI_CRCCALCULATION_DISABLE,
    SPI_CRC_LENGTH_DATASIZE
};
enum {
    SPI_NSS_PULSE_DISABLE,
    SPI_NSS_PULSE_ENABLE
};

typedef struct {
    uint32_t Mode, Direction, DataSize, CLKPolarity, CLKPhase, NSS, BaudRatePrescaler, FirstBit;
    uint32_t TIMode, CRCCalculation, CRCPolynomial, CRCLength, NSSPMode;
} SPI_InitTypeDef;

typedef enum {
    HAL_SPI_STATE_RESET,
    HAL_SPI_STATE_READY,
    HAL_SPI_STATE_BUSY,
    HAL_SPI_STATE_BUSY_TX
} HAL_SPI_StateTypeDef;

typedef struct __SPI_HandleTypeDef {
    SPI_TypeDef *Instance;
    SPI_InitTypeDef Init;
    HAL_SPI_StateTypeDef State;
} SPI_HandleTypeDef;

HAL_StatusTypeDef HAL_SPI_Init(SPI_HandleTypeDef *handle);
HAL_StatusTypeDef HAL_SPI_DeInit(SPI_HandleTypeDef *handle);
HAL_SPI_StateTypeDef HAL_SPI_GetState(const SPI_HandleTypeDef *handle);

/* The count is of words, and a word of more than 8 bits takes two bytes. */
HAL_StatusTypeDef HAL_SPI_Transmit(SPI_HandleTypeDef *handle, const uint8_t *words, uint16_t count,
                                   uint32_t timeout_ms);
HAL_StatusTypeDef HAL_SPI_TransmitReceive(SPI_HandleTypeDef *handle, const uint8_t *words,
                                          uint8_t *received, uint16_t count, uint32_t timeout_ms);

/* These send it all, and call HAL_SPI_TxCpltCallback(), before they return. */
HAL_StatusTypeDef HAL_SPI_Transmit_IT(SPI_HandleTypeDef *handle, const uint8_t *words,
                                      uint16_t count);
#define HAL_SPI_Transmit_DMA(handle, words, count) HAL_SPI_Transmit_IT(handle, words, count)

/* The firmware may define these. */
void HAL_SPI_MspInit(SPI_HandleTypeDef *handle);
void HAL_SPI_TxCpltCallback(SPI_HandleTypeDef *handle);

#endif
