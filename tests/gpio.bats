#!/usr/bin/env bats
# An LCD on GPIO pins.

load helper

@test "there is no default wiring, and a wiring must suit the device" {
    refuses 64 "GPIO has no default wiring" lcdctl -d gpio show a
    refuses 64 "db4 needs a pin" lcdctl -d /dev/gpiochip0 -w rs=7,e=8 show a
    refuses 64 "needs a wiring of line numbers" lcdctl -d gpio -w 4bit show a
    refuses 64 "use a line number or none" lcdctl -d gpio -w pi-spy,rs=D0 show a
    refuses 64 "pin 8 is used twice, for rw and e" lcdctl -w pi-spy,rw=8:3v3 show a
    refuses 64 "pin 8 is used twice, for e and rw" lcdctl -w pi-spy,rw=8 show a
    refuses 64 "add :3v3 only if" lcdctl -w pi-spy,rw=4:5v show a
    LCDCTL_DEVICE='' refuses 64 "add --device gpio" lcdctl -w pi-spy show a
}

@test "the mock takes bare line numbers for GPIO" {
    rig rs=26,e=19,db4=25,db5=24,db6=22,db7=27,bl=4 keeps
    lcdctl show numbers
    assert_glass numbers
}

@test "wiring and doctor name each line that is taken from a Pi's I2C, SPI or UART" {
    for command in wiring doctor; do
        for line in {0..6} {9..17} {19..22} 26 27; do
            rig "pi-spy,bl=$line"
            run -0 lcdctl $command
            case $line in
            2 | 3) assert_line --partial "takes line $line from I2C," ;;
            9 | 10 | 11) assert_line --partial "takes line $line from SPI," ;;
            14 | 15) assert_line --partial "takes line $line from the UART," ;;
            *) refute_line --partial takes ;;
            esac
        done
        rig pi-spy,rs=14,rw=9,key-ok=2
        run -0 lcdctl $command
        assert_line --partial "takes line 14 from the UART, line 9 from SPI, line 2 from I2C, until"
        rig 4bit
        run -0 lcdctl $command
        refute_line --partial Raspberry
    done
}

@test "every time holds where writes are bunched, as on a Pi 5" {
    for wiring in pi-spy pi-spy,rw=4:3v3; do
        rig "$wiring" bunches
        lcdctl show one "5 €"
        lcdctl print --row 1 two
        assert_glass two "5 $EURO"
        assert_counter total_violations 0
    done
}

@test "R/W never goes high unless the wiring says :3v3" {
    rig pi-spy,rw=4 keeps
    for command in "show a" init doctor "raw cmd:0x01"; do
        # shellcheck disable=SC2086 # words
        lcdctl --trace pins.vcd $command
        # The signal j is R/W, which floats high until the first run.
        [[ $command == "show a" ]] || run -1 grep -x 1j pins.vcd
        grep -qx 0j pins.vcd || [[ $command == "show a" ]]
    done
    assert_counter total_status_reads 0
    assert_counter total_violations 0
    refuses 69 "rw=N:3v3" lcdctl read
    refuses 69 "rw=N:3v3" lcdctl --pace busy show a
}

@test "the mock fails a run that reads a 5 V module" {
    use_gpiochip pinctrl-bcm2835
    rig pi-spy,rw=4 releases
    run -1 lcdctl -w pi-spy,rw=4:3v3 show a
    assert_output --partial "violation of a voltage limit"
}

@test "a warm run recovers nothing, whether the kernel keeps the lines or not" {
    for kind in keeps releases; do
        for wiring in pi-spy pi-spy,rw=4:3v3; do
            rig "$wiring" "$kind"
            run -0 lcdctl -v print cold
            assert_output --partial recovered
            prints "" lcdctl -v print warm
            assert_glass coldwarm
            assert_counter excused 0
        done
    done
}

@test "where E rises after every run, the text is still right" {
    for wiring in pi-spy pi-spy,db0=5,db1=6,db2=12,db3=13; do
        rig "$wiring" no-pulls
        for word in one two "€"; do
            run -0 lcdctl -v print "$word"
            assert_output --partial recovered
        done
        assert_glass "onetwo$EURO"
    done
}

@test "lines that rest high from power-up do not spare the first run its wait" {
    rig pi-adafruit releases "" ws0010
    lcdctl show first
    assert_glass first
}

@test "a backlight stays on only where the kernel keeps its line, and doctor says which" {
    rig pi-spy,bl=17 keeps
    lcdctl backlight on
    assert_lights "backlight on"
    run -0 lcdctl doctor
    assert_line "ok       release: this kernel keeps the lines driven between runs"
    assert_line --partial "skipped  lines: the LCD is not read"
    rig pi-spy,bl=17 releases
    lcdctl backlight on
    assert_lights "backlight off"
    run -0 lcdctl doctor
    assert_line --regexp "release: this kernel lets go.*the backlight may then go out"
    rig pi-spy no-pulls
    run -0 lcdctl doctor
    assert_line --partial "E then rises"
}

