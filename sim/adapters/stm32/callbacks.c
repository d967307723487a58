/* What the HAL calls, for firmware that does not define it. */
#include "adapters/stm32/stm32.h"

__WEAK void HAL_MspInit(void)
{
}

__WEAK void HAL_SPI_MspInit(SPI_HandleTypeDef *handle)
{
    UNUSED(handle);
}

__WEAK void HAL_SPI_TxCpltCallback(SPI_HandleTypeDef *handle)
{
    UNUSED(handle);
}

__WEAK void HAL_GPIO_EXTI_Callback(uint16_t pin)
{
    UNUSED(pin);
}

__WEAK void HAL_GPIO_EXTI_Falling_Callback(uint16_t pin)
{
    UNUSED(pin);
}

__WEAK void HAL_GPIO_EXTI_Rising_Callback(uint16_t pin)
{
    UNUSED(pin);
}

__WEAK void HAL_TIM_Base_MspInit(TIM_HandleTypeDef *handle)
{
    UNUSED(handle);
}

__WEAK void HAL_TIM_MspPostInit(TIM_HandleTypeDef *handle)
{
    UNUSED(handle);
}

__WEAK void HAL_TIM_PeriodElapsedCallback(TIM_HandleTypeDef *handle)
{
    UNUSED(handle);
}

__WEAK void HAL_UART_MspInit(UART_HandleTypeDef *handle)
{
    UNUSED(handle);
}

__WEAK void HAL_UART_TxCpltCallback(UART_HandleTypeDef *handle)
{
    UNUSED(handle);
}
