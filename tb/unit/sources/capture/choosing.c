/* The rules of docs/captures.md for telling channels apart, each on both sides. */
#include "playing.h"
#include "sources/capture/channels/names.h"

Test(choosing, the_likelier_of_two_names_wins)
{
    static const char *const pairs[][2] = {
        {"CS", "SS"},       {"WR", "SCK"},        {"SCK", "CLK"},     {"DATA", "MOSI"},
        {"lcd_ss", "CS"},   {"ht1621_clk", "WR"}, {"SS", "flash_cs"}, {"cs", "cs_i"},
        {"cs_i", "cs_o"},   {"bz", "bz_n"},       {"bz_o", "nbz"},    {"bz_o", "/BZ"},
        {"bz_o", "bzb"},    {"D12 CS", "SS"},     {"gpio4_cs", "SS"}, {"cs_3", "SS"},
        {"SS", "spi1_cs"},  {"SS", "my_cs"},      {"SS", "cs_wr"},    {"SS", "clk_cs"},
        {"ss_cs", "SS"},    {"cs_ss", "SS"},      {"PB2 CS", "SS"},   {"lcd_uart_irq", "irq"},
        {"CLK", "uart_wr"}, {"spi_cs", "nothing"}};
    for (size_t i = 0; i < HT1621_COUNT(pairs); i++)
        cr_expect_gt(name_meaning(pairs[i][0]).rank, name_meaning(pairs[i][1]).rank, "%s, %s",
                     pairs[i][0], pairs[i][1]);
    static const char *const equals[][2] = {
        {"CS", "nCS"},
        {"CS", "cs_n"},
        {"CS", "CS12"},
        {"CS", "/CS"},
        {"SS", "STB"},
        {"BZ", "bz1"},
        {"D", "n"},
        {"D", "xcs"},
        {"D", "csx"},
        {"D", "c"},
        {"D", "at"},
        {"D", "wr_en"},
        {"D", "my_bz"},
        {"D", "cs_valid"},
        {"WR", "wrb"},
        {"D", "a_name_of_some_length_abcdefghijklmnopqrstuvwxyzabcdefghijklmnopqrstuvwxyz"}};
    for (size_t i = 0; i < HT1621_COUNT(equals); i++)
        cr_expect_eq(name_meaning(equals[i][0]).rank, name_meaning(equals[i][1]).rank, "%s, %s",
                     equals[i][0], equals[i][1]);
}

#define SCOPE(name, variables) "$scope module " name " $end " variables "$upscope $end\n"
#define VAR(id, name) "$var wire 1 " id " " name " $end "
#define BUS VAR("c", "CS") VAR("w", "WR") VAR("d", "DATA")
#define CLOCK_AND_DATA VAR("w", "WR") VAR("d", "DATA")
#define VCD(variables, changes) "$timescale 1 ns $end " variables "$enddefinitions $end #0 " changes
#define PORT(range) "$var wire 3 p P " range " $end "

