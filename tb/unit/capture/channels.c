/* Finding CS, WR and DATA: by name, by --pins and by the traffic. */
#include "capture/names.h"
#include "recording.h"

#define NAMED(names) "sed '1s|.*|Time [s]," names "|'"
/* Adds columns by an awk expression. */
#define WITH(names, levels)                                                                        \
    "awk -F, 'NR == 1 { print \"Time [s]," names "\" } NR > 1 { print $0 \",\" " levels " }'"
#define NESTED(variables) "sed '6s/^/$scope module dut $end " variables " $upscope $end /'"

Test(channels, usual_spellings_are_known)
{
    static const char *const spellings[PIN_ROLES + 1][12] = {
        [ROLE_CS] = {"CS", "/CS", "nCS", "cs_n", "LCD_CS", "SS", "CS#", "CSB", "lcdcs", "D0 (CS)",
                     "cs_ni"},
        [ROLE_WR] = {"WR", "~WR", "CLK", "SCK", "SCLK", "ht1621_wr_n", "WRn", "Clock"},
        [ROLE_RD] = {"RD", "/RD", "rd_ni", "LCD RD"},
        [ROLE_DATA] = {"DATA", "DAT", "MOSI", "data_io", "SPI: MOSI", "SDA"},
        [ROLE_IRQ] = {"IRQ", "irq_no", "/IRQ"},
        [ROLE_BZ] = {"BZ", "bz_o"},
        [PIN_ROLES] = {"D0", "Channel 1", "MISO", "data_oe", "uart_irq", "fifo_rd", "address",
                       "DC"},
    };
    for (int role = 0; role <= PIN_ROLES; role++) {
        for (const char *const *name = spellings[role]; *name; name++) {
            struct meaning meaning = name_meaning(*name);
            cr_expect_eq(meaning.rank ? (int)meaning.role : PIN_ROLES, role, "%s", *name);
        }
    }
}

Test(channels, are_found_by_name_by_option_or_by_traffic)
{
    static const struct variation found[] = {
        {NAMED("SS,SCK,MOSI")},
        {WITH("LCD_CS,WR,DATA,CS,CLK", "1 \",\" NR % 2"), "took --pins cs=LCD_CS,wr=WR,data=DATA"},
        {NAMED("DATA,CS,WR"), NULL, "--pins cs=DATA,wr=CS,data=WR"},
        {NAMED("Channel 0,Channel 1,Channel 11"), NULL,
         "--pins 'cs=channel 0,wr=1,data=Channel_11'"},
        {NAMED("D5,D3,D1"), "going by the traffic, took --pins cs=D5,wr=D3,data=D1"},
        {NAMED("A,CLK,B"), "took --pins cs=A,wr=CLK,data=B"},
        {NAMED("A,B,C"), "took --pins cs=A,wr=B,data=C", "--pins wr=B"},
        {WITH("A,B,C,D,E,F,G", "1 \",\" NR % 2 \",\" int(rand() * 2) \",\" $3"),
         "cs=A,wr=B,data=C\n"},
        {WITH("CS2,WR,DATA,CS1", "1"), "took --pins cs=CS2,wr=WR,data=DATA"},
    };
    write_usual_csv("clean.csv", (struct pacing){0});
    EXPECT_READ("clean.csv", found);
}

Test(channels, doubt_is_refused_with_what_to_type)
{
    static const struct variation refused[] = {
        {NAMED("A,B,C") " | head -n 9", "its channels are A, B, C; say which is which with --pins"},
        {NAMED("A,B,C") " | sed '2,$s/.$/0/'", "neither the names nor the traffic"},
        {WITH("A,B,C,D", "(NR < 60 ? $2 : 1)"),
         "--pins cs=A,wr=B,data=C or --pins cs=D,wr=B,data=C"},
        {"cut -d, -f1-3", "too few channels"},
        {"cat", "no channel 'D7' for rd; its channels are CS, WR, DATA", "--pins rd=D7"},
        {"cat", "cs and wr are both the channel CS", "--pins cs=CS,wr=CS"},
    };
    write_usual_csv("clean.csv", (struct pacing){0});
    EXPECT_REFUSED("clean.csv", refused);
}

Test(channels, scopes_tell_equal_names_apart)
{
    static const struct variation found[] = {
        {NESTED("$var wire 1 e CS $end"), "took --pins cs=top.CS,wr=top.WR"},
        {NESTED("$var wire 1 e CS $end"), NULL, "--pins cs=CS"},
        {NESTED("$var wire 1 c CS $end") " | sed '3s/ c / e /'", NULL, "--pins cs=dut.CS"},
        {"sed '1s/$/ $scope module uart $end $var wire 1 i irq $end $upscope $end/; 9s/$/ 0i/'"},
        {"sed '3s/$/ $var wire 8 e data [7:0] $end/'"},
    };
    static const struct variation refused[] = {
        {"sed '1s/$/ $scope module other $end $var wire 1 e CS $end $upscope $end/'",
         "cs=CS could be other.CS or top.CS", "--pins cs=CS"},
    };
    write_usual_vcd("clean.vcd", (struct pacing){0});
    EXPECT_READ("clean.vcd", found);
    EXPECT_REFUSED("clean.vcd", refused);
}

Test(channels, the_example_shows_its_number)
{
    struct outcome run =
        shell("ht1621sim run $SOURCE/docs/examples/meter.csv --glass pdc-6x1 --strict");
    expect_status(run, 0);
    expect_contains(run.out, "123.456");
    expect_contains(run.err, "took --pins cs=Channel_2,wr=Channel_1,data=Channel_0");
}
