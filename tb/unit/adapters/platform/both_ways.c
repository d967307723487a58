/* Each sketch is run on a host and as an Uno's image, and must send and print the same. */
#include "support/shell.h"

#define SKETCHES "\"$SOURCE\"/tb/unit/adapters/platform/sketches"
#define PROGRAMS "\"$BINARY\"/tb/unit/adapters/platform"
#define SPI_PINS "cs=10,wr=13,data=11"

/* The lines of --log that are frames, less their times. */
#define FRAMES " | sed -nE 's/^ *[0-9.]+ s +([0-9]+  )/\\1/p'"

/* Gives what the host printed and reported. The frames are left in a file. */
static struct outcome compare(const char *sketch, const char *pins)
{
    struct outcome host = shell(PROGRAMS "/%s_on_host %s | tr -d '\\r'", sketch, pins);
    struct outcome image = shell("ht1621sim run " SKETCHES "/%s.ino --pins %s --for 1s --log > all;"
                                 "sed -E '/^ *[0-9.]+ s  /d; /[.]ino: ht1621,/,$d' all",
                                 sketch, pins);
    cr_expect_str_eq(host.out, image.out, "%s", image.err);
    struct outcome frames =
        shell("cat all" FRAMES " > frames; ht1621sim run host.vcd --log" FRAMES " | diff frames -");
    cr_expect_eq(frames.status, 0, "< image, > host\n%s", frames.out);
    return host;
}

Test(both_ways, numbers)
{
    expect_contains(compare("numbers", SPI_PINS).out, "\n21.3   21.3 ");
    expect_contains(read_file("frames"), "write 0 a");
}

Test(both_ways, constructors)
{
    cr_expect_str_eq(compare("constructors", SPI_PINS).out, "set up\n");
    expect_contains(read_file("frames"), "write 0 8");
}

Test(both_ways, a_delay_in_a_constructor_stops_the_image_and_fails_the_host)
{
    struct outcome image = shell("ht1621sim run " SKETCHES "/early_delay.ino --pins " SPI_PINS);
    expect_contains(image.out, "1 frame in 2 s");
    expect_lacks(image.out, "set up");
    expect_contains(shell(PROGRAMS "/early_delay_on_host " SPI_PINS).err,
                    "failed: a global object's constructor called delay()");
}

Test(both_ways, spi_has_its_pins)
{
    expect_contains(compare("spi_pins", SPI_PINS).err, "did not reach pin 13, because SPI");
    expect_lacks(read_file("frames"), "write 1");
    expect_contains(read_file("frames"), "write 2 c");
}

Test(both_ways, the_usart_has_its_pins)
{
    expect_contains(compare("uart_pins", "cs=10,wr=1,data=0").err, "pin 1, because the USART");
    expect_lacks(read_file("frames"), "write 1");
    expect_contains(read_file("frames"), "write 2 c");
}
