#include "bench/measure.h"

#include <algorithm>
#include <cinttypes>
#include <cstdlib>
#include <cstring>
#include <ctime>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

namespace bench
{

constexpr int not_found = 127; // as a shell has it

[[noreturn]] static void fail_with_errno(const std::string &what)
{
    throw std::runtime_error(what + ": " + strerror(errno));
}

double cpu_seconds()
{
    timespec now = {};
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return double(now.tv_sec) + double(now.tv_nsec) * 1e-9;
}

static double median(std::vector<double> values)
{
    std::sort(values.begin(), values.end());
    return values[values.size() / 2];
}

Figure median_ratio(const std::string &key, const char *unit,
                    const std::vector<std::pair<double, double>> &pairs)
{
    std::vector<double> ratios, tops, bottoms;
    for (auto [top, bottom] : pairs) {
        ratios.push_back(top / std::max(bottom, 1e-9));
        tops.push_back(top);
        bottoms.push_back(bottom);
    }
    return {key, median(ratios), median(tops), median(bottoms), unit};
}

Figure race(const std::string &key, unsigned pairs, const Side &baseline, const Side &ours)
{
    std::vector<std::pair<double, double>> times;
    for (unsigned pair = 0; pair < pairs; pair++) {
        bool ours_first = pair % 2;
        Run first = ours_first ? ours() : baseline();
        Run second = ours_first ? baseline() : ours();
        const Run &our_run = ours_first ? first : second, &their_run = ours_first ? second : first;
        if (our_run.checksum != their_run.checksum) {
            char text[100];
            snprintf(text, sizeof text,
                     "the checksums differ: ours is %016" PRIx64 ", the baseline's %016" PRIx64,
                     our_run.checksum, their_run.checksum);
            throw Disagreement(text);
        }
        times.emplace_back(their_run.seconds * 1e3, our_run.seconds * 1e3);
    }
    return median_ratio(key, "ms", times);
}

// With vfork() or posix_spawn(), the child's peak memory would start at this program's.
static pid_t start_program(const std::vector<std::string> &arguments, int output)
{
    std::vector<char *> argv(arguments.size() + 1);
    for (size_t i = 0; i < arguments.size(); i++)
        argv[i] = const_cast<char *>(arguments[i].c_str());
    pid_t child = fork();
    if (child < 0)
        fail_with_errno("cannot start " + arguments[0]);
    if (child == 0) {
        dup2(output, STDOUT_FILENO);
        execvp(argv[0], argv.data());
        _exit(not_found);
    }
    return child;
}

Finished run_program(const std::vector<std::string> &arguments)
{
    int ends[2];
    if (pipe(ends) != 0)
        fail_with_errno("cannot make a pipe");
    pid_t child = start_program(arguments, ends[1]);
    close(ends[1]);
    std::string output;
    char chunk[4096];
    for (ssize_t size; (size = read(ends[0], chunk, sizeof chunk)) > 0;)
        output.append(chunk, size_t(size));
    close(ends[0]);

    int status = 0;
    rusage used = {};
    if (wait4(child, &status, 0, &used) < 0)
        fail_with_errno("cannot wait for " + arguments[0]);
    if (WIFEXITED(status) && WEXITSTATUS(status) == not_found)
        throw Missing(arguments[0] + " is not installed");
    if (status != 0)
        throw std::runtime_error(arguments[0] + " failed\n" + output);
    double seconds = double(used.ru_utime.tv_sec + used.ru_stime.tv_sec) +
                     double(used.ru_utime.tv_usec + used.ru_stime.tv_usec) * 1e-6;
    return {seconds, double(used.ru_maxrss), output};
}

Scratch::Scratch()
{
    const char *parent = getenv("TMPDIR");
    folder_ = std::string(parent && *parent ? parent : "/tmp") + "/ht1621bench-XXXXXX";
    if (!mkdtemp(folder_.data()))
        fail_with_errno("cannot make " + folder_);
}

Scratch::~Scratch()
{
    for (const std::string &file : files_)
        unlink(file.c_str());
    rmdir(folder_.c_str());
}

std::string Scratch::path(const char *name)
{
    return files_.emplace_back(folder_ + "/" + name);
}

} // namespace bench
