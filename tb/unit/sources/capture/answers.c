/* A recorded device just inside and just outside what docs/captures.md allows it. On RC a tick
 * takes 25 to 41.7 us; half a period is 4 or 8 ticks for a tone, and 128 for the timer at F128. */
#include "playing.h"

#define RIGHT "!chip-mismatch"
#define STARTED "#01 +2ms "
#define WAVE(periods, pin, first, second, half)                                                    \
    " " #periods "*" #pin "=" #first ",+" #half "," #pin "=" #second ",+" #half " "
#define BZ(half) WAVE(40, bz, 1, 0, half)
#define IRQ(half) WAVE(8, irq, 0, 1, half)
#define TONE STARTED "#09 +100us"
#define TIMER STARTED "#0c #06 #88 +4ms"
#define WATCHDOG STARTED "#07 #88 #0e "
#define WARM .config.warm = true
#define CRYSTAL .config.osci = HT1621_OSCI_CRYSTAL

Test(answers, a_tone_must_fit_one_frequency_in_the_range)
{
    static const struct playing playings[] = {
        {TONE BZ(125us), RIGHT "|the RC oscillator runs at 256 kHz|rc_hz 256000;|!osci_hz|!bits_c"},
        {TONE BZ(100us), RIGHT "|rc_hz 320000;"},
        {TONE BZ(166us), RIGHT "|rc_hz 192771;"},
        {TONE BZ(162us), "rc_hz 197531;"},
        {TONE BZ(99us), "BZ changed 99 µs after its last edge or command; on an oscillator of 192 "
                        "to 320 kHz, half a period of the tone takes 100 µs to 167 µs"},
        {TONE BZ(168us), "BZ had not changed 168 µs after"},
        {STARTED "#60 #09 +200us" BZ(200us), RIGHT "|rc_hz 320000;"},
        {STARTED "#60 #09 +200us" BZ(198us), "takes 200 µs to 333 µs"},
        {TONE BZ(125us) "bz=1 #60 +100us bz=0 +333us" BZ(333us), RIGHT},
        {TONE BZ(125us) "bz=1 #29 +21us bz=0 +125us" BZ(125us), RIGHT "|rc_hz 256000;"},
        /* Each edge may be a quarter of a tick off. */
        {TONE BZ(125us) "bz=1 +88us bz=0 +125us", RIGHT},
        {TONE BZ(125us) "bz=1 +87us bz=0 +125us" BZ(125us), "chip-mismatch*1:"},
        {TONE BZ(125us) "bz=1 +187us bz=0 +125us", RIGHT},
        {TONE BZ(125us) "bz=1 +188us bz=0 +125us" BZ(125us), "chip-mismatch*1:"},
        {TONE BZ(125us) "+1ms #29 #29" BZ(166us), "chip-mismatch*1:"},
        {TONE BZ(125us) "+1ms [ 101 000000 0000 ]", "At 14.308 ms, BZ had not changed 1.125 ms"},
        {TONE BZ(80us), RIGHT "|rc_hz 400000;", .config.rc_hz = 400000},
        {TONE BZ(78us), "192 to 404 kHz", .config.rc_hz = 400000},
        {TONE BZ(330us), "99 to 320 kHz", .config.rc_hz = 100000},
        {"#14 " TONE BZ(121us), RIGHT "|OSCI runs at 33.058 kHz|osci_hz 33058;|!rc_hz", CRYSTAL},
        {"#14 " TONE BZ(123us), RIGHT, CRYSTAL},
        {"#14 " TONE BZ(120us), "32.44 to 33.1 kHz", CRYSTAL},
        {"#14 " TONE BZ(124us), "BZ had not changed", CRYSTAL},
        {"#1c #09" BZ(125us), RIGHT "|!_hz|!imply"},
        /* A slow analyser blurs each edge, and one slower than the tone sees nothing of it. */
        {TONE BZ(125us) "bz=1 +68us bz=0 +125us", RIGHT, .header = "$comment channels at 100 kHz"},
        {TONE BZ(125us) "bz=1 +67us bz=0 +125us", "BZ changed",
         .header = "$comment channels at 100 kHz"},
        {TONE " +9ms", RIGHT, .header = "$comment channels at 9 kHz"},
        {TONE " +9ms", "BZ had not changed", .header = "$comment channels at 11 kHz"},
    };
    EXPECT_PLAYINGS(playings);
}

