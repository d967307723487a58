/* X on the bus, by the table in docs/hdl.md. */
#include "fixture.h"

#define UNKNOWN "unknown-level"

Test(unknown, an_x_on_data_counts_where_the_chip_depends_on_the_bit)
{
    static const struct story stories[] = {
        {"#01 [ 101 000011 0xx1 ]", UNKNOWN,
         "At 192 µs in frame 2, DATA was X for 2 bits of the nibble for address 3, and"},
        {"#01 [ 101 000011 x000 0000 000x ]", UNKNOWN "*2", "At 184 µs|1 bit of the nibble"},
        {"#01 [ 101 0000x1 0001 ]", UNKNOWN, "At 168 µs|1 bit of the address"},
        {"#01 [ 110 00000x ]", UNKNOWN, "1 bit of the address"},
        {"#01 [ 10x 00000001 0 ]", UNKNOWN, "1 bit of the ID"},
        {"#01 data=1 [ x00 00000001 0 ]", UNKNOWN, "1 bit of the ID"},
        {"data=x [ xxx ]", UNKNOWN ", bad-id", "3 bits of the ID|follows from the unknown-level"},
        {"data=x [ x00 0000000x 0 ]", UNKNOWN, "1 bit of a command"},
        {"#01 [ 100 0010100x 0 ]", UNKNOWN, "1 bit of a command"},
        {"#01 [ 100 x0000001 0 ]", UNKNOWN, "1 bit of a command"},
        {"#01 [ 100 00101xx1 0 ]", UNKNOWN ", unknown-command", "2 bits of a command|follows"},
        {"#01 [ 100 001010xx 0 ]", UNKNOWN, "2 bits of a command"},
        {"data=x [ x00 00000001 0 ]", ""},
        {"data=x [ xx0 000000 ]", ""},
        {"#01 [ 100 00000001 x ]", ""},
        {"#01 [ 100 001010x1 x 010xxxxx x ]", ""},
        {"#01 [ 101 000000 0101 xxx ] #01", "trailing-bits"},
        {"#01 [ 110 000000 xxxx ]", "read-clocked-by-wr"},
        {"#01 [ 110 000000 rxxxx ] #01", "", NULL, {.warm = true}},
        {"#01 xxxx #01", ""},
        {"#01 [ 100 data=x +1us 00000001 0 ]", ""},
    };
    EXPECT_STORIES(stories);
}

Test(unknown, an_x_on_a_clock_or_on_cs_counts_within_a_frame)
{
    static const struct story stories[] = {
        {"#01 [ 100 wr=x +1 wr=1 00000001 0 ]", UNKNOWN, "At 132 µs in frame 2, WR was X within"},
        {"#01 [ 100 cs=x +1 cs=0 00000001 0 ]", UNKNOWN, "At 132 µs in frame 2, CS was X within"},
        {"#01 [ 1 rd=x +1 rd=1 00 00000001 0 ]", UNKNOWN, "At 116 µs in frame 2, RD was X within"},
        {"#01 [ 1 wr=x +1 wr=1 0 cs=x +1 cs=0 0 00000001 0 ]", UNKNOWN, "At 116 µs|WR was X"},
        {"#01 [ 1 wr=x +1 wr=1 00", UNKNOWN, "in frame 2, WR was X"},
        {"#01 wr=x +9us [ 100 00000001 0 ]", UNKNOWN, "At 113 µs in frame 2, WR was X"},
        {"#01 2*[,100,wr=x,+1,00000001,wr=x,+1,0,]", UNKNOWN "*2"},
        {"#01 rd=x +1 [ 101 000000 0101 ]", UNKNOWN, "RD was X"},
        {"#01 [ 100 00000001 0 wr=x +1 ]", UNKNOWN, "WR was X"},
        {"#01 [ 100 wr=x +1 finish", UNKNOWN, "WR was X"},
        {"#01 [ 100 wr=x +1 power-cycle", UNKNOWN, "WR was X"},
        {"#01 rd=x [ 100 00000001 0 ]", UNKNOWN, "RD was X"},
        {"#01 cs=x 100", UNKNOWN, "At 124 µs, WR clocked an ID while CS was X"},
        {"#01 cs=x 1 data=x +1 data=0 00 00000001 0", UNKNOWN, "while CS was X"},
        {"#01 2*cs=x,10,cs=1", ""},
        {"cs=x 100 cs=1 +4us #01", ""},
        {"wr=x +1us [ +1us 100 00000001 0 ]", ""},
        {"rd=x +1us [ 101 000000 0101 ]", ""},
        {"#01 wr=x +4us wr=1 +4us #01", ""},
        {"#01 rd=x +1 [ 100 0000000 1 x ]", ""},
        {"#01 [ 100 wr=x wr=1 00000001 0 ]", ""},
        {"#01 [ wr=x +1us wr=1 ] #01", UNKNOWN, "At 108 µs, WR was X"},
        {"#01 [ cs=x +1us ] #01", UNKNOWN, "CS was X"},
        {"#01 [ wr=x +1us finish", UNKNOWN},
        {"+1us [ cs=x +1us ] #01", ""},
        {"[ wr=x +1us wr=1 ] #01", ""},
        {"#01 [ rd=x +1us rd=1 ] #01", ""},
        {"#01 [ 101 000000 rd=x +1 0101 ]", "", NULL, {HT1621_PART_GN1621, HT1621_PACKAGE_SOP24}},
    };
    EXPECT_STORIES(stories);
}

Test(unknown, it_explains_what_it_can_have_caused_and_no_more)
{
    static const char *const blank = UNKNOWN ", display-blank";
    static const char *const lost = "This may follow from the unknown-level";
    const struct story stories[] = {
        {"#18 [ 100 0000000x 0 ]" THEN_BLANK, blank, lost},
        {"#18 [ 10x 00000001 0 ]" THEN_BLANK, blank, lost},
        {"#18 [ 100 wr=x +1 00000001 0 ]" THEN_BLANK, blank, lost},
        {"#18 [ wr=x +1us wr=1 ]" THEN_BLANK, blank, lost},
        {"#18 cs=x 100 cs=1" THEN_BLANK, blank, lost},
        {"#18 [ 100 rd=x +1 rd=1 00000001 0 ]" THEN_BLANK, blank, "!follow"},
        {"#18 [ 101 wr=x +1 000000 0000 ]" THEN_BLANK, blank, "!follow"},
        {"#18 [ 101 00000x 0000 ]" THEN_BLANK, blank, "!follow"},
        {"#18 [ 101 x00000 0000 ]", UNKNOWN ", address-range", "follows from the unknown-level"},
        {"#18 [ 101 011111 000x 0000 ]", UNKNOWN ", address-range", "!follow"},
        {"#18 [ 100 wr=x +1 0000 ]", UNKNOWN ", cut-frame", "follows from the unknown-level"},
        {"#18 cs=0 100 wr=x +1 00000001 0 ]", UNKNOWN ", cs-setup", "!follow"},
    };
    EXPECT_STORIES(stories);
}

Test(unknown, going_to_x_and_back_is_a_change_of_data)
{
    static const struct story stories[] = {
        {"[ 100 high=119 0 data=x +4us high=4us 0000001 0 ]", "data-hold", "steady for 119 ns"},
        {"[ 100 data=x wr=0 +4us data=0 +119 wr=1 +4us 0000001 0 ]", "data-setup"},
        {"[ 100 data=x wr=0 +4us data=0 +120 wr=1 +4us 0000001 0 ]", ""},
    };
    EXPECT_STORIES(stories);
}
