/* UARTs, which all print to ht1621_stm32_printed(), and receive nothing. A part of ht1621_hal.h. */
#ifndef HT1621_HAL_UART_H
#define HT1621_HAL_UART_H

typedef struct {
    uint8_t unused;
} USART_TypeDef;

extern USART_TypeDef ht1621_stm32_uarts[12];
#define USART1 (&ht1621_stm32_uarts[0])
#define USART2 (&ht1621_stm32_uarts[1])
#define USART3 (&ht1621_stm32_uarts[2])
#define USART4 (&ht1621_stm32_uarts[3])
#define USART5 (&ht1621_stm32_uarts[4])
#define USART6 (&ht1621_stm32_uarts[5])
#define UART4 (&ht1621_stm32_uarts[6])
#define UART5 (&ht1621_stm32_uarts[7])
#define UART7 (&ht1621_stm32_uarts[8])
#define UART8 (&ht1621_stm32_uarts[9])
#define LPUART1 (&ht1621_stm32_uarts[10])
#define LPUART2 (&ht1621_stm32_uarts[11])

/* Only the baud rate has an effect: a character takes ten bits of it. */
typedef struct {
    uint32_t BaudRate, WordLength, StopBits, Parity, Mode, HwFlowCtl, OverSampling;
    uint32_t OneBitSampling, ClockPrescaler;
} UART_InitTypeDef;

typedef enum {
    HAL_UART_STATE_RESET,
    HAL_UART_STATE_READY,
    HAL_UART_STATE_BUSY,
    HAL_UART_STATE_BUSY_TX,
    HAL_UART_STATE_BUSY_RX,
    HAL_UART_STATE_BUSY_TX_RX
} HAL_UART_StateTypeDef;

typedef struct __UART_HandleTypeDef {
    USART_TypeDef *Instance;
    UART_InitTypeDef Init;
    struct {
        uint32_t AdvFeatureInit;
    } AdvancedInit;
    uint32_t FifoMode;
    HAL_UART_StateTypeDef gState;
} UART_HandleTypeDef;

HAL_StatusTypeDef HAL_UART_Init(UART_HandleTypeDef *handle);
HAL_StatusTypeDef HAL_UART_DeInit(UART_HandleTypeDef *handle);
HAL_UART_StateTypeDef HAL_UART_GetState(const UART_HandleTypeDef *handle);
HAL_StatusTypeDef HAL_UART_Transmit(UART_HandleTypeDef *handle, const void *bytes, uint16_t count,
                                    uint32_t timeout_ms);
HAL_StatusTypeDef HAL_UART_Receive(UART_HandleTypeDef *handle, void *bytes, uint16_t count,
                                   uint32_t timeout_ms);
HAL_StatusTypeDef HAL_UART_Receive_IT(UART_HandleTypeDef *handle, void *bytes, uint16_t count);

/* These send it all, and call HAL_UART_TxCpltCallback(), before they return. */
HAL_StatusTypeDef HAL_UART_Transmit_IT(UART_HandleTypeDef *handle, const void *bytes,
                                       uint16_t count);
#define HAL_UART_Transmit_DMA HAL_UART_Transmit_IT

#define HAL_UART_Receive_DMA HAL_UART_Receive_IT
#define HAL_UARTEx_ReceiveToIdle_IT HAL_UART_Receive_IT
#define HAL_UARTEx_ReceiveToIdle_DMA HAL_UART_Receive_IT
#define HAL_HalfDuplex_Init HAL_UART_Init
#define HAL_UARTEx_SetTxFifoThreshold(handle, threshold) ht1621_stm32_accept(handle)
#define HAL_UARTEx_SetRxFifoThreshold(handle, threshold) ht1621_stm32_accept(handle)
#define HAL_UARTEx_DisableFifoMode(handle) ht1621_stm32_accept(handle)
#define __HAL_UART_ENABLE_IT(handle, interrupt) UNUSED(handle)

/* The firmware may define these. */
void HAL_UART_MspInit(UART_HandleTypeDef *handle);
void HAL_UART_TxCpltCallback(UART_HandleTypeDef *handle);

#endif
