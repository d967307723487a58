#include <ht1621/ht1621.h>

#include <string.h>

#include "library/system/files.h"
#include "program/cli/cli.h"
#include "run/choices.h"

static const char usage[] =
    "Usage: ht1621sim run FILE... [options]   run scenarios, captures or firmware\n"
    "       ht1621sim sweep FILE [options]    the same run at every corner\n"
    "       ht1621sim chips                   list parts, packages and built-in glasses\n"
    "       ht1621sim explain [CODE]          what a finding means, and the usual fix\n"
    "       ht1621sim --version\n"
    "\n"
    "A FILE is told apart by its content, or is an Arduino sketch; - is standard input.\n";

static int run(int argc, char **argv)
{
    return run_command(&(struct run_program){"ht1621sim run", usage, NULL}, argc, argv);
}

int main(int argc, char **argv)
{
    static const char *const names[] = {"run", "sweep", "chips", "explain", NULL};
    static int (*const commands[])(int, char **) = {run, sweep_command, chips_command,
                                                    explain_command};
    if (argc < 2) {
        fputs(usage, stderr);
        return EXIT_UNUSABLE;
    }
    if (strcmp(argv[1], "--version") == 0) {
        printf("ht1621sim %s\n", ht1621_version());
        return flush_and_return(EXIT_PASSED);
    }
    if (strcmp(argv[1], "--help") == 0 || strcmp(argv[1], "-h") == 0 ||
        strcmp(argv[1], "help") == 0) {
        fputs(usage, stdout);
        options_print_help(stdout, FOR_RUN);
        return flush_and_return(EXIT_PASSED);
    }
    struct ht1621_error error;
    int command = parse_choice(argv[1], "command", names, &error);
    if (command < 0 && ht1621_os_path_facts(argv[1]).kind != FILE_MISSING)
        ht1621_fail(&error, NULL, 0, "the command is missing; write: ht1621sim run %s", argv[1]);
    return command < 0 ? refuse("ht1621sim", &error) : commands[command](argc - 2, argv + 2);
}