Test(choosing, what_is_typed_must_fit_one_channel_best)
{
    static const struct reading readings[] = {
        {"t[ns],a,A,WR,DATA\n0,0,1,1,1\n", "<0=111|cs=A,", "cs=A"},
        {"t[ns],Ch 1,1,WR,DATA\n0,0,1,1,1\n", "cs=1,", "cs=1"},
        {"t[ns],D1,D11,WR,DATA\n0,0,1,1,1\n", "cs=D1,", "cs=1"},
        {"t[ns],my-pin,B,WR,DATA\n0,0,1,1,1\n", "cs=my-pin,", "cs=MY_PIN"},
        {"t[ns],mypin,B,WR,DATA\n0,0,1,1,1\n", "cs=mypin,", "cs=my-pin"},
        {"t[ns],a b c,B,WR,DATA\n0,0,1,1,1\n", "cs=a_b_c,", "cs=abc"},
        {"t[ns],XCS,B,WR,DATA\n0,0,1,1,1\n", "no channel 'CS' for cs", "cs=CS"},
        {"t[ns],CS,B,WR,DATA\n0,0,1,1,1\n", "no channel 'XCS' for cs", "cs=XCS"},
        {"t[ns],D1,A1,WR,DATA\n0,0,1,1,1\n", "file: cs=1 could be D1 or A1", "cs=1"},
        {"t[ns],CS,WR,DATA\n0,0,1,1\n", "file: cs and rd are both the channel CS", "cs=CS,rd=CS"},
        {"t[ns],CS,WR,DATA,B\n0,0,1,1,1\n", "undecided", "wr=CS"},
        {VCD(PORT("[5:3]"), "b110 p"), "<0=011", "cs=P[3],wr=P[4],data=P[5]"},
        {VCD(PORT("[3:5]"), "b110 p"), "<0=110", "cs=P[3],wr=P[4],data=P[5]"},
        {VCD(PORT("[-1:1]"), "b100 p"), "<0=100", "cs=P[-1],wr=P[0],data=P[1]"},
        {VCD(PORT("[19:17]"), "b110 p"), "<0=011", "cs=P[17],wr=P[18],data=P[19]"},
        {VCD(PORT("[2147483645:2147483647]"), ""), "are P[2147483645:2147483647];", "cs=Q"},
        {VCD(PORT("[2147483647:2147483645]"), ""), "are P[2147483647:2147483645];", "cs=Q"},
        {VCD(PORT("[-2147483648:-2147483646]"), ""), "are P[-2147483648:-2147483646];", "cs=Q"},
        {VCD(PORT("[-2147483646:-2147483648]"), ""), "are P[-2147483646:-2147483648];", "cs=Q"},
        {VCD(PORT("[2147483646:2147483648]"), ""), "48][2:0];", "cs=Q"},
        {VCD(PORT("[2147483648:2147483646]"), ""), "46][2:0];", "cs=Q"},
        {VCD(PORT("[-2147483649:-2147483647]"), ""), "47][2:0];", "cs=Q"},
        {VCD(PORT("[-2147483647:-2147483649]"), ""), "49][2:0];", "cs=Q"},
        {VCD("$var wire 2 p P $end ", ""), "its channels are P[1:0];"},
        {VCD("$var wire 0 p P $end " VAR("q", "Q"), ""), "its channels are Q;"},
        {VCD(VAR("p", "P") VAR("q", "Q"), ""), "its channels are P, Q;|! more"},
        {VCD(PORT("[5:3]"), ""), "file: cs=P[2] is not one bit of the vector P[5:3]", "cs=P[2]"},
        {VCD(PORT("[3:5]"), ""), "cs=P[6] is not one bit", "cs=P[6]"},
        {VCD(PORT("[5:0]"), ""), "its channels are P [5:0][2:0];", "cs=Q"},
        {VCD(PORT("[2:0"), ""), "its channels are P [2:0[2:0];", "cs=Q"},
        {VCD(VAR("p", "P[4]") CLOCK_AND_DATA, "0p"), "<0=011|cs=P[4],", "cs=P[4]"},
        {VCD(VAR("p", "P[4]") PORT(""), ""), "its channels are P[4], P[2:0];", "cs=Q"},
        {VCD(VAR("p", "[4]") CLOCK_AND_DATA, ""), "its channels are [4], WR", "cs=Q"},
        {VCD("$var wire 2 p P $end " BUS, "b01 p"), "<0=01", "cs=P[1],wr=P[0]"},
        {VCD(VAR("p", "P") BUS, ""), "no channel 'P[0]' for cs", "cs=P[0]"},
        {VCD("$var wire 2 p D1 $end " BUS, ""), "no channel '1' for cs", "cs=1"},
        {VCD(SCOPE("a", SCOPE("b", VAR("p", "P")) VAR("q", "P") CLOCK_AND_DATA), "0q"),
         "<0=011|cs=P,wr=WR", "cs=P"},
        {VCD("$var real 64 r volts $end ", ""), "file: it has no digital channels"},
        {"t[ns],A\n0,0\n", "its channels are A;"},
        {"t[ns],A,B\n0,0,1\n", "too few channels|record all three"},
        {"t[ns],A,B,C\n0,0,1,1\n", "C; say which is which", "cs=Q"},
        {"t[ns],A,B,C,V,W\n0,0,1,3.3,2,2\n", "file:2: '3.3' is not a level of C, and without that"},
    };
    EXPECT_READINGS(readings);
}

