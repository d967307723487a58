/* The tick, the core's own instructions and the NVIC. A part of ht1621_hal.h. */
#ifndef HT1621_HAL_CORE_H
#define HT1621_HAL_CORE_H

HAL_StatusTypeDef HAL_Init(void);
uint32_t HAL_GetTick(void);
void HAL_Delay(uint32_t ms);
void HAL_SuspendTick(void);
void HAL_ResumeTick(void);

void __NOP(void);
void __WFI(void);
void __disable_irq(void);
void __enable_irq(void);
uint32_t __get_PRIMASK(void);
void __set_PRIMASK(uint32_t masked);
#define __nop() __NOP()
#define __DMB() __NOP()
#define __DSB() __NOP()
#define __ISB() __NOP()

/* Each is the mask of the EXTI lines that it serves. The rest have no effect. */
typedef enum {
    EXTI0_IRQn = 0x0001,
    EXTI1_IRQn = 0x0002,
    EXTI2_IRQn = 0x0004,
    EXTI3_IRQn = 0x0008,
    EXTI4_IRQn = 0x0010,
    EXTI5_IRQn = 0x0020,
    EXTI6_IRQn = 0x0040,
    EXTI7_IRQn = 0x0080,
    EXTI8_IRQn = 0x0100,
    EXTI9_IRQn = 0x0200,
    EXTI10_IRQn = 0x0400,
    EXTI11_IRQn = 0x0800,
    EXTI12_IRQn = 0x1000,
    EXTI13_IRQn = 0x2000,
    EXTI14_IRQn = 0x4000,
    EXTI15_IRQn = 0x8000,
    EXTI2_TSC_IRQn = EXTI2_IRQn,
    EXTI9_5_IRQn = 0x03e0,
    EXTI15_10_IRQn = 0xfc00,
    EXTI0_1_IRQn = 0x0003,
    EXTI2_3_IRQn = 0x000c,
    EXTI4_15_IRQn = 0xfff0,
    HT1621_NO_EXTI_IRQn = 0x10000,
    HT1621_OTHER_INTERRUPTS
} IRQn_Type;

void HAL_NVIC_EnableIRQ(IRQn_Type lines);
void HAL_NVIC_DisableIRQ(IRQn_Type lines);
#define NVIC_EnableIRQ(lines) HAL_NVIC_EnableIRQ(lines)
#define NVIC_DisableIRQ(lines) HAL_NVIC_DisableIRQ(lines)
#define HAL_NVIC_SetPriority(lines, priority, subpriority) ((void)0)
#define HAL_NVIC_SetPriorityGrouping(grouping) ((void)0)

/* Older versions of CubeMX write these, to give the tick the 1 ms that it always has here. */
#define HAL_SYSTICK_Config(cycles) ht1621_stm32_accept(NULL)
#define HAL_SYSTICK_CLKSourceConfig(source) ((void)0)

/* The firmware may define it. */
void HAL_MspInit(void);

#endif
