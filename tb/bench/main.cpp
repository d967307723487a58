// ht1621bench: our speed, as ratios to other tools in the same run.
#include "bench/rows.h"

#include <algorithm>
#include <cstdio>

using namespace bench;

static const char usage[] = R"(Usage: ht1621bench [--json] [--quick] [--spoil] [ROW...]
Times the simulator beside plain Verilator, vcd2fst and bare simavr, and checks that both sides
give the same result. Rows: step events serial trace replay firmware idle growth.

  --json   one flat object of ratios
  --quick  tiny inputs, once: shows that the results agree, and nothing about speed
  --spoil  gives our side other data, to show that each comparison can fail

Exit status: 0 the results agree, whatever the speed; 1 they differ; 2 a row could not be run.
)";

struct Row {
    const char *name;
    Figures (*run)(const Plan &plan);
    const char *sides;
    double goal; // 0: it is no race
};

static const Row rows[] = {
    {"step", step_row, "Verilator / ours", 20},    {"events", events_row, "Verilator / ours", 3000},
    {"serial", serial_row, "Verilator / ours", 3}, {"trace", trace_row, "Verilator / ours", 20},
    {"replay", replay_row, "vcd2fst / ours", 2},   {"firmware", firmware_row, "simavr / ours", 0.9},
    {"idle", idle_row, "hour / millisecond", 0},   {"growth", growth_row, "tenfold / once", 0},
};

struct Request {
    Plan plan;
    bool json = false, help = false;
    std::vector<std::string> rows;
};

static bool parse_request(int argc, char **argv, Request &request)
{
    for (const std::string &word : std::vector<std::string>(argv + 1, argv + argc)) {
        auto is_named = [&](const Row &row) { return word == row.name; };
        if (word == "--json")
            request.json = true;
        else if (word == "--quick")
            request.plan.quick = true;
        else if (word == "--spoil")
            request.plan.spoil = true;
        else if (word == "--help")
            request.help = true;
        else if (std::any_of(std::begin(rows), std::end(rows), is_named))
            request.rows.push_back(word);
        else {
            fprintf(stderr, "ht1621bench: '%s' is no option or row; see --help\n", word.c_str());
            return false;
        }
    }
    return true;
}

static void print_line(const Row &row, const Figure &figure, const Plan &plan)
{
    printf("%-26s %8.2f   %-18s = %.4g / %.4g %s", figure.key.c_str(), figure.ratio, row.sides,
           figure.top, figure.bottom, figure.unit);
    if (row.goal && figure.key == row.name && !plan.quick)
        printf("; goal %g %s", row.goal, figure.ratio >= row.goal ? "met" : "MISSED");
    putchar('\n');
    fflush(stdout);
}

static void print_json(const Figures &figures)
{
    putchar('{');
    for (const Figure &figure : figures)
        printf("%s\"%s\": %.3f", &figure == figures.data() ? "" : ", ", figure.key.c_str(),
               figure.ratio);
    puts("}");
}

static int complain(const Row &row, const std::exception &problem, int status)
{
    fprintf(stderr, "ht1621bench: %s: %s\n", row.name, problem.what());
    return status;
}

// Returns its exit status. A row that lacks a tool is left out, unless it was asked for by name.
static int run_row(const Row &row, const Request &request, Figures &figures)
{
    try {
        for (const Figure &figure : row.run(request.plan)) {
            figures.push_back(figure);
            if (!request.json)
                print_line(row, figure, request.plan);
        }
        return 0;
    } catch (const Disagreement &problem) {
        return complain(row, problem, 1);
    } catch (const Missing &problem) {
        return complain(row, problem, request.rows.empty() ? 0 : 2);
    } catch (const std::exception &problem) {
        return complain(row, problem, 2);
    }
}

int main(int argc, char **argv)
{
    Request request;
    if (!parse_request(argc, argv, request))
        return 2;
    if (request.help) {
        fputs(usage, stdout);
        return 0;
    }
    int status = 0;
    Figures figures;
    const std::vector<std::string> &named = request.rows;
    for (const Row &row : rows) {
        if (named.empty() || std::count(named.begin(), named.end(), row.name))
            status = std::max(status, run_row(row, request, figures));
    }
    if (request.json)
        print_json(figures);
    return fflush(stdout) == 0 && !ferror(stdout) ? status : 2;
}
