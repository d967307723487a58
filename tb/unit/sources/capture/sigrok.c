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
        {"head -c 300", "file: the archive is cut or damaged"},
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
    const struct member in_one[] = {METADATA("3"), {"logic-1", samples, size}, {0}};
    struct outcome run = run_archive(in_two);
    expect_contains(run.out, "\"time_ns\": 110000, \"frames\": 1");
    expect_contains(run.out, "0 of a command's 9 bits");
    cr_expect_str_eq(run_archive(in_one).out, run.out);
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
        {{METADATA("2"), {"logic-1-1", "1234"}}, "its unitsize does not fit"},
    };
    for (size_t i = 0; i < HT1621_COUNT(archives); i++) {
        struct outcome run = run_archive(archives[i].members);
        expect_status(run, 2);
        expect_contains(run.err, archives[i].message);
    }
}
