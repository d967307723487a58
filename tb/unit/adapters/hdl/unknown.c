/* X, silence and the access time under Icarus, and the same from the bench's VCD. */
#include "library/support/text.h"
#include "support/shell.h"

static const char bench[] =
    "`timescale 1ns/1ps\n"
    "module tb;\n"
    "  reg cs, wr, rd, out, oe = 1; reg [3:0] got; integer i;\n"
    "  wire data = oe ? out : 1'bz;\n"
    "  wire a = cs, b = wr, c = data;\n"
    "  ht1621_model lcd(.cs_n(cs), .wr_n(wr), .rd_n(rd), .data(data));\n"
    "  ht1621_model resting(.cs_n(1'b1), .wr_n(1'b1), .rd_n(1'b1));\n"
    "  task send(input [31:0] bits, input integer count);\n"
    "    for (i = count - 1; i >= 0; i = i - 1)\n"
    "      begin wr = 0; out = bits[i]; #4000 wr = 1; #4000; end\n"
    "  endtask\n"
    "  task start; begin cs = 0; #4000; end endtask\n"
    "  task stop; begin cs = 1; #4000 oe = 1; end endtask\n"
    "  task frame(input [31:0] bits, input integer count);\n"
    "    begin start; send(bits, count); stop; end endtask\n"
    "  task read(input integer delay); begin start; send(9'b110_000000, 9); oe = 0;\n"
    "    for (i = 0; i < 4; i = i + 1)\n"
    "      begin rd = 0; #delay got[i] = data; #4000 rd = 1; #8000; end\n"
    "    stop; $display(\"got %%b\", got); end endtask\n"
    "  initial begin $dumpfile(\"bus.vcd\"); $dumpvars(1, %s);\n"
    "    #5000 {cs, wr, rd} = 7; #5000 %s #1000 $finish; end\n"
    "endmodule\n";

#define NAMED "cs, wr, rd, data"
#define GOOD "frame(12'b100_00000001_0, 12); frame(13'b101_000000_0101, 13); "

static struct outcome simulate(const char *dumped, const char *stimulus, const char *settings)
{
    char text[4096];
    snprintf(text, sizeof text, bench, dumped, stimulus);
    write_file("tb.v", text);
    return shell("iverilog -o tb tb.v \"$SOURCE/sim/adapters/hdl/ht1621_model_vpi.v\" && "
                 "vvp -M \"$BINARY/lib\" -m ht1621 tb '+ht1621=%s'",
                 settings);
}

static void expect_both(const char *dumped, const char *stimulus, const char *message)
{
    struct outcome live = simulate(dumped, stimulus, "");
    struct outcome replay = shell("ht1621sim run bus.vcd --json");
    const char *wanted = message ? message : "";
    cr_expect(live.status == !!message && strstr(live.out, wanted), "%s\n%s%s", stimulus, live.out,
              live.err);
    cr_expect(replay.status == !!message && strstr(replay.out, wanted), "%s\n%s%s", stimulus,
              replay.out, replay.err);
}

Test(unknown, an_x_that_the_chip_takes_is_an_error)
{
    static const char *const cases[][2] = {
        {GOOD "frame(13'b101_000011_0xx1, 13);",
         "in frame 3, DATA was X for 2 bits of the nibble for address 3"},
        {GOOD "frame(13'b101_0000x1_0001, 13);", "1 bit of the address"},
        {GOOD "frame(12'b10x_00000001_0, 12);", "1 bit of the ID"},
        {"frame(12'bx, 12);", "3 bits of the ID"},
        {GOOD "frame(12'b100_0010100x_0, 12);", "1 bit of a command"},
        {GOOD "start; send(4, 3); wr = 1'bx; #10 wr = 1; #4000 send(2, 9); stop;", "WR was X"},
        {GOOD "start; send(4, 3); cs = 1'bx; #10 cs = 0; #4000 send(2, 9); stop;", "CS was X"},
        {GOOD "start; send(1, 1); rd = 1'bx; #10 rd = 1; #4000 send(2, 11); stop;", "RD was X"},
        {GOOD "rd = 1'bx; #10 frame(13'b101_000000_0101, 13);", "RD was X"},
        {"start; wr = 1'bx; #9000 wr = 1; #4000 stop; " GOOD, "WR was X"},
        {GOOD "cs = 1'bx; #4000 send(12'b100_00000001_0, 12); stop;", "while CS was X"},
    };
    for (size_t i = 0; i < HT1621_COUNT(cases); i++)
        expect_both(NAMED, cases[i][0], cases[i][1]);
    expect_both("a, b, c", cases[0][0], cases[0][1]);
}

Test(unknown, an_x_that_the_chip_does_not_take_is_none)
{
    static const char *const cases[] = {
        GOOD,
        "frame(12'bx00_00000001_0, 12);",
        GOOD "frame(12'b100_001010x1_x, 12); frame(12'b100_010xxxxx_x, 12);",
        GOOD "frame(16'b101_000000_0101_xxx, 16);",
        GOOD "out = 1'bx; wr = 1'bx; #4000 wr = 1; #4000 " GOOD,
        GOOD "rd = 1'bx; #10 frame(12'b100_00000001_0, 12);",
        GOOD "start; send(4, 3); wr = 1'bx; #0 wr = 1; #4000 send(2, 9); stop;",
        GOOD "start; send(4, 3); cs = 1; cs <= 0; #4000 send(2, 9); stop;",
        "cs = 0; wr = 0; #100 {cs, wr} = 2'bxx; #4000 {cs, wr} = 3; #4000 " GOOD,
    };
    for (size_t i = 0; i < HT1621_COUNT(cases); i++)
        expect_both(NAMED, cases[i], NULL);
}

Test(unknown, a_silent_bench_fails)
{
    expect_both(NAMED, "frame(1, 2);", "WR never rose three times");
    expect_both(NAMED, "send(1, 12);", "WR moved, but CS never fell");
}

/* The TM1621's datasheet gives 2 us at 3 V; the HT1621's gives no such time. */
Test(unknown, data_is_x_for_the_access_time)
{
    struct outcome outcome = simulate(NAMED, GOOD "read(1999); read(2001);", "chip tm1621");
    expect_status(outcome, 0);
    expect_contains(outcome.out, "got xxxx\ngot 1010\n");
    expect_status(shell("ht1621sim run bus.vcd --chip tm1621"), 0);
    simulate(NAMED,
             GOOD "start; send(9'b110_000000, 9); oe = 0; repeat (8) #1000 rd = !rd; #4000 stop;",
             "chip tm1621");
    expect_lacks(shell("ht1621sim run bus.vcd --chip tm1621").out, "chip-mismatch");
    expect_contains(simulate(NAMED, GOOD "read(1);", "").out, "got 1010\n");
}
