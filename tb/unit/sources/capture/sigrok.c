/* What sigrok-cli really writes, and archives that are something else. */
#include <zip.h>

#include "recording.h"

static void write_session(void)
{
    write_usual_vcd("ns.vcd", (struct pacing){.half_period_ns = 2000});
    expect_status(shell("(cat ns.vcd; echo '#2000000') | sed 's/1 ns/1 us/; s/^\\(#.*\\)000$/\\1/' "
                        ">us.vcd && sigrok-cli -i us.vcd -o a.sr"),
                  0);
}

Test(sigrok, each_export_gives_the_result_of_the_session)
{
    static const char *const exports[] = {
        "cat a.sr",
        "sigrok-cli -i a.sr -O vcd",
        "sigrok-cli -i us.vcd -O vcd",
        "sigrok-cli -i a.sr -O csv",
        "sigrok-cli -i a.sr -O csv:label=channel",
        "sigrok-cli -i a.sr -O csv:time=true",
        "sigrok-cli -i a.sr -O csv:time=true:dedup=true:label=channel",
    };
    write_session();
    const char *const without_end = "--json | sed 's/\"time_ns\": [0-9]*//'";
    const char *expected = shell("ht1621sim run a.sr %s", without_end).out;
    expect_contains(expected, USUAL_RESULT);
    expect_contains(expected, "\"first_ns\": 1004000");
    for (size_t i = 0; i < HT1621_COUNT(exports); i++)
        cr_expect_str_eq(shell("%s | ht1621sim run - %s", exports[i], without_end).out, expected,
                         "%s", exports[i]);
}

Test(sigrok, a_cut_or_damaged_session_is_refused)
{
    static const struct variation refused[] = {
        {"head -c 300", "file: the archive is cut or damaged (its end is missing)"},
        {"head -c -30", "file: the archive is cut or damaged"},
        {"at=$(grep -abo logic-1-1 a.sr | head -n 1 | cut -d: -f1); head -c $((at + 40)) a.sr; "
         "printf oops; tail -c +$((at + 45)) a.sr",
         "file: the archive is cut or damaged"},
        {"LC_ALL=C sed s/logic-1-1/logic-1-2/g", "its part logic-1-1 cannot be read"},
    };
    write_session();
    EXPECT_REFUSED("a.sr", refused);
}

struct member {
    const char *name, *bytes;
    size_t size; /* 0 for text */
};

static struct outcome run_archive(const struct member *members)
{
    enter_scratch_folder();
    zip_t *archive = zip_open("a.zip", ZIP_CREATE | ZIP_TRUNCATE, NULL);
    cr_assert(archive);
    for (; members->name; members++) {
        size_t size = members->size ? members->size : strlen(members->bytes);
        zip_file_add(archive, members->name, zip_source_buffer(archive, members->bytes, size, 0),
                     0);
    }
    cr_assert_eq(zip_close(archive), 0);
    return shell("ht1621sim run a.zip --json");
}

#define METADATA(unit)                                                                             \
    {                                                                                              \
        "metadata", "[device 1]\ncapturefile = logic-1\nsamplerate = 100 kHz\nunitsize = " unit    \
                    "\nprobe9 = CS\nprobe10 = WR\nprobe17 = DATA\n"                                \
    }

/* The ID 100, in samples of three bytes. The first chunk ends within one. */
Test(sigrok, wide_samples_may_span_chunks)
{
    static const char samples[] =
        "\0\3\1\0\2\1\7\2\1\0\0\1\0\2\1\0\0\0\0\0\0\0\2\0\0\0\0\0\2\0\0\3\0";
    const size_t size = sizeof samples - 1;
    const struct member in_two[] = {
        METADATA("3"), {"logic-1-2", samples + 13, size - 13}, {"logic-1-1", samples, 13}, {0}};
    const struct member in_one[] = {{"logic-1", samples, size}, METADATA("3"), {0}};
    struct outcome run = run_archive(in_two);
    expect_contains(run.out, "\"time_ns\": 110000, \"frames\": 1");
    expect_contains(run.out, "0 of a command's 9 bits");
    cr_expect_str_eq(run_archive(in_one).out, run.out);
}

