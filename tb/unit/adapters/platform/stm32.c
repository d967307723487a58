/* The STM32 HAL's GPIO, EXTI and SPI. */
#include "unit/adapters/platform/rig.h"

#include <ht1621_stm32.h>
#include <stm32f4xx_hal.h>

#define CS GPIO_PIN_12
#define WR GPIO_PIN_13
#define DATA GPIO_PIN_15

TestSuite(stm32, .init = start_stm32, .fini = stop_rig);

static void init_pins(GPIO_TypeDef *port, uint32_t pins, uint32_t mode)
{
    HAL_GPIO_Init(port, &(GPIO_InitTypeDef){.Pin = pins, .Mode = mode});
}

static unsigned high_pins(void)
{
    return ht1621_board_pins(board) & (HT1621_PIN_CS | HT1621_PIN_WR | HT1621_PIN_DATA);
}

Test(stm32, gpio_calls_take_masks)
{
    HAL_GPIO_WritePin(GPIOB, CS | DATA, GPIO_PIN_SET);
    cr_expect_eq(ht1621_host_now(host), 250);
    init_pins(GPIOB, CS | WR | DATA, GPIO_MODE_OUTPUT_PP);
    cr_expect_eq(high_pins(), HT1621_PIN_CS | HT1621_PIN_DATA);
    HAL_GPIO_TogglePin(GPIOB, WR | DATA);
    cr_expect_eq(high_pins(), HT1621_PIN_CS | HT1621_PIN_WR);
    cr_expect_eq(HAL_GPIO_ReadPin(GPIOB, DATA), GPIO_PIN_RESET);
    HAL_GPIO_DeInit(GPIOB, DATA);
    cr_expect_eq(HAL_GPIO_ReadPin(GPIOB, DATA), GPIO_PIN_SET);

    HAL_GPIO_WritePin(GPIOB, DATA, GPIO_PIN_SET);
    init_pins(GPIOB, DATA, GPIO_MODE_OUTPUT_OD);
    cr_expect_not(ht1621_board_pins(board) & HT1621_HOST_DRIVES_DATA);
    HAL_GPIO_Init(GPIOK, &(GPIO_InitTypeDef){.Pin = GPIO_PIN_15, .Pull = GPIO_PULLUP});
    cr_expect_eq(GPIOK->IDR, GPIO_PIN_15);
}

Test(stm32, registers_drive_the_pins_in_order)
{
    static GPIO_TypeDef *const port = GPIOB;
    port->ODR = CS | WR;
    init_pins(port, CS | WR | DATA, GPIO_MODE_OUTPUT_PP);
    port->BRR = CS;
    for (const char *bit = "1010000000011"; *bit; bit++) {
        port->ODR &= ~WR;
        port->BSRR = *bit == '1' ? DATA : DATA << 16;
        port->ODR |= WR;
    }
    port->BSRR = CS | CS << 16; /* setting wins */
    cr_expect_eq(port->ODR, CS | WR | DATA);
    expect_ram_starts("c?");
    cr_expect(high_pins() & HT1621_PIN_CS);
}

static unsigned edges, rises, completions;
static uint64_t edge_ns;

void HAL_GPIO_EXTI_Callback(uint16_t pin)
{
    edges += pin == GPIO_PIN_0;
    edge_ns = ht1621_host_now(host);
}

void HAL_GPIO_EXTI_Rising_Callback(uint16_t pin)
{
    rises += pin == GPIO_PIN_0;
}

void HAL_SPI_TxCpltCallback(SPI_HandleTypeDef *handle)
{
    completions += handle->Instance == SPI1;
}

Test(stm32, irq_wakes_the_core)
{
    uint64_t fall_ns = start_irq_wave();
    init_pins(GPIOA, GPIO_PIN_0, GPIO_MODE_IT_FALLING);
    HAL_NVIC_EnableIRQ(EXTI0_IRQn);
    while (!edges)
        __WFI();
    cr_expect(edge_ns == fall_ns && ht1621_host_now(host) < fall_ns + 100);

    __disable_irq();
    HAL_Delay(20);
    cr_expect(__get_PRIMASK() == 1 && edges == 1);
    __enable_irq();
    cr_expect(__get_PRIMASK() == 0 && edges == 2 && rises == 0);
}

