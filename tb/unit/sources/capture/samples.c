/* Small files, and the samples that they must give. */
#include "playing.h"

#define BUS "$var wire 1 c CS $end $var wire 1 w WR $end $var wire 1 d DATA $end "
#define OUTPUTS "$var wire 1 i IRQ $end $var wire 1 b BZ $end "
#define HEAD(timescale, rest) "$timescale " timescale " $end " BUS rest "$enddefinitions $end\n"
#define NS HEAD("1 ns", "")
#define PORT "$timescale 1 ns $end $var wire 3 p P $end $enddefinitions $end\n"
#define PORT_PINS "cs=P[2],wr=P[1],data=P[0]"
#define ID_OF_63 "abcdefghijklmnopqrstuvwxyzabcdefghijklmnopqrstuvwxyzabcdefghijk"

Test(samples, a_vcd_gives_its_levels)
{
    static const struct reading readings[] = {
        {NS "#0 0c 0w 0d #5 Hc hw 1d #6 Lc lw 0d #7 zc Zw 1d", "<0=000 5=111 6=000 7=111>"},
        {NS "#0 Uc uw Wd #1 0c 0w 0d #2 wc -w Xd #3 xc 1w", "<0=xxx 1=000 2=xxx 3=x1x>"},
        {HEAD("1 ns", OUTPUTS) "#0 #1 0i 1b #2 zi zb", "<0=11110 1=11101 2=11110>"},
        {HEAD("1 ns", OUTPUTS) "#0 xi xb xd 0c #1 xc", "!is x here"},
        {HEAD("1 ns", OUTPUTS) "#0 0i 0b\n#1 xi\n#2 xb", "file:3: IRQ is x here|!BZ is x"},
        {HEAD("1 ns", OUTPUTS) "#0 Lb\n#2 xb", "file:3: BZ is x here"},
        {NS "#0 0c #5 0w 1w 0d #5 1c #9", "<0=011 5=001 5=110 9=110>"},
        {NS "#0 0c 1c 0c #5 #6 0c #9", "<0=011 9=011>"},
        {NS "#4 0c #9", "<4=011 9=011>"},
        {NS "$dumpvars 0c $end #4 0w #9", "<0=011 4=001 9=001>"},
        {NS "#0 $dumpvars 0c #4 0w", "<0=011 4=001>"},
        {NS "#7 $dumpvars 0c", "file:2: $dumpvars has no $end"},
        {NS "#0 0c\n#1 $dumpoff xc b0 w $end #2 $dumpon 1c $end #3 $dumpall b0 d $end",
         "<0=011 2=111 3=110>|file:3: $dumpoff leaves a gap"},
        {NS "#0 $dumpvars 0c $end #1", "!gap"},
        {NS "#0 $dumpvars 0c $end 0w", "<0=001>"},
        {NS "#0 xc #1 1c #2 0w", "<0=x11 1=111 2=101>"},
        {NS "#0 xc xw #1 b0 c #2", "<0=xx1 1=0x1 2=0x1>"},
        {"$timescale 1 ns $end " BUS
         "$var wire 1 ccc IRQ $end $var wire 1 cccc BZ $end $var wire 1 cd RD $end "
         "$enddefinitions $end #0 0ccc #1 1cccc #2 0cd #3",
         "<0=111100 1=111101 2=110101 "},
        {HEAD("1 ns", "$var wire 2 v V $end ") "#0 b01 v b1 vv #1",
         "no $var declares the identifier 'vv'"},
        {HEAD("1 ns", "$var wire 2 v V $end ") "#0\nb01\nv\nb01 v\n2c", "file:6: '2c'"},
        {PORT "#0 b1 p #1 b10 p #2 bx0 p #3 bz0 p #4 B0x1 p #5 0p #6 1p #7",
         "<0=001 1=010 2=xx0 3=110 4=0x1 5=000 6=001 7=001>", PORT_PINS},
        {HEAD("1 ns", "$var real 1 r V $end ") "#0 r1.5\nr R2 r Sa r b0\nc #1", "<0=011 1=011>"},
        {HEAD("1 ns", "$var wire 1 cc N $end $var wire 1 ccc M $end ") "#0 0cc 0ccc #1", "<0=111 "},
        {"$timescale 1 ns $end $var wire 1 " ID_OF_63 " IRQ $end " BUS
         "$enddefinitions $end #0 0" ID_OF_63 " #1",
         "<0=1110 "},
        {"\n  $var wire 1 e N $end $upscope $end", "file:2: $upscope has no $scope"},
        {"$var wire 1 " ID_OF_63 "l N $end", "file:1: an identifier is longer than 63 bytes"},
        {"$var wire wide e N $end", "a $var needs"},
        {"$var wire 1 e $end", "a $var needs"},
        {"$date today $end\nstray $end", "file:2: 'stray' stands before $enddefinitions"},
        {NS "#0\r\n0c\r\n\r\n\r#1\n\n2c\n", "file:8: '2c' is neither"},
        {NS "#0\nb c\n", "file:3: '' is not a level"},
        {NS "#0\nb0 q\n", "file:3: no $var declares"},
        {NS "#0\n0 \n", "file:3: a value has no identifier"},
        {NS "#0\n$comment cut", "file:3: $comment has no $end"},
        {NS "#0 " ID_OF_63 "\n", "'abcdefghijklmnopqrstuvwxyzabcdefghijklmn' is neither"},
    };
    EXPECT_READINGS(readings);
}

