#include "cosim/lockstep.h"

#include "cosim/waveform.h"

using std::to_string;

namespace cosim
{

Lockstep::Lockstep(ht1621_board *board, std::unique_ptr<Device> device, Observer *observer)
    : board_chip_(*ht1621_board_chip(board))
{
    bench_.start(board_chip_.config, std::move(device), observer);
    unsigned events = HT1621_EVENT_EDGE | HT1621_EVENT_POWER_CYCLE | HT1621_EVENT_END;
    if (!ht1621_board_listen(board, events, take_event, this) ||
        !ht1621_frame_log_start(&log_, board, take_frame, this))
        throw std::bad_alloc();
}

void Lockstep::take_event(void *context, const ht1621_event *event)
{
    static_cast<Lockstep *>(context)->follow(*event);
}

void Lockstep::take_frame(void *context, const frame_record *record)
{
    constexpr size_t frames_kept = 8;
    auto *self = static_cast<Lockstep *>(context);
    if (!self->logging_)
        return;
    if (self->last_frames_.size() == frames_kept)
        self->last_frames_.pop_front();
    self->last_frames_.push_back(*record);
}

// The frame in progress is the likeliest cause, so it is the last one shown.
void Lockstep::stop_logging()
{
    if (log_.open && log_.record.frame.number) {
        frame_record unfinished = log_.record;
        unfinished.closed = false;
        take_frame(this, &unfinished);
    }
    logging_ = false;
}

void Lockstep::catch_up()
{
    bench_.advance(board_chip_.now_ns);
    if (mismatch() && logging_)
        stop_logging();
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

std::string Lockstep::headline() const
{
    const Mismatch &found = *mismatch();
    return "mismatch at " + to_string(found.time_ns) + " ns on " + found.pin + ": model " +
           found.expected + (found.of_jumping_model ? ", jumping model " : ", RTL ") + found.actual;
}

// As options of a run.
static std::string settings_text(const ht1621_chip &chip)
{
    const ht1621_config &config = chip.config;
    std::string text =
        std::string("--chip ") + chip.part->name + " --package " + chip.package->name;
    if (config.rc_hz)
        text += " --rc " + to_string(config.rc_hz) + "Hz";
    if (config.osci == HT1621_OSCI_NONE)
        text += " --osci none";
    else
        text += (config.osci == HT1621_OSCI_CLOCK ? " --osci clock:" : " --osci crystal:") +
                to_string(config.osci_hz) + "Hz";
    if (config.ram_fill == HT1621_FILL_RANDOM)
        text += " --ram-fill random:" + to_string(config.ram_seed);
    else if (config.ram_fill == HT1621_FILL_ONES)
        text += " --ram-fill ones";
    if (config.high_address == HT1621_HIGH_IGNORE)
        text += " --high-address ignore";
    return config.warm ? text + " --warm" : text;
}

std::string Lockstep::details(const Circumstances &circumstances)
{
    stop_logging();
    std::string text = "  device:    " + circumstances.device + "\n";
    text += "  board:     " + settings_text(board_chip_) + "\n";
    text += last_frames_.empty() ? "  no frame came before it\n" : "  last frames:\n";
    for (const frame_record &record : last_frames_) {
        char words[FRAME_TEXT_SIZE];
        text += "    " + to_string(record.frame.start_ns) + " ns  " +
                ht1621_frame_record_text(&record, words) + "\n";
    }
    if (!circumstances.waveform.empty())
        text += "  waveform:  " + circumstances.waveform + "\n";
    return text + "  reproduce: " + circumstances.command + "\n";
}

bool Lockstep::write_waveform(const std::string &path, ht1621_error *error) const
{
    return cosim::write_waveform(path, *board_chip_.part, bench_.history(), error);
}

} // namespace cosim