Test(answers, it_has_time_to_start_and_to_follow_a_command)
{
    static const struct playing playings[] = {
        {"#09 #01 +1250us" BZ(125us), RIGHT},
        {"#09 #01 +1310us" BZ(125us), "BZ had not changed 1.318 ms after"},
        {"#09 #01 +100us bz=1 +300us bz=0", "BZ had not changed"},
        {"#14 #09 #01 +1000ms" BZ(122us), RIGHT, CRYSTAL},
        {"#14 #09 #01 +1001ms" BZ(122us), "BZ had not changed", CRYSTAL},
        {STARTED "#09 +250us" BZ(125us), RIGHT},
        {STARTED "#09 +390us" BZ(125us), "BZ had not changed"},
        {STARTED "#09 bz=1 +125us bz=0 +125us" BZ(125us), RIGHT "|rc_hz 256000;"},
        {TONE BZ(125us) "bz=1 #08 +75us bz=0 +1ms", RIGHT},
        {TONE BZ(125us) "bz=1 #08 +76us bz=0 +1ms", "BZ was high, and no command had turned it on"},
        {TONE BZ(125us) "bz=1 #00 +92us bz=0 +1ms", RIGHT},
        {TONE BZ(125us) "bz=1 #00 +93us bz=0 +1ms", "BZ was high"},
        {TIMER " irq=0 #80 +75us irq=1 +9ms", RIGHT},
        {TIMER " irq=0 #80 +76us irq=1 +9ms", "IRQ was low, and no command|give --warm"},
        {TIMER " irq=0 #04 +75us irq=1 +9ms", RIGHT},
        /* While IRQ has no source, the time base may hold or go on. */
        {STARTED "#0c #04 +3ms #06 #88 +4ms" IRQ(4ms), RIGHT},
        {STARTED "#0c #04 +3ms #06 #88 +600us" IRQ(4ms), RIGHT},
        {TIMER " irq=0 #04 +9ms", "chip-mismatch*1:|IRQ was low"},
        /* It may act on the eighth bit of a command. */
        {STARTED "[ 100 00001001 bz=1 +100us 0 ] bz=0 +125us" BZ(125us), RIGHT},
        {STARTED "[ 100 0000100 bz=1 +100us 1 0 ] bz=0 +125us" BZ(125us), "BZ was high"},
        {STARTED "[ 100 00101001 bz=1 +333us bz=0 0 ]", RIGHT},
        {STARTED "[ 100 00101001 bz=1 +334us bz=0 0 ]", "BZ was high"},
        {STARTED "[ 101 000000 0000 bz=1 +1us bz=0 ]", "BZ was high"},
        {TONE BZ(125us) "bz=1 +20us [ 100 00101001 +13us bz=0 0 ] +9us bz=1", "BZ changed"},
        {"irq=0 bz=1 +1ms irq=1 bz=0 #01 +1ms", RIGHT},
        {"#01 bz=z irq=z +1ms", RIGHT},
        {STARTED "2*bz=1,+1ms,bz=0,+1ms", "chip-mismatch*2:"},
        {STARTED "bz=1 irq=0 +1ms", RIGHT, {HT1621_PART_GN1621, HT1621_PACKAGE_SOP24}},
    };
    EXPECT_PLAYINGS(playings);
}

Test(answers, the_timer_changes_every_128_counts)
{
    static const struct playing playings[] = {
        {TIMER IRQ(3200us), RIGHT "|rc_hz 320000;"},
        {TIMER IRQ(5333us), RIGHT "|rc_hz 192012;"},
        {TIMER IRQ(3190us), "IRQ changed|half a period of the timer takes 3.2 ms to 5.333 ms"},
        {TIMER IRQ(5345us), "IRQ had not changed"},
        {STARTED "#a5 #0c #06 #88 +16ms" IRQ(16ms), RIGHT "|rc_hz 256000;"},
        {TIMER IRQ(4ms) "#a0 +400ms" IRQ(512ms), RIGHT},
        {TIMER IRQ(4ms) "#a0 +400ms" IRQ(4ms), "IRQ changed"},
        {TIMER " irq=0 +4ms irq=1 +1ms #0c +3120us irq=0 +1ms", RIGHT},
        {TIMER " irq=0 +4ms irq=1 +1ms #0c +3100us irq=0 +1ms", "IRQ changed 3.108 ms after"},
        {TIMER " irq=0 +4ms irq=1 +1ms #0c +5450us irq=0 +1ms", RIGHT},
        {TIMER " irq=0 +4ms irq=1 +1ms #0c +5475us irq=0 +1ms", "IRQ had not changed"},
        {TIMER " irq=0 +4ms irq=1 +3ms #0e +5ms irq=0 +1ms", RIGHT},
        {TIMER " irq=0 +4ms irq=1 +2ms #80 #88 +3250us irq=0", RIGHT},
        {TIMER " irq=0 +4ms irq=1 +2ms #80 #88 +3450us irq=0", "IRQ had not changed"},
        {TIMER " irq=0 +4ms irq=1 +1ms #80 #88 +1ms irq=0", "IRQ changed"},
        {TIMER " irq=0 +4ms irq=1 #80 +20ms #88 +100us irq=0 +4ms irq=1", RIGHT},
        {TIMER " irq=0 +4ms irq=1 #80 +20ms #88 +5450us irq=0 +4ms irq=1", RIGHT},
        {TIMER " irq=0 +4ms irq=1 #80 +20ms #88 +5700us irq=0", "IRQ had not changed"},
        {TIMER " irq=0 +1ms #00 +50ms #01 +3ms irq=1 +4ms irq=0", RIGHT},
        {"#0c #06 #88 +1ms irq=0 +1ms", "IRQ changed while the oscillator was stopped"},
        {STARTED "#06 #88 +200us" IRQ(4ms), RIGHT},
        {STARTED "#0c +20ms #06 #88 +200us" IRQ(4ms), RIGHT},
        {STARTED "#0c +20ms #06 #88 +5ms" IRQ(4ms), RIGHT},
    };
    EXPECT_PLAYINGS(playings);
}