Test(samples, a_vcd_gives_its_times)
{
    static const struct reading readings[] = {
        {HEAD("1 s", "") "#3 ", "<3000000000="},
        {HEAD("10ms", "") "#3 ", "<30000000="},
        {HEAD("100 US", "") "#3 ", "<300000="},
        {HEAD("1 \u00b5s", "") "#3 ", "<3000="},
        {HEAD("1 \u03bcs", "") "#3 ", "<3000="},
        {HEAD("1 \xb5s", "") "#3 ", "<3000="},
        {HEAD("2.5 ns", "") "#1000003 ", "<2500008="},
        {HEAD("1 ps", "") "#1499 0c #1500 0w #3000000000 ", "<1=011 2=001 3000000="},
        {HEAD("1 fs", "") "#7499999 ", "<7="},
        {HEAD("1000 s", "") "#1 ", "<1000000000000="},
        {HEAD("1001 s", ""), "'1001 s' is not a timescale"},
        {HEAD("0.5 fs", ""), "is not a timescale"},
        {NS "#1234567 0c #12345678 0w #987654329 0d #98765432109876543 1c #999999999999999999 ",
         "<1234567=011 12345678=001 987654329=000 98765432109876543=100 999999999999999999="},
        {NS "#9223372036854775807 ", "<9223372036854775807="},
        {NS "#9223372036854775808 ", "is too large"},
        {NS "#18446744073709551621 ", "is too large"},
        {HEAD("1 s", "") "#9223372036 ", "<9223372036000000000="},
        {HEAD("1 s", "") "#9223372037 ", "is too large"},
        {NS "#5 0c #5.00 0w #6. ", "<5=001 6=001>"},
        {NS "#5 #4 ", "time runs backwards, from #5 to #4"},
        {NS "#5.01 ", "'#5.01' is not a time"},
        {NS "# #1 ", "'#' is not a time"},
        {NS "#1: ", "'#1:' is not a time"},
        {NS "#1234567: #1 ", "'#1234567:' is not a time"},
        {NS "#6789678: #1 ", "'#6789678:' is not a time"},
        {NS "#123/5678 #1 ", "'#123/5678' is not a time"},
        {NS "#0", "resolution 0;"},
        {"$version VERILATOR $end " NS "#0", "resolution 1;"},
        {"$version SystemC 2.3 $end " NS "#0", "resolution 1;"},
        {"$version an analyser $end " NS "#0", "resolution 0;"},
        {"$comment 3 channels at 4 MHz $end " NS "#0", "resolution 250;"},
        {"$comment 3 channels at 4 MHz $end " HEAD("100 ns", "") "#0", "resolution 350;"},
        {"$comment 3 channels at 4 MHz $end " HEAD("100 ps", "") "#0", "resolution 250;"},
    };
    EXPECT_READINGS(readings);
}

#define NAMES ",CS,WR,DATA\n"
#define ROWS "0,1,1,1\n2,0,1,1\n"
#define AFTER(ns) "<0=111 " #ns "=011 " #ns "=011>"
#define SIGROK(rate) "; CSV generated by libsigrok 0.5\n; Samplerate: " rate "\n"

