#include "library/support/output.h"
#include "support/shell.h"

Test(output, a_file_is_replaced_only_by_the_commit)
{
    struct ht1621_output output;
    write_file("out", "old");
    cr_assert(ht1621_output_open(&output, "out", NULL));
    fputs("new", output.file);
    ht1621_output_discard(&output);
    cr_expect_str_eq(read_file("out"), "old");

    cr_assert(ht1621_output_open(&output, "out", NULL));
    fputs("new", output.file);
    fflush(output.file);
    cr_expect_str_eq(read_file("out"), "old");
    cr_expect(ht1621_output_commit(&output, NULL));
    cr_expect_str_eq(read_file("out"), "new");
    expect_lacks(shell("ls -A").out, ".tmp");
}

Test(output, a_link_and_a_mode_are_kept)
{
    struct ht1621_output output;
    shell("echo old > real && chmod 640 real && ln -s real link");
    cr_assert(ht1621_output_open(&output, "link", NULL));
    fputs("new", output.file);
    cr_expect(ht1621_output_commit(&output, NULL));
    cr_expect_str_eq(shell("readlink link; stat -c %%a real; cat real").out, "real\n640\nnew");
}

Test(output, a_full_device_or_a_missing_folder_is_an_error)
{
    struct ht1621_output output;
    struct ht1621_error error;
    enter_scratch_folder();
    cr_expect_not(ht1621_output_open(&output, "nowhere/out", &error));
    expect_contains(error.message, "nowhere/out: cannot write it: No such file");
    cr_assert(ht1621_output_open(&output, "/dev/full", NULL));
    fputs("new", output.file);
    cr_expect_not(ht1621_output_commit(&output, &error));
    expect_contains(error.message, "No space left");
}