Test(answers, the_watchdog_falls_1024_counts_after_its_clear)
{
    static const struct playing playings[] = {
        {WATCHDOG "+31992us irq=0 +99ms", RIGHT "|rc_hz 256000;"},
        {WATCHDOG "+16ms irq=0 +1ms", "IRQ was low 16.008 ms after its last edge or command; on "
                                      "an oscillator of 192 to 320 kHz, a time-out of the watchdog "
                                      "takes 25.6 ms to 42.667 ms"},
        {WATCHDOG "+25515us irq=0 +1ms", RIGHT},
        {WATCHDOG "+25505us irq=0 +1ms", "IRQ was low"},
        {WATCHDOG "+42790us irq=0 +1ms", RIGHT},
        {WATCHDOG "+42800us irq=0 +1ms", "IRQ was still high"},
        {WATCHDOG "+50ms", "IRQ was still high"},
        {WATCHDOG "+32ms irq=0 +1ms irq=1", "IRQ rose after a time-out"},
        {WATCHDOG "+32ms irq=0 +1ms #0e irq=1 +20ms", RIGHT},
        {WATCHDOG "+9ms #00 +50ms #01 +24ms irq=0", RIGHT "|!rc_hz"},
        {STARTED "#07 #88 +1ms irq=0", RIGHT "|!rc_hz"},
        /* CLR TIMER leaves the watchdog's own count, here 1 of 4. */
        {WATCHDOG "+12ms #0c +19200us irq=0", RIGHT "|!rc_hz"},
        {WATCHDOG "+12ms #0c +19000us irq=0", "IRQ was low"},
        {WATCHDOG "+12ms #0c +32ms irq=0", RIGHT},
        {WATCHDOG "+12ms #0c +32300us irq=0", "IRQ was still high"},
        {WATCHDOG "+32ms irq=0 +99ms #0c +1ms", RIGHT},
        /* The HT1620's CLR WDT leaves the time base, so up to 256 counts are already there. */
        {"#01 +1000ms #07 #88 #0e +23300us irq=0", RIGHT "|!_hz", {HT1621_PART_HT1620}},
        {"#01 +1000ms #06 #88 +3900us irq=0 +3900us irq=1 +2ms #0e +1796us irq=0",
         RIGHT,
         {HT1621_PART_HT1620}},
        {"#01 +1000ms #06 #88 +3900us irq=0 +3900us irq=1 +2ms #0c +3900us irq=0",
         RIGHT,
         {HT1621_PART_HT1620}},
        {"#01 +1000ms #07 #88 #0e +23000us irq=0", "IRQ was low", {HT1621_PART_HT1620}},
    };
    EXPECT_PLAYINGS(playings);
}

Test(answers, with_warm_a_setting_counts_only_once_a_command_has_given_it)
{
    static const struct playing playings[] = {
        {"#29 +1ms" IRQ(9us) BZ(9us), RIGHT, WARM},
        {"#88 +1ms" IRQ(9us), RIGHT, WARM},
        {"#06 +1ms" IRQ(9us), RIGHT, WARM},
        {"#80 +1ms irq=0", "IRQ was low|!give --warm", WARM},
        {"#06 #04 +1ms irq=0", "IRQ was low", WARM},
        {"#06 #88 #29 #e3 +1ms" IRQ(3200us) IRQ(680ms), RIGHT "|!rc_hz", WARM},
        {"#06 #88 +1ms" IRQ(3100us), "takes 3.2 ms to 682.667 ms", WARM},
        {"#06 #88 +1ms" IRQ(690ms), "IRQ had not changed", WARM},
        {"#a7 #06 #88 +1ms" IRQ(6ms), "IRQ had not changed", WARM},
        {"#a0 #06 #88 +1ms" IRQ(6ms), "IRQ changed", WARM},
        {"#07 #88 #0e +1ms irq=0", "IRQ was low", WARM},
        {"#09 +1ms" BZ(9us), RIGHT, WARM},
        {"#60 +1ms" BZ(9us), RIGHT, WARM},
        {"#08 +1ms bz=1", "BZ was high", WARM},
        {"#00 +1ms bz=1", "BZ was high", WARM},
        {"#40 #09 +100us" BZ(9us), "BZ changed", WARM},
        {"#60 +1ms", "BZ had not changed", {HT1621_PART_HT1622, .warm = true}},
    };
    EXPECT_PLAYINGS(playings);
}