Test(stm32, exti_needs_the_nvic_and_serves_one_port)
{
    start_irq_wave();
    init_pins(GPIOA, GPIO_PIN_0, GPIO_MODE_IT_RISING_FALLING);
    HAL_Delay(5);
    cr_expect_eq(edges, 0);
    HAL_NVIC_EnableIRQ(EXTI0_1_IRQn);
    HAL_Delay(2);
    cr_expect(edges == 2 && rises == 1);
    init_pins(GPIOC, GPIO_PIN_0, GPIO_MODE_IT_FALLING);
    HAL_Delay(20);
    cr_expect_eq(edges, 2);
}

static SPI_HandleTypeDef handle_for(SPI_TypeDef *spi)
{
    return (SPI_HandleTypeDef){
        .Instance = spi,
        .Init = {.Mode = SPI_MODE_MASTER, .BaudRatePrescaler = SPI_BAUDRATEPRESCALER_256}};
}

Test(stm32, spi_runs_from_its_own_bus)
{
    HAL_RCC_ClockConfig(
        &(RCC_ClkInitTypeDef){.ClockType = RCC_CLOCKTYPE_PCLK1 | RCC_CLOCKTYPE_PCLK2,
                              .APB1CLKDivider = RCC_HCLK_DIV2},
        FLASH_LATENCY_2);
    SPI_TypeDef *spis[] = {SPI1, SPI2};
    const uint64_t byte_ns[] = {28444, 56888}; /* 8 * 256 / 72 MHz, and / 36 MHz */
    for (int i = 0; i < 2; i++) {
        SPI_HandleTypeDef spi = handle_for(spis[i]);
        cr_assert_eq(HAL_SPI_Init(&spi), HAL_OK);
        uint64_t start_ns = ht1621_host_now(host);
        cr_expect_eq(HAL_SPI_Transmit(&spi, (uint8_t[]){0}, 1, 10), HAL_OK);
        cr_expect_eq(ht1621_host_now(host) - start_ns, 250 + byte_ns[i]);
        cr_expect_eq(HAL_SPI_Transmit(&spi, (uint8_t[100]){0}, 100, 1), HAL_TIMEOUT);
    }
}

Test(stm32, spi_sends_13_bit_words_on_moved_pins)
{
    ht1621_stm32_wire_spi(SPI1, HT1621_PORT_PIN('B', 13), HT1621_PORT_PIN('B', 15),
                          HT1621_PORT_PIN('B', 15));
    SPI_HandleTypeDef spi = handle_for(SPI1);
    spi.Init.DataSize = SPI_DATASIZE_13BIT;
    HAL_SPI_Init(&spi);
    init_pins(GPIOB, CS, GPIO_MODE_OUTPUT_PP);
    uint16_t word = 0x1403, echo = 0;
    HAL_SPI_TransmitReceive(&spi, (uint8_t *)&word, (uint8_t *)&echo, 1, HAL_MAX_DELAY);
    expect_ram_starts("c?");
    cr_expect_eq(echo, word);
    cr_expect(HAL_SPI_Transmit_DMA(&spi, (uint8_t *)&word, 1) == HAL_OK && completions == 1);
}

static void expect_refusal(HAL_StatusTypeDef status, const char *reason)
{
    cr_expect(status == HAL_ERROR && !ht1621_host_finish(host, false));
    expect_contains(ht1621_host_report(host), reason);
    stop_rig();
    start_stm32();
}

Test(stm32, misuse_fails_the_run_with_a_reason)
{
    SPI_HandleTypeDef spi = handle_for(SPI4);
    expect_refusal(HAL_SPI_Transmit(&spi, (uint8_t[]){0}, 1, 1), "before HAL_SPI_Init()");
    expect_refusal(HAL_SPI_Init(&spi), "ht1621_stm32_wire_spi()");
    spi = (SPI_HandleTypeDef){0};
    expect_refusal(HAL_SPI_Init(&spi), "needs an Instance");
    spi.Instance = SPI1;
    expect_refusal(HAL_SPI_Init(&spi), "SPI_MODE_MASTER");
    spi = handle_for(SPI1);
    spi.Init.NSS = SPI_NSS_HARD_OUTPUT;
    expect_refusal(HAL_SPI_Init(&spi), "drive CS as a GPIO");
    expect_refusal(HAL_TIM_Base_Start(&(TIM_HandleTypeDef){.Instance = TIM2}),
                   "before HAL_TIM_Base_Init()");
    HAL_GPIO_TogglePin(NULL, CS);
    expect_refusal(HAL_ERROR, "none of GPIOA");
    ht1621_stm32_use(host, 72);
    expect_refusal(HAL_ERROR, "core clock in Hz");
}
