/* VCD captures from analysers and simulators. */
#include "recording.h"

/* As simavr writes a port: one vector, unknown until firmware first writes it. */
#define AS_PORT(range)                                                                             \
    "awk 'BEGIN { print \"$timescale 10ns $end $scope module logic $end $var wire 8 ! "            \
    "PORTB " range                                                                                 \
    " $end $upscope $end $enddefinitions $end\\n$dumpvars\\nbxxxxxxxx !\\n$end\" } "               \
    "function put() { if (t) print \"#\" t / 10 \"\\nb\" v[\"d\"] v[\"w\"] v[\"c\"] \"00 !\" } "   \
    "/^#/ { put(); t = substr($0, 2) + 0 } /^[01]/ { v[substr($0, 2)] = substr($0, 1, 1) } "       \
    "END { put() }'"

Test(vcd, every_dialect_gives_the_same_result)
{
    static const struct variation same[] = {
        {"tr '\\n' ' '"},
        {"tr ' ' '\\n'"},
        {"tr ' ' '\\t' | sed 's/^/  /; s/$/\\r/'"},
        {"tr '\\n' '\\r'"},
        {"iconv -t UTF-16"},
        {"head -c -1"},
        {"echo 'META samplerate: 1000000'; cat"},
        {"printf '$comment Ger\\344t $var #5 $end\\n'; sed '20s/$/ $comment 0c $end/'"},
        {"sed 's/1 ns/1us/; s/^\\(#.*\\)000$/\\1/'"},
        {"sed 's/1 ns/100 fs/; s/^#.*/&0000/'"},
        {"sed 's/^#.*/&.0/'"},
        {"sed 's/ c CS/ # CS/; s/ w WR/ $ WR/; s/ d DATA/ 1 DATA/; s/^\\(.\\)c$/\\1#/; "
         "s/^\\(.\\)w$/\\1$/; s/^\\(.\\)d$/\\11/'"},
        {"sed 's/ \\([cwd]\\) / \\1-long-\\1 /; s/^\\(.\\)\\([cwd]\\)$/\\1\\2-long-\\2/'"},
        {"sed 's/^\\([01]\\)\\(.\\)$/b\\1 \\2/'"},
        {"sed 's/^1d$/zd/; s/^1w$/Hw/'"},
        {"sed '9,11s/^1/x/; 9s/^/$dumpvars /; 11s/$/ $end/'"},
        {"sed '2s/$/ $var real 64 r volts $end $var wire 40 v bus $end $var string 1 s state "
         "$end/; "
         "20s/$/ r1.5e-3 r bx01z v sidle s/'"},
        {"sed '6s/^/$scope module dut $end $var wire 1 c cs_ni $end $upscope $end /'"},
        {"head -n 2 clean.vcd; seq 50000 | sed 's/.*/$var wire 1 n& net& $end/'; tail -n +3"},
        {AS_PORT(""), NULL, "--pins 'cs=PORTB[2],wr=PORTB[3],data=logic.PORTB[4]'"},
        {AS_PORT("[0:7]"), NULL, "--pins 'cs=PORTB[5],wr=PORTB[4],data=PORTB[3]'"},
        {AS_PORT("[7:0]"), "--pins cs=PORTB[2],wr=PORTB[3],data=PORTB[4]"},
        {"head -n -2", "it ends within frame 5"},
    };
    write_usual_vcd("clean.vcd", (struct pacing){0});
    EXPECT_READ("clean.vcd", same);
}