Test(answers, a_read_must_show_what_was_written_or_read_before)
{
#define READ "[ 101 000011 1010 ] [ 110 000011 "
#define UNWRITTEN "[ 110 000111 "
    static const struct playing playings[] = {
        {READ "r1010 ]", RIGHT "|bits_compared 4;|!bus-conflict"},
        {READ "r1011 ]", "chip-mismatch*1:|DATA was 1 for bit D3 of address 3, where RAM holds 0"},
        {READ "r0010 ]", "DATA was 0 for bit D0 of address 3, where RAM holds 1"},
        {READ "r10x0 ]", "DATA was x for bit D2"},
        {READ "r101 rd=0 +7us data=0 +1us rd=1 +8us ]", RIGHT},
        {READ "r101 rd=0 +8us rd=1 +1 data=0 +8us ]", "DATA was 1 for bit D3"},
        {READ "r101 rd=0 data=0 +7us data=1 +1us rd=1 +8us ]", "DATA was 1 for bit D3"},
        /* After a short pulse the bit has the datasheet's 6.67 us, or the TM1621's 2 us. */
        {READ "r101 rd=0 +2us rd=1 +4669 data=0 +8us ]", RIGHT "|bits_compared 4;"},
        {READ "r101 rd=0 +2us rd=1 +4671 data=0 +8us ]", "DATA was 1 for bit D3"},
        {READ "r101 rd=0 data=0 +2us rd=1 +1us data=1 +8us ]", RIGHT},
        {READ "r101 rd=0 +2us rd=1 +1us ]", "DATA was 1 for bit D3"},
        {READ "r101 rd=0 +1us rd=1 +999 data=0 +8us ]", RIGHT, {HT1621_PART_TM1621}},
        {READ "r101 rd=0 +1us rd=1 +1001 data=0 +8us ]", "DATA was 1", {HT1621_PART_TM1621}},
        {READ "r101 rd=0 +8us rd=1 +1 data=0 +8us ]", RIGHT,
         .header = "$comment channels at 500 kHz"},
        {READ "r101 rd=0 data=x +2us rd=1 +4670 cs=1", RIGHT},
        {READ "r101 rd=0 data=x +2us rd=1 +4671 cs=1", "DATA was x"},
        {READ "r101 rd=0 +2us ]", RIGHT "|bits_compared 3;"},
        {READ "r101 rd=0 +8us ]", "DATA was 1 for bit D3"},
        {"[ 101 000011 1010 ] [ 101 000011 r1010 0110 ] [ 110 100011 r0110 ]",
         RIGHT "|bits_compared 8;"},
        {"[ 101 000011 1010 ] [ 110 100011 r0000 ]", RIGHT,
         .config.high_address = HT1621_HIGH_IGNORE},
        {"[ 101 000011 1010 ] [ 101 100011 1111 ] [ 110 000011 r1010 ]", RIGHT,
         .config.high_address = HT1621_HIGH_IGNORE},
        {UNWRITTEN "r0110 ] " UNWRITTEN "r0110 ]", RIGHT "|bits_compared 4;"},
        {UNWRITTEN "r1001 ] " UNWRITTEN "r1001 ]", RIGHT, .config.ram_fill = HT1621_FILL_ONES},
        {UNWRITTEN "r0110 ] " UNWRITTEN "r0010 ]", "D1 of address 7, where an earlier read gave 1"},
        {UNWRITTEN "r0x10 ] " UNWRITTEN "r0110 ]", RIGHT "|bits_compared 3;"},
        {UNWRITTEN "r0110 ] [ 101 000111 0000 ] " UNWRITTEN "r0100 ]", "where RAM holds 0"},
        {"[ 110 000000 r0110 ]",
         "where RAM holds 0",
         {HT1621_PART_GN1621, .high_address = HT1621_HIGH_IGNORE}},
        {"[ 110 011111 r0110 ]", "where RAM holds 0", {HT1621_PART_GN1621}},
        {UNWRITTEN "r0110 ]", RIGHT, {HT1621_PART_GN1621, .warm = true}},
    };
    EXPECT_PLAYINGS(playings);
}
