#include "cosim/file_run.h"

#include "cosim/lockstep.h"

#include <algorithm>

namespace cosim
{

// An observer's open() is given no context of its own.
static const Options *file_options;
static unsigned waveforms_written;

struct FileRun {
    const DeviceKind &kind;
    Lockstep lockstep;
    std::string details; // printed under the run's own line about the failure
};

// A second file's waveform must not replace the first's: NAME.vcd, NAME-2.vcd and so on.
static std::string next_waveform_path()
{
    std::string path = file_options->mismatch_vcd;
    size_t dot = path.rfind(".vcd");
    if (waveforms_written && dot != std::string::npos && dot + 4 == path.size())
        path.insert(dot, "-" + std::to_string(waveforms_written + 1));
    return path;
}

static bool check_waveform_path(const struct run *run, ht1621_error *error)
{
    std::string path = next_waveform_path();
    for (const char *output : run->options->outputs) {
        if (output && path == output)
            return ht1621_fail(error, output, 0,
                               "--mismatch-vcd names it too; give each output its own file");
    }
    return run_check_output(run, path.c_str(), error);
}

// The command as it was given, less the other inputs.
static std::string command_for(const struct run *run)
{
    const char **files = run->options->files, **end = files + run->options->file_count;
    std::string command = shell_word(file_options->program) + file_options->device_option();
    for (const char *argument : file_options->rest) {
        if (std::find(files, end, argument) == end)
            command += " " + shell_word(argument);
    }
    return command + " " + shell_word(run->input->path ? run->input->path : "-");
}

static bool open_lockstep(struct run *run, void **state, ht1621_error *error)
{
    const struct ht1621_part &part = *ht1621_board_chip(run->board)->part;
    const DeviceKind *kind = file_options->device_for(part);
    if (!kind)
        return fail_no_device(run->name, part, error);
    if (!check_waveform_path(run, error))
        return false;
    *state = new FileRun{*kind, Lockstep(run->board, kind->make(file_options->variant))};
    run_slice_time(run);
    return true;
}

static bool poll_lockstep(struct run * /*run*/, void *state, ht1621_error * /*error*/)
{
    static_cast<FileRun *>(state)->lockstep.catch_up();
    return true;
}

static bool finish_lockstep(struct run *run, void *state, ht1621_error *error)
{
    auto *file = static_cast<FileRun *>(state);
    Lockstep &lockstep = file->lockstep;
    run_add_figure(run, "cosim", "cycles", lockstep.counts().cycles);
    run_add_figure(run, "cosim", "comparisons", lockstep.counts().comparisons);
    run_add_figure(run, "cosim", "mismatches", lockstep.mismatch().has_value());
    if (!lockstep.mismatch())
        return true;

    run_fail(run, 0, "%s", lockstep.headline().c_str());
    if (run->failure_count <= MAX_FAILURES)
        run->failures[run->failure_count - 1].time_ns = lockstep.mismatch()->time_ns;
    else
        file->details = lockstep.headline() + "\n";
    std::string path = next_waveform_path();
    bool written = lockstep.write_waveform(path, error);
    waveforms_written += written;
    file->details += lockstep.details(
        {file_options->device_name(file->kind), command_for(run), written ? path : ""});
    return written;
}

static void close_lockstep(void *state)
{
    std::unique_ptr<FileRun> file(static_cast<FileRun *>(state));
    fputs(file->details.c_str(), stderr);
}

int run_files(const Options &options)
{
    static const observer lockstep = {open_lockstep, poll_lockstep, finish_lockstep,
                                      close_lockstep};
    file_options = &options;
    std::vector<char *> arguments = options.rest;
    run_program program = {program_name, usage, &lockstep};
    return run_command(&program, static_cast<int>(arguments.size()), arguments.data());
}

} // namespace cosim