Test(samples, a_csv_gives_its_times)
{
    static const struct reading readings[] = {
        {"Time [ms]" NAMES ROWS, AFTER(2000000) "|resolution 0;"},
        {"t_us" NAMES ROWS, AFTER(2000)},
        {"Timestamp/us" NAMES ROWS, AFTER(2000)},
        {"run_time-us" NAMES ROWS, AFTER(2000)},
        {"microseconds" NAMES ROWS, AFTER(2000)},
        {"T" NAMES "[us],V,V,V\n" ROWS, AFTER(2000)},
        {"Time [ns]" NAMES "us,V,V,V\n" ROWS, AFTER(2)},
        {"Time [ns],A,B,C\n(ms)" NAMES ROWS, AFTER(2000000) "|cs=CS"},
        {"Timer,us,Time [ns]" NAMES "7,7,0,1,1,1\n7,7,2,0,1,1\n", AFTER(2)},
        {"Time" NAMES "0,1,1,1\n2 us,0,1,1\n", AFTER(2000) "|!no unit"},
        {"Time" NAMES "0,1,1,1\n2.0,0,1,1\n", AFTER(2000000000) "|file: its times have no unit"},
        {"Time" NAMES "0,1,1,1\n2e-6,0,1,1\n", AFTER(2000)},
        {"Time" NAMES "10:00:00,1,1,1\n10:00:02,0,1,1\n", AFTER(2000000000) "|!no unit"},
        {"Time" NAMES "00:00:01,1,1,1\n00:00:03,0,1,1\n", AFTER(2000000000)},
        {"when" NAMES "0.0,1,1,1\n2.0,0,1,1\n", AFTER(2000000000)},
        {"when" NAMES ROWS, "file:1: there is neither"},
        {"\n" ROWS, "file:2: there is neither"},
        {"Time [ns]" NAMES "-1,1,1,1\n1,0,1,1\n", AFTER(2)},
        {"Time [ns]" NAMES "-0.4,1,1,1\n1.1,0,1,1\n", AFTER(2)},
        {"Time [s]" NAMES "1000000,1,1,1\n", "<1000000000000000="},
        {"Time [s]" NAMES "1000000.000000001,1,1,1\n", "<0="},
        {"Time [ns]" NAMES "2.2,1,1,1\n2.1,0,1,1\n", "file:3: time runs backwards"},
        {"Time [ns]" NAMES "2,1,1,1\n2,0,1,1\n", "<2=111 2=011 2=011>"},
        {"Time [us]" NAMES "\"0,000\",1,1,1\n\"2,000\",0,1,1\n", AFTER(2000)},
        {"Time [ns]" NAMES "\"1000,000\",1,1,1\n", "<1000="},
        {"Time [ns]" NAMES "\"100,000\",1,1,1\n", "could mark decimals or thousands"},
        {"Time [ns]" NAMES "\"1,0000\",1,1,1\n", "<1="},
        {"Time [ns];CS;WR;DATA\n1,000;1;1;1\n", "<1="},
        {"; Sample rate: 2 MHz\nSample" NAMES ROWS, AFTER(1000) "|resolution 500;"},
        {"; Samplerate: 2 MHz\n; no samplerate here\nCS,WR,DATA\n1,1,1\n1,1,1\n0,1,1\n",
         AFTER(1000)},
        {"; Samplerate: 2 MHz\nSample count,Sample rate" NAMES "9,9,1,1,1\n9,9,0,1,1\n",
         AFTER(500)},
        {"; Samplerate: 2 MHz\nTime" NAMES ROWS, "the time '2' has no unit"},
        {SIGROK("1 MHz") "Time" NAMES ROWS, AFTER(2000)},
        {SIGROK("1 kHz") "Time" NAMES ROWS, AFTER(2000000)},
        {SIGROK("2 kHz") "Time" NAMES ROWS, AFTER(2000)},
        {SIGROK("3 MHz") "Time" NAMES "333,1,1,1\n1332,0,1,1\n", AFTER(1000)},
        {SIGROK("1 MHz") "Time" NAMES "1,1,1,1\n3,0,1,1\n", AFTER(2000)},
        {SIGROK("1 MHz") "Time" NAMES "2,1,1,1\n", "<2000="},
        {SIGROK("1 MHz") "Sample" NAMES "1,1,1,1\n", "<1000="},
        {"; Samplerate: 1 MHz\nTime [us]" NAMES "1,1,1,1\n", "<1000="},
    };
    EXPECT_READINGS(readings);
}