Test(vcd, a_cut_or_damaged_file_is_refused_with_its_line)
{
    static const struct variation refused[] = {
        {"head -n 4", "file:4: the header has no $enddefinitions"},
        {"head -n 4 | head -c -6", "file:4: $var has no $end"},
        {"head -n 7", "file:7: there is nothing after the header"},
        {"head -n 10 | sed '9s/^/$dumpvars /'", "file:10: $dumpvars has no $end"},
        {"head -n 14 | head -c -3", "file:14: time runs backwards"},
        {"head -n 15 | head -c -2", "file:15: a value has no identifier"},
        {"head -n 15; echo b01", "file:16: a value has no identifier"},
        {"sed 's/$/\\r/; 15s/w/q/'", "file:15: no $var declares the identifier 'q'"},
        {"sed '15s/0/2/' | tr '\\n' '\\r'", "file:15: '2w' is neither a time nor a change"},
        {"sed '15s/.*/b2 w/'", "file:15: '2' is not a level"},
        {"sed '15s/.*/r3.3 w/'", "file:15: 'r3.3' is not a level"},
        {"sed '14s/#/#-/'", "file:14: '#-1004000' is not a time"},
        {"sed '14s/$/00000000000000/'", "file:14: the time #100400000000000000000 is too large"},
        {"head -n 15; head -c 99 /dev/zero", "file:16: there is a zero byte"},
        {"cat - clean.vcd", "'$timescale' does not belong among the changes"},
        {"sed 1d", "the header has no $timescale"},
        {"sed '1s/ns/weeks/'", "file:1: '1 weeks' is not a timescale"},
        {"sed '3s/ $end//'", "file:3: a $var needs"},
        {"yes '$scope module m $end' | head -n 2000", "file:1001: scopes are nested"},
        {"head -n 15; head -c 70000 /dev/zero | tr '\\0' 1", "file:16: a word is longer"},
        {AS_PORT(""), "cs=PORTB is not one bit of the vector logic.PORTB[7:0]", "--pins cs=PORTB"},
        {AS_PORT(""), "cs=PORTB[8] is not one bit", "--pins 'cs=PORTB[8]'"},
    };
    write_usual_vcd("clean.vcd", (struct pacing){0});
    EXPECT_REFUSED("clean.vcd", refused);
}

/* Times that are all whole microseconds may be rounded, unless a simulator wrote them. */
Test(vcd, a_simulator_is_exact_and_an_analyser_is_not)
{
    write_usual_vcd("a.vcd", (struct pacing){.half_period_ns = 3000});
    expect_lacks(shell("ht1621sim run a.vcd --json").out, "wr-too-fast");
    const char *const command = "(echo '%s $end'; cat a.vcd) | ht1621sim run - --json";
    expect_contains(shell(command, "$version Icarus Verilog").out, "\"worst_ns\": 3000");
    expect_contains(shell(command, "$comment 3/3 channels at 4 MHz").out, "\"worst_ns\": 3000");
    /* One pulse may have been 3.49 us, but two were under 6.5 us. */
    expect_contains(shell(command, "$comment 3/3 channels at 2 MHz").out, "\"worst_ns\": 6000");
    expect_lacks(shell(command, "$comment 3/3 channels at 1 MHz").out, "wr-too-fast");
}

Test(vcd, a_frame_that_began_before_the_capture_is_skipped)
{
    write_usual_vcd("a.vcd", (struct pacing){0});
    struct outcome run = shell("sed '9s/1c/0c/' a.vcd | ht1621sim run - --json");
    expect_contains(run.out, "\"frames\": 4");
    expect_contains(run.out, "starts-mid-frame");
}

Test(vcd, a_pulse_of_no_width_still_clocks)
{
    write_usual_vcd("a.vcd", (struct pacing){0});
    struct outcome run = shell("sed 's/^0w$//; 12,$s/^1w$/0w 1w/' a.vcd | ht1621sim run - --json");
    expect_contains(run.out, USUAL_RESULT);
}

Test(vcd, words_may_be_split_anywhere_between_reads)
{
    write_usual_vcd("a.vcd", (struct pacing){0});
    const char *expected = shell("ht1621sim run a.vcd --json").out;
    for (int size = 65536 - 200; size < 65536 - 140; size += 3) {
        struct outcome run = shell("(head -n 1 a.vcd; printf '%%%ds' ''; tail -n +2 a.vcd) | "
                                   "sed 's/$/\\r/' >b.vcd; ht1621sim run b.vcd --json",
                                   size);
        cr_expect_str_eq(run.out, expected);
    }
}

/* The writer holds the pipe open until it has seen the last frame in the log. */
Test(vcd, a_pipe_is_played_without_waiting_for_more)
{
    write_usual_vcd("named", (struct pacing){0});
    write_usual_csv("table", (struct pacing){0});
    shell("echo '#3000000' >>named; sed '1s/.*/Time [s],A,B,C/' table >unnamed");
    static const char *const files[] = {"named", "table", "unnamed"};
    for (size_t i = 0; i < HT1621_COUNT(files); i++) {
        struct outcome run = shell(": >log; (cat %s; for i in $(seq 600); do grep -q f5c760 log && "
                                   "echo seen >&2 && break; sleep 0.05; done) | "
                                   "ht1621sim run - --live --log >log",
                                   files[i]);
        expect_status(run, 0);
        expect_contains(run.err, "seen");
    }
}
