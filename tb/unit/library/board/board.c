#include "fixture.h"

struct heard {
    unsigned count;
    uint64_t last_ns;
    char order[256];
};

static void hear(void *context, const struct ht1621_event *event)
{
    struct heard *heard = context;
    heard->count++;
    heard->last_ns = event->time_ns;
    ht1621_append(heard->order, sizeof heard->order, "%x/%x ", event->kind, event->pin);
}

Test(board, a_listener_hears_every_change_that_it_asks_for_until_it_leaves)
{
    START(.warm = true);
    struct heard lcd = {0};
    struct heard tone = {0};
    cr_assert(ht1621_board_listen(board, HT1621_EVENT_LCD, hear, &lcd));
    cr_assert(ht1621_board_listen(board, HT1621_EVENT_TONE, hear, &tone));
    pass_time(HT1621_S + 5);
    cr_expect(lcd.count == 500 && lcd.last_ns == HT1621_S && tone.count == 0);

    ht1621_board_listen(board, 0, hear, &lcd);
    board_play(board, "[100 00001001 0");
    cr_expect_eq(tone.count, 1, "/BZ rises with the command");
    pass_time(HT1621_S);
    cr_expect(lcd.count == 500 && tone.count == 8001);
}

Test(board, an_edge_comes_before_what_it_causes)
{
    START();
    struct heard heard = {0};
    board_play(board, "[100 00000001 0 00000011");
    set_then_wait(HT1621_PIN_WR, false, 8000);
    ht1621_board_listen(board, ~(unsigned)HT1621_EVENT_FINDING, hear, &heard);
    ht1621_board_set_pins(board, HT1621_BUS_PINS);
    cr_expect_str_eq(heard.order, "400/8 400/2 8/0 80/0 400/1 40/0 ");
}

Test(board, typical_currents)
{
    static const struct {
        enum ht1621_part_id part;
        uint32_t vdd_mv;
        double standby, rc, crystal, external;
    } rows[] = {
        {HT1621_PART_HT1621, 3000, 0.1, 150, 60, 100},
        {HT1621_PART_HT1621, 5000, 0.3, 300, 120, 200},
        {HT1621_PART_GN1621, 3000, 0.1, 150, 60, 100},
        {HT1621_PART_TM1621, 5000, 0.3, 300, 120, 200},
        {HT1621_PART_GN1621_256, 3000, 0.1, 170, 60, 70},
        {HT1621_PART_GN1621_256, 5000, 0.3, 220, 100, 140},
    };
    for (size_t i = 0; i < HT1621_COUNT(rows); i++) {
        START(.part = rows[i].part, .vdd_mv = rows[i].vdd_mv, .osci = HT1621_OSCI_CRYSTAL);
        cr_expect_eq(ht1621_board_current_ua(board), rows[i].standby);
        board_commands(board, CODES(SYS_EN, LCD_ON));
        cr_expect_eq(ht1621_board_current_ua(board), rows[i].rc);
        board_commands(board, CODES(XTAL));
        cr_expect_eq(ht1621_board_current_ua(board), rows[i].crystal);

        START(.part = rows[i].part, .vdd_mv = rows[i].vdd_mv, .osci = HT1621_OSCI_CLOCK);
        board_commands(board, CODES(EXT, SYS_DIS));
        cr_expect_eq(ht1621_board_current_ua(board), rows[i].external);
    }
    START(.part = HT1621_PART_HT1622, .vdd_mv = 5000, .warm = true);
    cr_expect_eq(ht1621_board_current_ua(board), 135);
    board_commands(board, CODES(LCD_OFF));
    cr_expect_eq(ht1621_board_current_ua(board), 20);
    board_commands(board, CODES(SYS_DIS));
    cr_expect_eq(ht1621_board_current_ua(board), 2);
}

Test(board, the_average_weighs_each_current_by_its_time)
{
    START(.warm = true);
    cr_expect_eq(ht1621_board_average_current_ua(board), 150);
    pass_time(HT1621_S);
    ht1621_board_power_cycle(board);
    pass_time(3 * HT1621_S);
    cr_expect_float_eq(ht1621_board_average_current_ua(board), (150 + 3 * 0.1) / 4, 1e-9);
}

Test(board, findings_are_ordered_and_fail_by_severity_unless_allowed)
{
    START();
    board_play(board, "[1] [100 00110000 0] [111] [111]");
    expect_found("bad-id, unknown-command, stray-clocks");
    const struct ht1621_finding *finding = ht1621_board_finding(board, HT1621_FINDING_BAD_ID);
    cr_expect(finding->count == 2 && finding->frame == 2 && ht1621_board_frame_count(board) == 3);
    cr_expect_not(ht1621_board_passed(board, false));
    ht1621_board_allow(board, HT1621_FINDING_BAD_ID);
    cr_expect(ht1621_board_passed(board, false) && !ht1621_board_passed(board, true));
    ht1621_board_allow(board, HT1621_FINDING_UNKNOWN_COMMAND);
    cr_expect(ht1621_board_passed(board, true));
}

Test(board, it_reads_its_ram_and_its_glass)
{
    char text[HT1621_TEXT_SIZE];
    START(.warm = true);
    board_write(board, 0, "afad7cf5c760");
    cr_expect_str_eq(ht1621_board_ram(board, text), "afad7cf5c760????????????????????");
    cr_expect(!ht1621_board_text(board, NULL, text) && ht1621_board_icon(board, "battery1") == -1);

    struct ht1621_error error;
    cr_assert(ht1621_board_load_glass(board, "pdc-6x1", NULL));
    cr_expect_not(ht1621_board_load_glass(board, "dm8ba10", &error), "it needs 8 commons");
    cr_expect_str_eq(ht1621_board_text(board, "main", text), "123.456");
    cr_expect(ht1621_board_icon(board, "battery1") == 1 &&
              ht1621_board_icon(board, "battery2") == 0);
    cr_expect(!ht1621_board_text(board, "top", text) && !ht1621_board_shows(board, "top", ""));
}

Test(board, a_bad_configuration_gives_its_reason)
{
    struct ht1621_error error;
    cr_expect_null(
        ht1621_board_create(&(struct ht1621_config){.package = HT1621_PACKAGE_SOP16}, &error));
    expect_contains(error.message, "package");
}