Test(samples, a_csv_gives_its_channels)
{
    static const struct reading readings[] = {
        {"t[ns]" NAMES "0,X,X,0\n1,X,0,0\n2,0,0,X\n3,0,0,X\n", "<0=110 1=100 2=000 3=000>"},
        {"t[ns]" NAMES "0,1,1,1\n1,1,1,X\n2,1,1,X\n3,1,1,1\n",
         "file:3: 'X' is not a level of DATA"},
        {"t[ns]" NAMES "0,1,1,\n", "file:2: the row has no level for DATA"},
        {"t[ns]" NAMES "0,1,1\n", "file:2: the row has no level for DATA"},
        {"t[ns]" NAMES "0,1,1,soon\n", "file:2: 'soon' is not a level of DATA"},
        {"Time [ns]" NAMES "0,1,1,\"1\n", "a quote is not closed"},
        {"CS,WR,DATA,Time [ns]\n1,1,1,0\n1,1,1\n", "file:3: '' is not a time"},
        {"t[ns],CS,WR,DATA,Note\n0,1,1,1,start\n2,0,1,1\n", AFTER(2)},
        {"Time [ns]" NAMES "recorded, today\n" ROWS, AFTER(2)},
        {"Time [ms],a title\nTime [ns]" NAMES ROWS, AFTER(2)},
        {"Time [ns],CS,WR,DATA,7\nTime [ns],CS,WR,DATA,8\n" ROWS, AFTER(2)},
        {"Time [ns]" NAMES "# time was short\n; later, perhaps\n" ROWS, AFTER(2)},
        {"; Samplerate: 1 GHz\nCS,WR,DATA\n# a, b\ntitle\n1,1,1\n0,1,1\n", AFTER(1) "|cs=CS"},
        {"Time[ns] CS WR DATA\n" ROWS, AFTER(2)},
        {"Time[ns];CS;WR;DATA\n" ROWS, AFTER(2)},
        {"0.0 1 1 1\n2.0 0 1 1\n", "<0=111 2000000000=011|cs=D0,wr=D1", "cs=D0,wr=D1,data=D2"},
        {"t[ns],,A,B,C\n0,1,0,1,1\n", "its channels are A, B, C;", "cs=Q"},
        {"; Channels (2/8): \"CS\";WR\n; Samplerate: 1 GHz\nlogic,logic,logic\n1,1,1\n",
         "its channels are CS, WR, D2;", "cs=Q"},
        {"Time [s],Packet ID,MOSI\n0.1,0,0x80\n", "file:1: it holds an analyser's decoded"},
        {"Time [s],Analyzer Name,Result\n0.1,SPI,0x80\n", "it holds an analyser's decoded"},
        {"hello\n", "file: it is not a capture"},
        {"\x1f\x8b", "file: it is compressed with gzip"},
        {"\xfd\x37zXZ", "xzcat"},
        {"\x28\xb5\x2f\xfd", "zstdcat"},
        {"\xd0\xcf\x11\xe0", "spreadsheet"},
        {"\1\2\3\t\n\v\f\r\x1a\x1b    ", "it is not a capture"},
        {"\1\2\3\37", "it is a binary file"},
        {"\177", "it is a binary file"},
    };
    EXPECT_READINGS(readings);
}

Test(samples, our_own_waveform_is_exact_and_keeps_the_order_of_its_edges)
{
#define OURS "$version ht1621sim 1.0.0 $end $timescale 1 ns $end $scope module ht1621 $end " BUS
    static const struct reading readings[] = {
        {OURS "$scope module host $end $var wire 1 i irq $end $upscope $end $upscope $end "
              "$enddefinitions $end #0 $dumpvars 1c 1w 1d $end 0d #5 0w 0c #6",
         "<0=111 0=110 5=100 5=000 6=000>|resolution 1;"},
    };
    EXPECT_READINGS(readings);
}

Test(samples, a_csv_may_have_1000_lines_above_its_rows_and_1024_columns)
{
    for (int more = 0; more <= 1; more++) {
        char tall[4096] = "", wide[8192] = "Time [ns],CS,WR,DATA";
        for (int line = 2; line < 1000 + more; line++)
            ht1621_append(tall, sizeof tall, "#\n");
        ht1621_append(tall, sizeof tall, "Time [ns]" NAMES ROWS);
        for (int column = 4; column < 1024; column++)
            ht1621_append(wide, sizeof wide, ",n");
        ht1621_append(wide, sizeof wide, "\n0,1,1,1\n2,0,1,1");
        for (int column = 4; column < 1024 + more; column++)
            ht1621_append(wide, sizeof wide, ",1");
        const struct reading readings[] = {
            {tall, more ? "no row of levels in the first 1000 lines" : AFTER(2)},
            {wide, more ? "file:3: the line has more than 1024 columns" : AFTER(2)}};
        EXPECT_READINGS(readings);
    }
}
