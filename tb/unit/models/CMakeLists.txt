ht1621_add_suite(model commands.c jumping.c lcd.c parts.c serial.c timing.c)