@test "doctor names a stuck or shorted line without reading, and a crossed one with it" {
    rig pi-spy releases
    fault stuck db5 low
    run -1 lcdctl doctor
    assert_line --partial "DB5, LCD pin 12, to 24: stuck low"
    rig pi-spy keeps
    fault short rs db7
    run -1 lcdctl doctor
    assert_line --partial "DB7, LCD pin 14, to 18: shorted to RS"
    rig pi-spy,rw=4:3v3 keeps
    fault swap db4 db6
    run -1 lcdctl doctor
    assert_line --partial "DB4, LCD pin 11, to 25: swapped"
}

@test "after each fault the next command is right" {
    for bus in "pi-spy keeps" "pi-spy releases" "pi-spy,rw=4:3v3 releases"; do
        rig "${bus% *}" "${bus#* }"
        lcdctl show "kept €"
        for harm in replug power-loss stray-strobe; do
            before=$(cksum <"$MOCK")
            fault "$harm"
            [[ $(cksum <"$MOCK") != "$before" ]]
            [[ $harm == stray-strobe ]] || assert_glass
            run -0 lcdctl -v print --row 2 "$harm"
            [[ $bus != *:3v3* ]] || assert_output --partial recovered
            assert_glass "kept $EURO" "$harm"
        done
        for ((call = 1; call <= 40; call += 3)); do
            fault kill "$call"
            run -137 lcdctl print --row 2 "the killed run"
            lcdctl print --row 2 "after $call"
            assert_glass "kept $EURO" "after $call"
        done
    done
}

@test "a run that fails to undo a shift is made up for, though the lines keep no mark" {
    rig pi-spy releases
    for ((strobe = 5; strobe <= 12; strobe++)); do
        lcdctl shift left 3
        losing "$strobe" lcdctl show abcdef
        lcdctl show abcdef
        assert_glass abcdef
    done
}

@test "each refusal has its own line and status" {
    use_gpiochip pinctrl-bcm2711
    rig pi-spy keeps
    refuses 69 "there is no /dev/gpiochip7" lcdctl -d /dev/gpiochip7 clear
    refuses 64 "/dev/gpiochip2 has no line 54, but only 0-53" lcdctl -w pi-spy,db7=54 clear
    fault driver 8
    refuses 69 "line 8 of /dev/gpiochip2 is held by spi0 CS0; turn SPI off" lcdctl clear
    fault driver 25
    refuses 75 "line 25 of /dev/gpiochip2 is held by gpioset; stop that" lcdctl --timeout 0 clear
    fault gpio v1
    refuses 71 "use Linux 5.10 or later" lcdctl clear
    assert_counter total_strobes 0
    printf %s 600000.gpio >dev/gpiochip2
    refuses 69 "no GPIO chip here is a Raspberry Pi's header" lcdctl clear
    fault adapter denied
    refuses 77 "join the group gpio" lcdctl -d "mock:$MOCK" clear
}

@test "list shows each chip once, and every name of a chip has the same pages" {
    use_gpiochip pinctrl-rp1
    rig pi-spy releases
    run -0 lcdctl list
    assert_line "/dev/gpiochip1  GPIO     raspberrypi-exp-gpio, 54 lines"
    assert_line "/dev/gpiochip2  GPIO     pinctrl-rp1, 54 lines  (--device gpio)"
    refute_output --partial gpiochip4
    lcdctl show --page mail "3 unread"
    lcdctl -d /dev/gpiochip4 page show mail
    assert_glass "3 unread"
}

@test "runs that name the chip differently still take turns" {
    use_gpiochip pinctrl-bcm2835
    rig pi-spy releases
    lcdctl clear
    for col in 1 2 3 4 5 6; do
        lcdctl -d "/dev/gpiochip$((2 + col % 2 * 2))" print --row 1 --col "$col" "$col" 3>&- &
        runs+=($!)
    done
    for pid in "${runs[@]}"; do wait "$pid"; done
    assert_glass 123456
}

@test "wiring gives the header's pins beside the lines" {
    run -0 lcdctl -d gpio -w pi-spy,rw=4,bl=17 wiring
    assert_line "4        RS     7 (header pin 26)"
    assert_line "5        R/W    4 (header pin 7), held low; GND is safer"
    assert_line "14       DB7    18 (header pin 12)"
    assert_line --partial "switched by 17 (header pin 11)"
    run -0 lcdctl -w pi-adafruit,rw=40:3v3 wiring
    assert_line "2        VDD    3.3 V, and never 5 V"
    assert_line "5        R/W    40"
}

@test "a light's line is pulled the way that it is driven, for when the kernel lets go of it" {
    for case in "5 on up" "5 off down" "5:low on down" "5:low off up"; do
        read -r pin light pull <<<"$case"
        rig "pi-spy,bl=$pin" releases
        lcdctl backlight "$light"
        prints "$pull" glass "$MOCK" pulls
    done
}
