#!/usr/bin/env bats
# Bad input gets one line and the right status, before the first strobe.

load helper

@test "a refused command makes no strobe" {
    lcdctl show kept
    runs=$(counter runs)
    refuses 64 "did you mean 'print'" lcdctl pirnt x
    refuses 64 "did you mean 'glyph load'" lcdctl glyph lod
    refuses 64 "load play dump free list" lcdctl glyph
    refuses 64 "no command" lcdctl
    refuses 64 "did you mean --row" lcdctl print --rwo 1 x
    refuses 64 "unknown option '-z'" lcdctl print -z
    refuses 64 "--row needs a value" lcdctl print x --row
    refuses 64 "--strict takes no value" lcdctl print --strict=1 x
    refuses 64 "does not take --wrap" lcdctl print --wrap x
    refuses 64 "too many" lcdctl clear now
    refuses 64 "too few" lcdctl shift
    refuses 64 "from 1 to 2, not '3'" lcdctl print --row 3 x
    refuses 64 "from 1 to 2, not '-1'" lcdctl print --row -1 x
    refuses 64 "from 1 to 16, not '0'" lcdctl cursor 1 0
    refuses 64 "'home'" lcdctl cursor 1
    refuses 64 "need --row" lcdctl print --col 2 x
    refuses 64 "off, block, underline or both" lcdctl cursor --style beam
    refuses 64 "left, center or right" lcdctl show --align up x
    refuses 64 "off or on" lcdctl display flash
    refuses 64 "0 to 255" lcdctl raw data:0x41 cmd:0x100
    refuses 64 "unknown step" lcdctl raw poke:1
    refuses 64 "unknown format" lcdctl read --format png
    refuses 66 "cannot read the text" lcdctl show <.
    assert_counter runs "$runs"
    assert_glass kept
}

@test "a hint is near, and something that the command takes" {
    refuses 64 "did you mean 'print'?" lcdctl write x
    refuses 64 "did you mean 'print'?" lcdctl text x
    refuses 64 "did you mean '--version'?" lcdctl version
    refuses 64 "unknown command 'frob'; 'lcdctl --help' lists them" lcdctl frob
    refuses 64 "did you mean 'page show weather'?" lcdctl page weather
    refuses 64 "did you mean 'page next'? For a page of that name, use 'page show net'" lcdctl page net
    refuses 64 "did you mean --row?" lcdctl print --line 2 x
    refuses 64 "did you mean --align center?" lcdctl show --center x
    refuses 64 "unknown option '--line'; if it is text" lcdctl backlight --line 2 on
    refuses 64 "unknown option '--mni'; if it is text" lcdctl print --mni 2 x
    refuses 64 "did you mean --format svg?" lcdctl read --svg
    refuses 64 "did you mean 'cursor --style off'?" lcdctl cursor off
    refuses 64 "did you mean 'cursor --style underline'?" lcdctl cursor on
    refuses 64 "did you mean 'clear --row 2'?" lcdctl clear 2
    refuses 64 "did you mean 20x4?" lcdctl -g 4x20 clear
    refuses 78 "cannot read the config file" lcdctl print -c 3 x
    refuses 78 "a column is --col" lcdctl print -c 3 x
}

@test "an option is named as it was typed" {
    for line in "print -n hi" "print hi -n" "print -ne hi" "print -vn hi" "-n 1 print hi"; do
        read -ra words <<<"$line"
        refuses 64 "'print' does not take -n; it adds no newline, so leave -n out" lcdctl "${words[@]}"
    done
    refuses 64 "'print' does not take --interval" lcdctl print --interval 2 hi
    run -64 lcdctl clear -e
    assert_output "lcdctl: 'clear' does not take -e"
    refuses 64 "'alert --list' does not take -e" lcdctl alert --list -e
    run -64 lcdctl clear -g
    assert_output "lcdctl: -g needs a value"
}

@test "impossible wirings are refused by name" {
    refuses 64 "pin D3 is used twice, for rs and e" lcdctl -w rs=D3 clear
    refuses 64 "db0 is on C0, but bitbang" lcdctl -w 8bit --mode bitbang clear
    refuses 64 "e is on D0" lcdctl -w e=D0,rs=D3 clear
    refuses 64 "bl is on D0" lcdctl -w bl=D0,rs=D4 clear
    refuses 64 "rs needs a pin" lcdctl -w rs=none clear
    refuses 64 "all of db0-db3" lcdctl -w db0=C0 clear
    refuses 64 "bad pin 'D8'" lcdctl -w rs=D8 clear
    refuses 64 "use P0-P7" lcdctl -w i2c,rs=D0 clear
    refuses 64 "unknown line 'en'" lcdctl -w en=D3 clear
    refuses 64 "a preset must come first" lcdctl -w rw=none,8bit clear
    refuses 64 "needs --mode mpsse" lcdctl -w i2c --mode bitbang clear
    refuses 64 "needs an i2c preset" lcdctl -w address=0x27 clear
    refuses 64 "0x20-0x27 or 0x38-0x3f" lcdctl -w i2c,address=0x4e clear
    refuses 64 "e2=C4" lcdctl -g 40x4 clear
    refuses 64 "two controllers" lcdctl -w e2=C4 clear
    [[ ! -e $MOCK ]]
}

@test "bad settings are refused" {
    for geometry in 41x2 81x1 16x5 0x2 16 16x2-linear 4294967312x2; do
        refuses 64 geometry lcdctl -g "$geometry" clear
    done
    for times in 50us 50,2000 2ms,50us 0us,1ms 1s,2s; do
        refuses 64 exec-time lcdctl --exec-time "$times" clear
    done
    refuses 64 "bad timeout" lcdctl --timeout soon clear
    refuses 64 "tsm4002b" lcdctl -m hd44780 clear
    refuses 64 "bad device" lcdctl -d i:0x403 clear
    refuses 64 "only device files" lcdctl -d /dev/ttyUSB0 clear
    refuses 64 "needs a file name" lcdctl -d mock: clear
    refuses 64 "add --device mock" lcdctl -d FT1 --trace t.vcd clear
}

@test "what the user typed cannot reach the terminal as control codes" {
    refuses 64 'x\x1b[2J\x0a\xff%s' lcdctl $'x\e[2J\n\xff%s'
}

@test "a full or closed standard output is an error, and harms nothing" {
    lcdctl show kept
    run -74 bash -c 'lcdctl read >/dev/full'
    assert_output --partial "No space left"
    run -74 bash -c 'lcdctl status >&-'
    prints "" lcdctl -v print " too"
    assert_glass "kept too"
}