Test(choosing, names_settle_only_what_is_clear)
{
    static const struct reading readings[] = {
        {VCD(SCOPE("a", BUS), ""), "> cs=CS,wr=WR,data=DATA;"},
        {VCD(SCOPE("a", BUS SCOPE("b", VAR("i", "irq"))), ""), "cs=a.CS,|irq=a.b.irq;"},
        {VCD(SCOPE("a", BUS) SCOPE("b", VAR("i", "irq")), ""), "data=DATA;"},
        {VCD(SCOPE("a", VAR("c", "CS")) SCOPE("b", CLOCK_AND_DATA), ""), "cs=a.CS,wr=b.WR"},
        {VCD(SCOPE("a", BUS VAR("i", "irq") VAR("j", "irq")), ""), "data=a.DATA;"},
        {VCD(SCOPE("a", BUS VAR("i", "bz") VAR("j", "bz_n")), ""), "data=DATA,bz=bz;"},
        {VCD(SCOPE("a", BUS VAR("c", "CS")), ""), "> cs=CS,"},
        {VCD(SCOPE("a", VAR("s", "SS") BUS), ""), "> cs=a.CS,"},
        {VCD(SCOPE("a", VAR("s", "SS") SCOPE("b", BUS)), ""), "cs=a.b.CS,"},
        {VCD(BUS VAR("c", "rd"), ""), "wr=WR,data=DATA;"},
        {VCD(BUS VAR("e", "CS"), ""), "undecided"},
        {VCD(VAR("s", "SS") VAR("t", "SS") VAR("t", "SS") VAR("t", "CS") CLOCK_AND_DATA, "0t"),
         "<0=011"},
        {VCD(VAR("c", "CS[0]") CLOCK_AND_DATA, ""), "cs=CS,"},
        {VCD(VAR("c", "CS[1]") CLOCK_AND_DATA, ""), "undecided"},
        {VCD("$var wire 2 c CS [0:1] $end " CLOCK_AND_DATA, ""), "undecided"},
        {VCD("$var parameter 1 e CS $end $var string 1 f CS $end $var real 1 g CS $end " BUS, ""),
         "cs=CS,"},
        {VCD(VAR("a", "A") VAR("b", "B") VAR("b", "C"), ""), "record all three"},
        {VCD(VAR("a", "A") VAR("a", "B") VAR("b", "C"), ""), "record all three"},
        {VCD("$var wire 16 p P $end ", ""), "undecided"},
        {VCD("$var wire 17 p P $end ", ""), "too few channels"},
        {VCD(VAR("a", "A") VAR("a", "B") VAR("a", "C"), ""), "too few channels|record all three"},
        {"t[ns],CS,CS,CS,CS,CS,CS,WR,DATA\n0,1,1,1,1,1,1,1,1\n", "undecided"},
        {"t[ns],CS,CS,CS,CS,CS,LCD_CS,WR,DATA\n0,1,1,1,1,1,0,1,1\n", "<0=011|cs=LCD_CS,"},
    };
    EXPECT_READINGS(readings);
}

Test(choosing, a_long_list_of_channels_is_cut_and_a_long_path_keeps_its_end)
{
    char file[8192] = "$timescale 1 ns $end ";
    for (int i = 0; i < 100; i++)
        ht1621_append(file, sizeof file, VAR("i%d", "net_%02d"), i, i);
    ht1621_append(file, sizeof file, SCOPE("%0200d", SCOPE("%0120d", SCOPE("dut", BUS))), 1, 2);
    char pins[160];
    snprintf(pins, sizeof pins, "cs=%0120d.dut.CS", 2);
    ht1621_append(file, sizeof file, "$enddefinitions $end #0 0c 0i99");
    const struct reading readings[] = {
        {file, "net_00, net_01|, net_30 and 72 more; say which", "cs=Q"},
        {file, "<0=011", pins},
        {file, "<0=1101", "rd=net_99,cs=net_00,wr=net_01,data=net_02"},
    };
    EXPECT_READINGS(readings);
}

#define TOOK "going by the traffic, took --pins cs=D0,wr=D1,data=D3\n"
#define WITH_RD "took --pins cs=D0,wr=D1,rd=D2,data=D3\n"
#define REFUSED "neither the names nor the traffic"
#define UNNAMED .unnamed = true
#define PADDED "*[,100,000000010,0000,] "
#define EXACT "*#01 "
#define BAD "*[,011,000000010,] "

/* Noise passes for one frame in four, so few frames convince only if each has just the right
 * length.
 */
