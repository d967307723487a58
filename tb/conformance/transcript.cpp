#include "conformance/transcript.h"

#include "conformance/trace.h"

namespace conformance
{

static unsigned number(const std::string &bits)
{
    unsigned value = 0;
    for (char bit : bits)
        value = value << 1 | (bit == '1' || bit == 'H');
    return value;
}

// These two take what they put into words off the front of the bits.
static std::string commands_text(const Sheet &sheet, std::string &bits)
{
    std::string text;
    for (; bits.size() >= 9; bits.erase(0, 9)) {
        const Command *command = sheet.decode(number(bits.substr(0, 9)));
        text += (text.empty() ? "" : ", ") + (command ? command->name : "no command") + " (" +
                bits.substr(0, 4) + "-" + bits.substr(4, 4) + "-" + bits[8] + ")";
    }
    return text;
}

static std::string data_text(unsigned id, std::string &bits)
{
    std::string text = id == id_read ? "read" : "write";
    text += " at " + std::to_string(number(bits.substr(0, address_bits))) + ":";
    for (bits.erase(0, address_bits); bits.size() >= 4; bits.erase(0, 4)) {
        text += id == id_write && bits[0] > '1' ? " read " : " ";
        text += "0123456789abcdef"[number({bits[3], bits[2], bits[1], bits[0]})];
    }
    return text;
}

static std::string frame_text(const Sheet &sheet, const Frame &frame)
{
    if (!frame.selected)
        return "with CS high: " + frame.bits;
    unsigned id = number(frame.bits.substr(0, 3));
    if (frame.bits.size() < 3 + (id == id_command ? 9 : address_bits))
        return "cut short: " + frame.bits;
    std::string bits = frame.bits.substr(3);
    std::string text = id == id_command ? commands_text(sheet, bits) : data_text(id, bits);
    return bits.empty() ? text : text + ", then " + bits;
}

std::string transcript(const Sheet &sheet, const std::vector<Frame> &frames)
{
    constexpr unsigned most = 12;
    std::string text;
    unsigned count = 0;
    for (auto frame = frames.rbegin(); frame != frames.rend(); ++frame) {
        if (!frame->bits.empty() && ++count <= most)
            text.insert(0, "\n        " + time_text(frame->start_s) + "  " +
                               frame_text(sheet, *frame));
    }
    if (count > most)
        return "the last " + std::to_string(most) + " of " + std::to_string(count) + " frames" +
               text;
    return count ? "every frame since power-on" + text : "nothing since power-on";
}

} // namespace conformance