/* The ID 111 on the last three channels, after a silence longer than the reader's buffer. */
Test(sigrok, the_widest_and_the_narrowest_samples_keep_their_times)
{
    static const char *const metadata[] = {
        "capturefile=s\nsamplerate=1 MHz\nunitsize=1\nprobe8=DATA\nprobe7=WR\nprobe6=CS\n",
        "capturefile=s\nsamplerate=1 "
        "MHz\nunitsize=128\nprobe1024=DATA\nprobe1023=WR\nprobe1022=CS"};
    for (size_t i = 0; i < HT1621_COUNT(metadata); i++) {
        static char bytes[128 * 70000];
        size_t unit = i ? 128 : 1;
        memset(bytes, 0xe0, sizeof bytes);
        for (size_t at = 0; at < 7; at++)
            bytes[(69000 + at + 1) * unit - 1] = (char)(at % 2 ? 0x80 : 0xc0);
        const struct member members[] = {{"metadata", metadata[i]},
                                         {"s-1", bytes, unit * 69999},
                                         {"s-2", bytes, unit},
                                         {"t-3", "?"},
                                         {0}};
        expect_parts(run_archive(members).out,
                     "\"time_ns\": 70000000, \"frames\": 1|\"first_ns\": 69006000", metadata[i]);
    }
}

/* Noise on the other channels keeps the archive larger than one read of a pipe. */
Test(sigrok, a_large_and_fast_session_may_come_through_a_pipe)
{
    static char noise[400000];
    for (uint32_t i = 0, state = 1; i < sizeof noise; i++, state = state * 1664525 + 1013904223)
        noise[i] = (char)(state >> 24 | 7);
    const struct member members[] = {
        {"metadata",
         "capturefile=s\nsamplerate=2 GHz\nunitsize=1\nprobe1=CS\nprobe2=WR\nprobe3=DATA"},
        {"s-1", noise, sizeof noise},
        {0}};
    const char *from_file = run_archive(members).out;
    expect_contains(from_file, "\"time_ns\": 200000,");
    cr_expect_str_eq(shell("cat a.zip | ht1621sim run - --json").out, from_file);
}

Test(sigrok, its_metadata_may_take_1_mib)
{
    static char text[(1 << 20) + 1];
    memset(text, '\n', sizeof text);
    for (size_t more = 0; more <= 1; more++)
        expect_contains(
            run_archive((struct member[]){{"metadata", text, (1 << 20) + more}, {0}}).err,
            more ? "larger than 1 MiB" : "no digital channels");
}

Test(sigrok, other_archives_are_refused_by_name)
{
    static const struct {
        struct member members[3];
        const char *message;
    } archives[] = {
        {{{"meta.json", "{}"}}, "Saleae .sal"},
        {{{"header", "[version]"}}, "DSView .dsl"},
        {{{"[Content_Types].xml", "<Types/>"}}, "save the sheet as CSV"},
        {{{"digital.csv", "Time [s]"}}, "unpack it"},
        {{METADATA("3")}, "it has no samples"},
        {{METADATA("3"), {"logic-1-1", "1234"}}, "it ends within a sample"},
        {{METADATA("129"), {"logic-1-1", "1234"}}, "its unitsize does not fit"},
        {{{"metadata", "capturefile=logic-1\nsamplerate=1 MHz\nprobe0=CS\n"}}, "no digital chan"},
        {{{"metadata", "samplerate=1 MHz\nprobe1=CS\n"}}, "no digital channels"},
        {{{"metadata", "capturefile=logic-1\nprobe1=CS\n[device 2]\nsamplerate=1 MHz\n"}},
         "no sample rate"},
        {{{"content.xml", "<a/>"}}, "save the sheet as CSV"},
        {{METADATA("2"), {"logic-1-1", "1234"}}, "its unitsize does not fit"},
    };
    for (size_t i = 0; i < HT1621_COUNT(archives); i++) {
        struct outcome run = run_archive(archives[i].members);
        expect_status(run, 2);
        expect_contains(run.err, archives[i].message);
    }
}
