/* -DFAULTY sends the digits from the left, though address 0 is at the right. */
#include "lcd.h"

enum {
    ID_COMMAND = 0x80,
    ID_WRITE = 0xa0
};
enum {
    SYS_EN = 0x01,
    LCD_ON = 0x03,
    RC_256K = 0x18,
    BIAS_THIRD_4COM = 0x29
};
enum {
    DIGITS = 6,
    POINT = 0x80,
    TIMEOUT_MS = 10
};

/* In the order of sending, from the top bit: point, c, b, a, d, e, g, f. */
static const uint8_t font[] = {0x7d, 0x60, 0x3e, 0x7a, 0x63, 0x5b, 0x5f, 0x70, 0x7f, 0x7b};

static SPI_HandleTypeDef spi = {
    .Instance = SPI2,
    .Init = {.Mode = SPI_MODE_MASTER,
             .DataSize = SPI_DATASIZE_8BIT,
             .CLKPolarity = SPI_POLARITY_HIGH,
             .CLKPhase = SPI_PHASE_2EDGE,
             .NSS = SPI_NSS_SOFT,
             .BaudRatePrescaler = SPI_BAUDRATEPRESCALER_256, /* 141 kHz from 36 MHz */
             .FirstBit = SPI_FIRSTBIT_MSB}};

static HAL_StatusTypeDef send_frame(uint8_t *bytes, uint16_t count)
{
    HAL_GPIO_WritePin(LCD_CS_GPIO_Port, LCD_CS_Pin, GPIO_PIN_RESET);
    HAL_StatusTypeDef status = HAL_SPI_Transmit(&spi, bytes, count, TIMEOUT_MS);
    HAL_GPIO_WritePin(LCD_CS_GPIO_Port, LCD_CS_Pin, GPIO_PIN_SET);
    return status;
}

/* The ID and address 0 take 9 bits, so each digit lies across two bytes. */
static HAL_StatusTypeDef send_digits(const uint8_t patterns[DIGITS])
{
    uint8_t frame[DIGITS + 2] = {ID_WRITE};
    for (int i = 0; i < DIGITS; i++) {
#ifdef FAULTY
        uint8_t pattern = patterns[DIGITS - 1 - i];
#else
        uint8_t pattern = patterns[i];
#endif
        frame[i + 1] |= pattern >> 1;
        frame[i + 2] = pattern << 7;
    }
    return send_frame(frame, sizeof frame);
}

static void init_pins(void)
{
    __HAL_RCC_GPIOB_CLK_ENABLE();
    __HAL_RCC_SPI2_CLK_ENABLE();
    HAL_GPIO_WritePin(LCD_CS_GPIO_Port, LCD_CS_Pin, GPIO_PIN_SET);
    GPIO_InitTypeDef pins = {
        .Pin = LCD_CS_Pin, .Mode = GPIO_MODE_OUTPUT_PP, .Speed = GPIO_SPEED_FREQ_LOW};
    HAL_GPIO_Init(LCD_CS_GPIO_Port, &pins);
    pins.Pin = GPIO_PIN_13 | GPIO_PIN_15;
    pins.Mode = GPIO_MODE_AF_PP;
    HAL_GPIO_Init(GPIOB, &pins);
}

HAL_StatusTypeDef lcd_init(void)
{
    static const uint8_t commands[] = {RC_256K, BIAS_THIRD_4COM, SYS_EN, LCD_ON};
    static const uint8_t blank[DIGITS] = {0};
    init_pins();
    HAL_StatusTypeDef status = HAL_SPI_Init(&spi);
    if (status == HAL_OK)
        status = send_digits(blank);
    for (size_t i = 0; status == HAL_OK && i < sizeof commands; i++) {
        uint8_t frame[] = {ID_COMMAND | commands[i] >> 3, commands[i] << 5};
        status = send_frame(frame, sizeof frame);
    }
    return status;
}

HAL_StatusTypeDef lcd_show_tenths(unsigned tenths)
{
    uint8_t patterns[DIGITS] = {POINT};
    for (int i = 0; i < DIGITS && (i < 2 || tenths > 0); i++, tenths /= 10)
        patterns[i] |= font[tenths % 10];
    return send_digits(patterns);
}
