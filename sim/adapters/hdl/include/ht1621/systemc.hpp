/* The chip with its checker and its glass, as a SystemC module. It has no clock: it wakes when an
 * input changes, and when an output that you have bound is due to.
 *
 *     ht1621::Model lcd("lcd", "chip ht1621; glass pdc-6x1");
 *     lcd.cs_n(cs_n); ...
 *     sc_start(1, SC_SEC);
 *     bool good = lcd.shows("", "21.5") && lcd.finish();
 *
 * Link with -lht1621_hdl -lsystemc. docs/hdl.md describes it.
 */
#ifndef HT1621_SYSTEMC_HPP
#define HT1621_SYSTEMC_HPP

#include <ht1621/hdl.h>

#include <memory>
#include <string>

#include <systemc>

namespace ht1621
{

class Model : public sc_core::sc_module
{
public:
    /* An output that may be left unbound. */
    template <typename T>
    using Optional =
        sc_core::sc_port<sc_core::sc_signal_inout_if<T>, 1, sc_core::SC_ZERO_OR_MORE_BOUND>;
    using ComLevels = sc_dt::sc_bv<3 * HT1621_MAX_COMMONS>;
    using SegLevels = sc_dt::sc_bv<3 * HT1621_MAX_SEGMENTS>;

    sc_core::sc_in<bool> cs_n{"cs_n"}, wr_n{"wr_n"}, rd_n{"rd_n"};
    sc_core::sc_in<bool> host_data{"host_data"}, host_data_oe{"host_data_oe"};
    Optional<bool> data{"data"}; /* the level on the line */
    Optional<bool> irq_n{"irq_n"}, bz{"bz"}, bz_n{"bz_n"};
    Optional<unsigned> bias{"bias"};
    Optional<ComLevels> com{"com"};
    Optional<SegLevels> seg{"seg"};

    SC_HAS_PROCESS(Model);

    explicit Model(const sc_core::sc_module_name &instance, const std::string &settings = "")
        : sc_module(instance), part_(ht1621_hdl_create(settings.c_str()), ht1621_hdl_destroy)
    {
        stop_on_error();
        if (one_ns_ == 0)
            SC_REPORT_FATAL(report_type, "the time resolution must be 1 ns or finer");
        SC_METHOD(update);
        sensitive << cs_n << wr_n << rd_n << host_data << host_data_oe << alarm_;
    }

    std::string text(const char *field)
    {
        return answer(ht1621_hdl_text(part_.get(), field));
    }

    bool shows(const char *field, const char *expected)
    {
        return answer(ht1621_hdl_shows(part_.get(), field, expected)) != 0;
    }

    bool icon(const char *icon_name)
    {
        return answer(ht1621_hdl_icon(part_.get(), icon_name)) != 0;
    }

    int found(const char *code)
    {
        return answer(ht1621_hdl_found(part_.get(), code));
    }

    /* The board, brought up to the present, for all else that board.h can tell. */
    const ht1621_board *board()
    {
        ht1621_board_advance(own_board(), now_ns());
        return own_board();
    }

    /* Ends the run and says whether it passed. Without this call, sc_stop() reports a failed run
     * as an error. */
    bool finish()
    {
        return verdict().empty();
    }

private:
    static constexpr const char *report_type = "/ht1621";

    std::unique_ptr<ht1621_hdl, decltype(&ht1621_hdl_destroy)> part_;
    const uint64_t one_ns_ = sc_core::sc_time(1, sc_core::SC_NS).value();
    sc_core::sc_event alarm_;
    bool finished_ = false;

    ht1621_board *own_board()
    {
        return ht1621_hdl_board(part_.get());
    }

    uint64_t now_ns() const
    {
        return sc_core::sc_time_stamp().value() / one_ns_;
    }

    std::string named(const std::string &message) const
    {
        return name() + (": " + message);
    }

    void stop_on_error()
    {
        const char *error = ht1621_hdl_error(part_.get());
        if (*error)
            SC_REPORT_FATAL(report_type, named(error).c_str());
    }

    template <typename T> T answer(T value)
    {
        stop_on_error();
        return value;
    }

    void report_findings()
    {
        for (const char *line = nullptr; *(line = ht1621_hdl_next_finding(part_.get()));)
            SC_REPORT_WARNING(report_type, named(line).c_str());
    }

    std::string verdict()
    {
        std::string why = ht1621_hdl_finish(part_.get(), now_ns());
        report_findings();
        finished_ = true;
        return why;
    }

    void end_of_simulation() override
    {
        if (finished_)
            return;
        std::string why = verdict();
        if (!why.empty())
            SC_REPORT_ERROR(report_type, named(why).c_str());
    }

    unsigned host_pins() const
    {
        unsigned pins = host_data_oe ? HT1621_HOST_DRIVES_DATA : 0;
        pins |= cs_n ? HT1621_PIN_CS : 0;
        pins |= wr_n ? HT1621_PIN_WR : 0;
        pins |= rd_n ? HT1621_PIN_RD : 0;
        return pins | (host_data || !host_data_oe ? HT1621_PIN_DATA : 0);
    }

    template <typename T> static void put(Optional<T> &port, const T &value)
    {
        if (port.size() != 0)
            port->write(value);
    }

    template <typename Levels> static void put_words(Optional<Levels> &port, const uint32_t *words)
    {
        if (port.size() == 0)
            return;
        Levels levels;
        for (int i = 0; i < levels.size(); i++)
            levels.set_word(i, words[i]);
        port->write(levels);
    }

    void put_outputs()
    {
        unsigned pins = ht1621_board_pins(own_board());
        put(data, (pins & HT1621_PIN_DATA) != 0);
        put(irq_n, (pins & HT1621_PIN_IRQ) != 0);
        put(bz, (pins & HT1621_PIN_BZ) != 0);
        put(bz_n, (pins & HT1621_PIN_BZ_N) != 0);

        uint32_t com_words[HT1621_HDL_COM_WORDS];
        uint32_t seg_words[HT1621_HDL_SEG_WORDS];
        put(bias, ht1621_hdl_levels(part_.get(), com_words, seg_words));
        put_words(com, com_words);
        put_words(seg, seg_words);
    }

    void set_alarm()
    {
        unsigned events = HT1621_EVENT_FINDING;
        events |= irq_n.size() != 0 ? HT1621_EVENT_IRQ : 0;
        events |= bz.size() + bz_n.size() != 0 ? HT1621_EVENT_TONE : 0;
        events |= com.size() + seg.size() != 0 ? HT1621_EVENT_LCD : 0;
        uint64_t wake_ns = ht1621_board_next_event(own_board(), events);
        alarm_.cancel();
        if (wake_ns < UINT64_MAX / one_ns_)
            alarm_.notify(sc_core::sc_time::from_value(wake_ns * one_ns_) -
                          sc_core::sc_time_stamp());
    }

    void update()
    {
        ht1621_board_advance(own_board(), now_ns());
        ht1621_board_set_pins(own_board(), host_pins());
        put_outputs();
        report_findings();
        set_alarm();
    }
};

} // namespace ht1621

#endif