Test(choosing, the_traffic_decides_if_enough_frames_are_valid)
{
    static const struct playing playings[] = {
        {"#01", TOOK "|frames 1;", UNNAMED},
        {"[ 100 2*000000010 ]", TOOK, UNNAMED},
        {"[ 101 000000 0000 ]", TOOK, UNNAMED},
        {"[ 101 000000 2*0000 ]", TOOK, UNNAMED},
        {"[ 110 000000 ]", TOOK, UNNAMED},
        {"[ 101 0000000 0000 ]", TOOK, {HT1621_PART_HT1623}, UNNAMED},
        {"[ 10 ] #01 [ ] 111", TOOK, UNNAMED},
        {"[ 100 ] #01", REFUSED, UNNAMED},
        {"[ 101 000000 ]", REFUSED, UNNAMED},
        {"[ 101 000000 00000 ]", REFUSED, UNNAMED},
        {"[ 110 0000000 ]", REFUSED, UNNAMED},
        {"[ 111 000000 ]", REFUSED, UNNAMED},
        {"[ 111 000000 0000 ]", REFUSED, UNNAMED},
        {"[ 110 000000 000 ]", REFUSED, UNNAMED},
        {"[ 101 000000 000 ]", REFUSED, UNNAMED},
        {"[ 000 000000 001 ]", REFUSED, UNNAMED},
        {"3" PADDED, REFUSED, UNNAMED},
        {"4" PADDED, TOOK, UNNAMED},
        {"4*[,100,00000001,]", TOOK, UNNAMED},
        {"4*[,100,0000001,]", REFUSED, UNNAMED},
        {"4*[,101,000000,00000,]", TOOK, UNNAMED},
        {"4*[,110,0000000,]", TOOK, UNNAMED},
        {"4*[,110,00000,]", REFUSED, UNNAMED},
        {"9" PADDED "1" BAD, TOOK, UNNAMED},
        {"8" PADDED "1" BAD, REFUSED, UNNAMED},
        {"3" EXACT "1" BAD, TOOK, UNNAMED},
        {"8" EXACT "3" BAD, REFUSED, UNNAMED},
        /* A clock is given up if under half of its first 256 frames are valid. */
        {"128" BAD "400" EXACT, TOOK "|frames 528;", UNNAMED},
        {"129" BAD "400" EXACT, REFUSED, UNNAMED},
        {"5000*p=0,+9,p=1,+9 #01", TOOK "|frames 1;", UNNAMED},
        {"#01", "took --pins cs=D0,wr=D1,data=D3",
         .header = "$var wire 16 a A $end $var wire 16 b B $end $var wire 12 c C", UNNAMED},
        {"#01", REFUSED, .header = "$var wire 16 a A $end $var wire 16 b B $end $var wire 13 c C",
         UNNAMED},
        /* Of channels with the same name, the traffic chooses; and only among them. */
        {"#01", "the traffic, took --pins cs=cs,wr=wr,rd=rd,data=data,irq=irq,bz=bz",
         .header = "$var wire 1 p CS"},
        {"#01 data=1 [ 101 000000 1000 ]", "data=data,|frames 2;",
         .header = "$var wire 1 a DAT $end $var wire 1 b DAT $end $var wire 1 c DAT"},
        {"#01", REFUSED,
         .header =
             "$var wire 1 a CS $end $var wire 1 b CS $end $var wire 1 c CS $end $var wire 1 e CS",
         UNNAMED},
        {"#01", "took --pins cs=D0,",
         .header = "$var wire 1 a CS $end $var wire 1 b CS $end $var wire 1 c CS $end $var wire 1 "
                   "e CS $end $var wire 1 f CS",
         UNNAMED},
        {"#01", "the likeliest names, took --pins cs=cs,", .header = "$var wire 1 a SS"},
        {"#01 +1ms irq=0 bz=1 +1ms", "!chip-mismatch", UNNAMED},
        {"#01 [ 101 000000 00x0 ]", TOOK "|unknown-level", UNNAMED},
        {"p=0 #01 p=1 2*#01", "cs=D0,wr=D1,data=D3 or --pins cs=D6,wr=D1,data=D3", UNNAMED},
        {"cs=0 2*p=0,+4us,100000000010,p=1,+4us cs=1", "cs=D6,wr=D1,data=D3\n", UNNAMED},
        {"#01 2*p=0,+4us,100000000010,p=1,+4us q=0 100000000010 q=1",
         "give --pins cs=D6,wr=D1,data=D3 or --pins cs=D0,", UNNAMED},
    };
    EXPECT_PLAYINGS(playings);
}

Test(choosing, rd_is_the_one_channel_that_pulses_only_after_an_address)
{
#define PULSES(count) " " #count "*p=0,+8us,p=1,+8us "
    static const struct playing playings[] = {
        {"[ 110 000000 rzzzz ]", WITH_RD, UNNAMED},
        {"#01 [ 101 000000 r1010 0000 ] #01", WITH_RD, UNNAMED},
        {"[ 1 rz 10 000000 rzzzz ] rz", WITH_RD, UNNAMED},
        {"[ 110 000000 rzzz ]", TOOK, UNNAMED},
        {"[ 110 00000 rz 0 rzzzz ]", TOOK, UNNAMED},
        {"[ 110 rz 000000 rzzzz ]", TOOK, UNNAMED},
        {"[ 100 00000001 rzzzz 0 ]", TOOK, UNNAMED},
        {"[ 110 000000 rzzzz ] rd=0 #01", TOOK, UNNAMED},
        {"rd=0 [ 11 0 rd=1 000000 rzzzz ]", WITH_RD, UNNAMED},
        {"[ 110 000000 rzzzz" PULSES(4) "]", TOOK, UNNAMED},
        {"[ 110 000000 rzzzz" PULSES(3) "]", WITH_RD, UNNAMED},
        {"[ 110 000000 4*p=0,rd=0,+8us,p=1,rd=1,+8us ]", WITH_RD, UNNAMED},
    };
    EXPECT_PLAYINGS(playings);
}
