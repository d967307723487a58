/* Firmware whose loops call nothing. It is built with -fsanitize-coverage=trace-pc. */
#ifndef HT1621_TB_BUSY_FIRMWARE_H
#define HT1621_TB_BUSY_FIRMWARE_H

extern volatile int busy_flag;

void count_to(unsigned turns);
int wait_for_flag(void);

/* The main() of cube_main.c. */
int cube_main(void);

#endif
