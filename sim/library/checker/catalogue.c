/* The table of findings. Messages, "ht1621sim explain" and docs/findings.md all come from it. */
#include "library/checker/catalogue.h"

#include "library/support/text.h"

#define KIND(id, name, severity, meaning, limit, fix)                                              \
    [HT1621_FINDING_##id] = {name, HT1621_FINDING_##id, HT1621_##severity, meaning, limit, fix}

#define TYPICAL                                                                                    \
    "Holtek prints a minimum. HTCSEMI and GN print the figures of the ht1621 and gn1621 as "       \
    "typical values, not as limits."

static const struct ht1621_finding_kind kinds[] = {
    KIND(BAD_ID, "bad-id", ERROR,
         "The first three bits of a frame are not 100, 101 or 110, or a glitch has changed them.",
         "The datasheets define only those three. We assume that the chip ignores the frame.",
         "Send the ID first and MSB first, with any SPI padding at the end, and check that WR and "
         "DATA are not swapped."),
    KIND(CUT_FRAME, "cut-frame", ERROR,
         "A frame has a good ID, but ends before its first command, its address or its first "
         "nibble is complete.",
         "A command has 9 bits, a nibble 4, and an address 6 (7 or 8 on the largest parts).",
         "Count the WR pulses (a command needs a ninth bit), and let SPI finish before CS rises."),
    KIND(READ_CLOCKED_BY_WR, "read-clocked-by-wr", ERROR,
         "The host clocks the data of a READ frame with WR.",
         "Only a falling RD edge puts a bit on DATA.",
         "Clock reads with RD; on a module with no RD pin, keep a copy of the RAM instead."),
    KIND(BUS_CONFLICT, "bus-conflict", ERROR,
         "The host is still driving DATA, against the chip, when RD rises.",
         "The chip drives DATA from each falling RD edge. We assume that a 0 wins.",
         "Make the DATA pin an input before the first RD pulse."),
    KIND(NO_CLOCK, "no-clock", ERROR,
         "The chip is active, but its selected source gives no clock. Nothing shows, and DC "
         "damages the glass.",
         "100 ms, our choice, so that firmware may pass through this state.",
         "Send RC (0x18), or if the board has a crystal or a clock, say so with the osci setting."),
    KIND(TEST_MODE, "test-mode", ERROR, "The TEST command is sent.",
         "The datasheets say not to use it, and not what it does.",
         "Remove it, or look for a command whose bits have slipped."),
    KIND(MISSING_PIN, "missing-pin", ERROR,
         "This package has no pin for the read, or for the selected clock source.",
         "Small packages have no RD or OSCI; 'ht1621sim chips' lists their pins.",
         "Use the RC source and keep a copy of the RAM, or choose a larger package."),
    KIND(
        SUPPLY, "supply", ERROR,
        "The part is not rated for this VDD, or VLCD exceeds VDD without a charge pump to make it.",
        "The part's operating range; 'ht1621sim chips' lists it.",
        "Correct the supply, or the vdd and vlcd settings."),
    KIND(CHIP_MISMATCH, "chip-mismatch", ERROR,
         "A recorded device answered on DATA, IRQ or BZ otherwise than the model would.",
         "Read data must agree bit for bit. IRQ and tone must fit one frequency within the "
         "oscillator's range.",
         "Check the chip, osci and pins settings first, and then the device."),
    KIND(WR_TOO_FAST, "wr-too-fast", WARNING,
         "A WR pulse or period within a frame is under the part's figure.",
         "The datasheet's figure. Some products break it and work, with no guarantee.",
         "Add a delay after each WR edge, or lower the SPI clock."),
    KIND(RD_TOO_FAST, "rd-too-fast", WARNING,
         "An RD pulse or period in a read is under the part's figure, or RD rises before DATA is "
         "valid.",
         "The datasheet's figure.",
         "Add a delay after each RD edge, and read DATA after RD rises."),
    KIND(DATA_SETUP, "data-setup", WARNING, "DATA changes too shortly before WR rises.", TYPICAL,
         "Set DATA while WR is low, and wait before raising WR; with SPI, use mode 0 or 3."),
    KIND(DATA_HOLD, "data-hold", WARNING, "DATA changes too shortly after WR rises.", TYPICAL,
         "Wait after raising WR before changing DATA; with SPI, use mode 0 or 3."),
    KIND(CS_SETUP, "cs-setup", WARNING, "WR moves too shortly after CS falls.", TYPICAL,
         "Wait after lowering CS."),
    KIND(CS_HOLD, "cs-hold", WARNING,
         "CS rises too shortly after the last rising edge of WR or RD.", TYPICAL,
         "Wait before raising CS."),
    KIND(CS_PULSE, "cs-pulse", WARNING,
         "CS is high too briefly between two frames, which may then run together.", TYPICAL,
         "Wait after raising CS."),
    KIND(TOO_EARLY, "too-early", WARNING,
         "A frame starts before the part's power-on delay is over.",
         "Holtek's datasheets give it. A capture that may have begun later is not judged, "
         "nor is a firmware image unless mcu-start is given.",
         "Wait after power-on before the first frame."),
    KIND(UNKNOWN_COMMAND, "unknown-command", WARNING,
         "A code that the part does not define is sent, or the reserved BIAS.",
         "We assume that an undefined code does nothing, and that the reserved BIAS gives 4 "
         "commons.",
         "Check the code against the datasheet: some drivers hold codes shifted left by one bit."),
    KIND(SHORT_COMMAND, "short-command", WARNING,
         "A chain holds commands of eight bits, so the last is lost and others may be garbled.",
         "Each chained command has 9 bits. We assume that it takes effect at the ninth.",
         "Send a ninth bit, of any value, after every command."),
    KIND(ADDRESS_RANGE, "address-range", WARNING,
         "A read or a write goes past the last address of the RAM.",
         "No datasheet says what happens. The high-address setting offers two guesses.",
         "Stop at the last address, and remember that 4 bits of SPI padding make another nibble."),
    KIND(DISPLAY_BLANK, "display-blank", WARNING,
         "RAM holds something to show at the end of the run, or garbled commands were meant to "
         "start the display, but it was never on.",
         "The display needs a clock, SYS EN and LCD ON. SYS DIS undoes both commands.",
         "Select a source that runs, then send SYS EN (0x01) and LCD ON (0x03)."),
    KIND(BIAS_UNSET, "bias-unset", WARNING, "The display is on, and no BIAS command has arrived.",
         "100 ms, our choice. No datasheet gives the power-on bias; we assume 1/2 with 2 commons.",
         "Send BIAS (0x29 for most glass); if you do, check that CS is high before the first "
         "frame."),
    KIND(GLASS_MISMATCH, "glass-mismatch", WARNING,
         "The glass is made for another bias or duty than the one that drives it. Segments fade, "
         "ghost or stay dark.",
         "100 ms, our choice.", "Send the BIAS command that fits the glass."),
    KIND(UNKNOWN_RAM, "unknown-ram", WARNING,
         "The host reads, or the glass shows, RAM that was never written. With no glass, it counts "
         "as shown "
         "only while no RAM at all has been written.",
         "100 ms on show, our choice. Only the GN1621's datasheet promises zeros at power-on.",
         "Clear the RAM at start-up."),
    KIND(WDT_TIMEOUT, "wdt-timeout", WARNING, "The watchdog pulls IRQ low.",
         "On a crystal, 4 s after CLR WDT at F1, and half as long at each faster rate.",
         "Send CLR WDT more often, or choose a slower rate."),
    KIND(TIMER_NOT_CLEARED, "timer-not-cleared", WARNING,
         "TIMER EN or WDT EN switches the IRQ source onto counts left from before, so the first "
         "period is short.",
         "The datasheets ask for a clear first. One within the last 10 ms will do (our choice).",
         "Send CLR TIMER before TIMER EN, and CLR WDT before WDT EN."),
    KIND(SYS_DIS_IGNORED, "sys-dis-ignored", WARNING,
         "SYS DIS cannot stop the chip, because it runs on a driven clock.",
         "The datasheets allow power-down only on the RC oscillator or a crystal.",
         "Send RC before SYS DIS, or stop the clock."),
    KIND(TRAILING_BITS, "trailing-bits", NOTE,
         "A frame ends with spare bits, typically SPI padding, after its last command or nibble.",
         "We assume that the chip drops them, as drivers that use hardware SPI do.",
         "Spare bits do nothing while they make no whole nibble or command."),
    KIND(STRAY_CLOCKS, "stray-clocks", NOTE,
         "CS is low for only one or two WR pulses. Configuring the pins often causes this.",
         "An ID has three bits. The timing of such a frame is not judged.",
         "To avoid it, set CS high before the other pins become outputs."),
    KIND(SLOW_CLOCK, "slow-clock", NOTE,
         "Within a frame, a WR pulse lasts longer than the part allows.", "The datasheet's figure.",
         "An interrupt within a frame is the usual cause; mask it there if you must keep to the "
         "limit."),
    KIND(HIDDEN_SEGMENT, "hidden-segment", NOTE,
         "A bit is set for a pin that this package lacks, for a COM that is not in use, or where "
         "the glass has no segment.",
         "It stays so for 100 ms, or until the run ends.",
         "If that segment should show, check the BIAS command and the address map."),
    KIND(DISPUTED_COMMAND, "disputed-command", NOTE,
         "In this state, the command's effect depends on which datasheet is right for the part.",
         "They differ on the code of CLR TIMER, and on whether WDT DIS stops the timer.",
         "Use CLR WDT and TIMER DIS, which act alike on the HT1621, GN1621 and TM1621."),
    KIND(STARTS_MID_FRAME, "starts-mid-frame", NOTE,
         "A frame is already under way when the capture starts.",
         "Bits may be missing from its start, so it cannot be decoded.",
         "Start recording earlier, or keep some samples from before the trigger."),
    KIND(NO_TRAFFIC, "no-traffic", ERROR,
         "A capture, an image, a host or an HDL bench ends, and not one whole ID has reached any "
         "of its chips.",
         "Our rule: a run that has checked nothing is no pass.",
         "Check which pins are CS, WR and DATA, and that the run is long enough."),
    KIND(UNKNOWN_LEVEL, "unknown-level", ERROR,
         "In a simulator with four states, or in its VCD, the chip takes an X as a bit, or a clock "
         "or CS goes to X within a frame.",
         "An X does no harm before a line's first level, in a bit that the command does not depend "
         "on, or in bits that the chip drops.",
         "Find the register that is not reset, or the two drivers that disagree."),
    KIND(READ_TOO_SOON, "read-too-soon", WARNING,
         "A host or an image takes a bit from DATA before the part has put it there.",
         "The datasheet's access time. A part whose datasheet gives none is not judged.",
         "Wait after lowering RD, or read DATA after RD rises."),
    KIND(GLITCH, "glitch", WARNING,
         "A lone pulse on CS, WR or RD is far shorter than those around it. The model takes it for "
         "a true one; a real chip may not.",
         "Our rule: on a clock it is under the part's shortest pulse and at most a quarter of its "
         "neighbours, and it splits a pulse or gives the frame a bit too many. On CS it is at most "
         "a quarter of a clock pulse, and cuts one frame in two.",
         "Look for ringing, crosstalk or a poor ground, on the board and at the probes, and for "
         "firmware that writes the pin twice."),
    KIND(PADDING_NIBBLE, "padding-nibble", NOTE,
         "What looks like SPI padding makes a whole nibble, and changes RAM that had been written.",
         "The frame is a whole number of bytes, and its last nibble and its spare bits are all 0 "
         "or all 1.",
         "If that nibble was not meant, send an odd number of nibbles, or pad with what the next "
         "address holds."),
};

_Static_assert(HT1621_COUNT(kinds) == FINDING_CODES, "every code has a row");

const struct ht1621_finding_kind *ht1621_finding_kind(enum ht1621_finding_code code)
{
    return (size_t)code < FINDING_CODES ? &kinds[code] : NULL;
}

const char *ht1621_severity_name(enum ht1621_severity severity)
{
    if (severity == HT1621_ERROR)
        return "error";
    return severity == HT1621_WARNING ? "warning" : "note";
}
