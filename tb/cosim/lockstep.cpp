#include "cosim/lockstep.h"

#include "cosim/support.h"
#include "cosim/waveform.h"

#include <cinttypes>

namespace cosim
{

std::string cosim_json(const Counts &counts, const std::optional<Mismatch> &mismatch)
{
    std::string text = R"({"cycles": )" + std::to_string(counts.cycles) + R"(, "comparisons": )" +
                       std::to_string(counts.comparisons);
    if (!mismatch)
        return text + R"(, "mismatches": 0})";
    return text + R"(, "mismatches": 1, "mismatch": {"time_ns": )" +
           std::to_string(mismatch->time_ns) + R"(, "pin": ")" + mismatch->pin +
           R"(", "expected": ")" + mismatch->expected + R"(", "actual": ")" + mismatch->actual +
           R"("}})";
}

Lockstep::Lockstep(ht1621_board *board, std::unique_ptr<Device> device, Observer *observer)
    : board_chip_(*ht1621_board_chip(board))
{
    bench_.start(board_chip_.config, std::move(device), observer);
    unsigned events = HT1621_EVENT_EDGE | HT1621_EVENT_POWER_CYCLE | HT1621_EVENT_END;
    if (!ht1621_board_listen(board, events, listen, this))
        throw std::bad_alloc();
}

void Lockstep::listen(void *context, const ht1621_event *event)
{
    static_cast<Lockstep *>(context)->follow(*event);
}

void Lockstep::catch_up()
{
    bench_.advance(board_chip_.now_ns);
}

// The chip's inputs are not always the host's pins: a capture's first frame may be kept from it.
void Lockstep::follow(const ht1621_event &event)
{
    catch_up();
    if (event.kind == HT1621_EVENT_POWER_CYCLE)
        bench_.power_cycle();
    bench_.set_bus(board_chip_.inputs);
    if (mismatch())
        return;
    bench_.compare_jumped(board_chip_);
    if (event.kind == HT1621_EVENT_END)
        bench_.compare_ram();
}

const Counts &Lockstep::counts() const
{
    return bench_.counts();
}

const std::optional<Mismatch> &Lockstep::mismatch() const
{
    return bench_.mismatch();
}

bool Lockstep::report(FILE *file, const Circumstances &circumstances, ht1621_error *error) const
{
    const Mismatch &found = *mismatch();
    bool written =
        write_waveform(circumstances.vcd_path, *bench_.model().part, bench_.history(), error);
    fprintf(file, "MISMATCH at %" PRIu64 " ns (%s) on %s: model %s, %s %s\n", found.time_ns,
            HT1621_TIME_TEXT(found.time_ns), found.pin.c_str(), found.expected.c_str(),
            found.of_jumping_model ? "jumping model" : "RTL", found.actual.c_str());
    fprintf(file, "  device:     %s\n", circumstances.device.c_str());
    fprintf(file, "  board:      %s\n", circumstances.board.c_str());
    if (written)
        fprintf(file, "  waveform:   %s\n", circumstances.vcd_path.c_str());
    fprintf(file, "  reproduce:  %s\n", circumstances.command.c_str());
    return written;
}

} // namespace cosim
