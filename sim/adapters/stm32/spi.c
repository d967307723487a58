/* The STM32's SPI peripherals. */
#include <string.h>

#include "adapters/stm32/stm32.h"

#define SPIS HT1621_COUNT(ht1621_stm32_spis)

SPI_TypeDef ht1621_stm32_spis[] = {{2}, {1}, {1}, {2}, {2}, {2}};

/* What HAL_SPI_Init() last set. A bus with no rate has not been set up. */
static _Thread_local struct peripheral {
    struct ht1621_spi bus;
    unsigned bits;
} peripherals[SPIS];

static struct peripheral *find_peripheral(const SPI_TypeDef *spi)
{
    for (size_t i = 0; i < SPIS; i++) {
        if (spi == &ht1621_stm32_spis[i])
            return &peripherals[i];
    }
    return NULL;
}

void ht1621_stm32_wire_spi(const SPI_TypeDef *spi, unsigned sck, unsigned miso, unsigned mosi)
{
    struct peripheral *peripheral = find_peripheral(spi);
    if (!peripheral) {
        ht1621_platform_fail("ht1621_stm32_wire_spi() takes one of SPI1 to SPI6");
        return;
    }
    peripheral->bus.sck = sck;
    peripheral->bus.miso = miso;
    peripheral->bus.mosi = mosi;
}

static void wire_in_a_row(const SPI_TypeDef *spi, unsigned sck)
{
    ht1621_stm32_wire_spi(spi, sck, sck + 1, sck + 2);
}

void ht1621_stm32_reset_spi(void)
{
    memset(peripherals, 0, sizeof peripherals);
    wire_in_a_row(SPI1, HT1621_PORT_PIN('A', 5));
    wire_in_a_row(SPI2, HT1621_PORT_PIN('B', 13));
    wire_in_a_row(SPI3, HT1621_PORT_PIN('B', 3));
}

static const char *fault_in(const SPI_InitTypeDef *init, const struct peripheral *peripheral)
{
    if (peripheral->bus.sck == peripheral->bus.mosi)
        return "this SPI has no pins; give it some with ht1621_stm32_wire_spi()";
    if (init->Mode != SPI_MODE_MASTER)
        return "HAL_SPI_Init() needs Init.Mode = SPI_MODE_MASTER to clock an HT1621";
    if (init->NSS == SPI_NSS_HARD_OUTPUT)
        return "SPI_NSS_HARD_OUTPUT is not modelled; drive CS as a GPIO, with SPI_NSS_SOFT";
    if (init->BaudRatePrescaler > SPI_BAUDRATEPRESCALER_256 || init->DataSize > SPI_DATASIZE_16BIT)
        return "HAL_SPI_Init() needs one of SPI_BAUDRATEPRESCALER_... and of SPI_DATASIZE_...";
    return NULL;
}

HAL_StatusTypeDef HAL_SPI_Init(SPI_HandleTypeDef *handle)
{
    struct peripheral *peripheral = handle ? find_peripheral(handle->Instance) : NULL;
    if (!ht1621_platform_host() || !peripheral)
        return ht1621_stm32_refuse("HAL_SPI_Init() needs an Instance, one of SPI1 to SPI6");
    const SPI_InitTypeDef *init = &handle->Init;
    const char *fault = fault_in(init, peripheral);
    if (fault)
        return ht1621_stm32_refuse(fault);
    if (handle->State == HAL_SPI_STATE_RESET)
        HAL_SPI_MspInit(handle);

    uint32_t bus_hz = handle->Instance->apb == 1 ? HAL_RCC_GetPCLK1Freq() : HAL_RCC_GetPCLK2Freq();
    peripheral->bus.hz = bus_hz / (2u << init->BaudRatePrescaler);
    peripheral->bus.mode =
        2 * (init->CLKPolarity == SPI_POLARITY_HIGH) + (init->CLKPhase == SPI_PHASE_2EDGE);
    peripheral->bus.lsb_first = init->FirstBit == SPI_FIRSTBIT_LSB;
    peripheral->bits = init->DataSize == SPI_DATASIZE_8BIT ? 8 : init->DataSize;
    ht1621_host_spi_start(ht1621_platform_host(), &peripheral->bus);
    handle->State = HAL_SPI_STATE_READY;
    return HAL_OK;
}

HAL_StatusTypeDef HAL_SPI_DeInit(SPI_HandleTypeDef *handle)
{
    if (!handle)
        return HAL_ERROR;
    handle->State = HAL_SPI_STATE_RESET;
    return HAL_OK;
}

HAL_SPI_StateTypeDef HAL_SPI_GetState(const SPI_HandleTypeDef *handle)
{
    __NOP();
    return handle->State;
}

static void exchange_word(const struct peripheral *peripheral, const uint8_t *words,
                          uint8_t *received, size_t index)
{
    const bool wide = peripheral->bits > 8;
    uint16_t word = words[index];
    if (wide)
        memcpy(&word, words + index * sizeof word, sizeof word);
    word = ht1621_host_spi_transfer(ht1621_platform.host, &peripheral->bus, word, peripheral->bits);
    if (received && wide)
        memcpy(received + index * sizeof word, &word, sizeof word);
    else if (received)
        received[index] = word;
}

HAL_StatusTypeDef HAL_SPI_TransmitReceive(SPI_HandleTypeDef *handle, const uint8_t *words,
                                          uint8_t *received, uint16_t count, uint32_t timeout_ms)
{
    const struct peripheral *peripheral = handle ? find_peripheral(handle->Instance) : NULL;
    if (!ht1621_platform_host() || !peripheral || !peripheral->bus.hz ||
        handle->State == HAL_SPI_STATE_RESET)
        return ht1621_stm32_refuse("SPI was used before HAL_SPI_Init(); fill in the handle as "
                                   "MX_SPIn_Init() does, and call that first");
    if (!words || !count) {
        __NOP();
        return HAL_ERROR;
    }
    uint64_t first_tick = ht1621_platform_now() / HT1621_MS;
    for (size_t i = 0; i < count; i++) {
        if (i > 0 && ht1621_platform_now() / HT1621_MS - first_tick >= timeout_ms)
            return HAL_TIMEOUT;
        exchange_word(peripheral, words, received, i);
    }
    return HAL_OK;
}

HAL_StatusTypeDef HAL_SPI_Transmit(SPI_HandleTypeDef *handle, const uint8_t *words, uint16_t count,
                                   uint32_t timeout_ms)
{
    return HAL_SPI_TransmitReceive(handle, words, NULL, count, timeout_ms);
}

HAL_StatusTypeDef HAL_SPI_Transmit_IT(SPI_HandleTypeDef *handle, const uint8_t *words,
                                      uint16_t count)
{
    HAL_StatusTypeDef status = HAL_SPI_Transmit(handle, words, count, HAL_MAX_DELAY);
    if (status == HAL_OK)
        HAL_SPI_TxCpltCallback(handle);
    return status;
}
