/* The STM32's UARTs. */
#include "adapters/platform/console.h"
#include "adapters/stm32/stm32.h"

#define BITS_PER_CHARACTER 10

USART_TypeDef ht1621_stm32_uarts[12];

const char *ht1621_stm32_printed(void)
{
    return ht1621_console_text();
}

HAL_StatusTypeDef HAL_UART_Init(UART_HandleTypeDef *handle)
{
    if (!handle || !handle->Instance)
        return ht1621_stm32_refuse("HAL_UART_Init() needs an Instance, such as USART2");
    if (handle->gState == HAL_UART_STATE_RESET)
        HAL_UART_MspInit(handle);
    handle->gState = HAL_UART_STATE_READY;
    return HAL_OK;
}

HAL_StatusTypeDef HAL_UART_DeInit(UART_HandleTypeDef *handle)
{
    if (!handle)
        return HAL_ERROR;
    handle->gState = HAL_UART_STATE_RESET;
    return HAL_OK;
}

HAL_UART_StateTypeDef HAL_UART_GetState(const UART_HandleTypeDef *handle)
{
    __NOP();
    return handle->gState;
}

HAL_StatusTypeDef HAL_UART_Transmit(UART_HandleTypeDef *handle, const void *bytes, uint16_t count,
                                    uint32_t timeout_ms)
{
    if (HAL_UART_GetState(handle) != HAL_UART_STATE_READY)
        return HAL_BUSY;
    if (!handle->Init.BaudRate)
        return ht1621_stm32_refuse("HAL_UART_Transmit() needs an Init.BaudRate");
    if (!bytes || !count)
        return HAL_ERROR;
    uint64_t first_tick = ht1621_platform_now() / HT1621_MS;
    for (size_t i = 0; i < count; i++) {
        if (ht1621_platform_now() / HT1621_MS - first_tick > timeout_ms)
            return HAL_TIMEOUT;
        ht1621_console_put(((const uint8_t *)bytes)[i]);
        ht1621_platform_delay(BITS_PER_CHARACTER * HT1621_S / handle->Init.BaudRate);
    }
    return HAL_OK;
}

HAL_StatusTypeDef HAL_UART_Transmit_IT(UART_HandleTypeDef *handle, const void *bytes,
                                       uint16_t count)
{
    HAL_StatusTypeDef status = HAL_UART_Transmit(handle, bytes, count, HAL_MAX_DELAY);
    if (status == HAL_OK)
        HAL_UART_TxCpltCallback(handle);
    return status;
}

HAL_StatusTypeDef HAL_UART_Receive_IT(UART_HandleTypeDef *handle, void *bytes, uint16_t count)
{
    ht1621_platform_remark("the firmware listens to a UART, where nothing ever arrives");
    if (HAL_UART_GetState(handle) != HAL_UART_STATE_READY)
        return HAL_BUSY;
    return bytes && count ? HAL_OK : HAL_ERROR;
}

HAL_StatusTypeDef HAL_UART_Receive(UART_HandleTypeDef *handle, void *bytes, uint16_t count,
                                   uint32_t timeout_ms)
{
    HAL_StatusTypeDef status = HAL_UART_Receive_IT(handle, bytes, count);
    if (status != HAL_OK)
        return status;
    ht1621_platform_delay(timeout_ms * HT1621_MS + POLL_NS);
    return HAL_TIMEOUT;
}
