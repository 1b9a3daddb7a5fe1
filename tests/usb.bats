#!/usr/bin/env bats
# The real back end, through the real libftdi1, on a stand-in for libusb.

load helper

@test "no adapter" {
    use_libftdi
    export FAKE_USB=""
    refuses 69 "no adapter found (FT232H, USB 0403:6014)" lcdctl show x
    prints "lcdctl: no adapter is attached" lcdctl list
    FAKE_USB_FLAW=no-bus refuses 69 "cannot reach a USB bus" lcdctl show x
    FAKE_USB_FLAW=no-bus prints "lcdctl: no adapter is attached" lcdctl list
    FAKE_USB_FLAW=no-list refuses 74 "cannot list" lcdctl show x
    FAKE_USB_FLAW=no-list refuses 74 "cannot list" lcdctl list
}

@test "no permission" {
    use_libftdi
    FAKE_USB_FLAW=no-detach refuses 77 plugdev lcdctl show x
    fault adapter denied
    inert adapter "the stand-in for libusb looks at a copy of the mock, and never runs it"
    refuses 77 "udev rule" lcdctl show x
    refuses 77 "udev rule" lcdctl -d FT1ABC show x
    prints "d:001/002  FT232H   (no permission)" lcdctl list
}

@test "held by another program" {
    use_libftdi
    fault adapter held
    inert adapter "the stand-in for libusb looks at a copy of the mock, and never runs it"
    refuses 75 "held by another program" lcdctl --timeout 50ms show x
}

@test "an adapter without a serial number, or one that will not give it" {
    use_libftdi
    FAKE_USB=$MOCK
    prints "d:001/002  FT232H   (no serial number)" lcdctl list
    lcdctl print one
    prints "" lcdctl -v print " two"
    refuses 69 "no adapter found (FT9)" lcdctl -d FT9 show x
    FAKE_USB=$MOCK=FT1 FAKE_USB_FLAW=no-strings lcdctl print " three"
    assert_glass "one two three"
}

@test "several adapters are listed, and each keeps its own state" {
    use_libftdi
    FAKE_USB="$MOCK=FT1ABC second.mock third.mock"
    refuses 69 "--device: FT1ABC, d:001/003, d:001/004" lcdctl show x
    lcdctl -d d:001/003 show second
    lcdctl -d i:0x0403:0x6014:2 show third
    prints "" lcdctl -v -d i:1027:24596:1 print '!'
    MOCK=second.mock assert_glass "second!"
    MOCK=third.mock assert_glass third
}

@test "every way to name one adapter finds the same state" {
    use_libftdi
    rig rw=none
    for device in FT1ABC s:0x0403:0x6014:FT1ABC i:0x0403:0x6014 d:001/002; do
        lcdctl -d "$device" print x
    done
    lcdctl print y
    assert_glass xxxxy
    refuses 69 "no adapter" lcdctl -d i:0x0403:0x6014:1 clear
}

@test "a serial number cannot become a path, or reach the terminal" {
    use_libftdi
    FAKE_USB=$MOCK=$'../up\e'
    lcdctl show x
    [[ -f state/usb-6014-a----up-.state ]]
    prints 'd:001/002  FT232H   ../up\x1b' lcdctl list
}

@test "short, empty and timed-out reads" {
    use_libftdi
    export FAKE_USB_FLAW=short-reads
    for mode in mpsse bitbang; do
        rig 4bit "$mode"
        prints "" lcdctl show one two
        assert_read one two
    done
}

@test "an adapter that never replies is given up on" {
    use_libftdi
    FAKE_USB_FLAW=mute refuses 74 "does not reply" lcdctl show x
}

@test "an unplug at any transfer exits 74, and the next run is right" {
    use_libftdi
    for mode in mpsse bitbang; do
        rig 4bit "$mode"
        lcdctl show one two
        for transfer in 1 2 3 4 5 6 7 8 9; do
            fault unplug "$transfer"
            refuses 74 "USB error" lcdctl print --row 1 lost
            lcdctl print --row 1 "try $transfer"
            assert_glass "try $transfer" two
        done
    done
}

@test "a process starts libusb once, and again only after a failure" {
    use_libftdi
    export FAKE_USB_LOG=$PWD/contexts
    for mode in mpsse bitbang; do
        rig 4bit "$mode"
        following lcdctl print --row 1 2>complaints
        for text in one two three; do
            say $text
            eventually assert_glass $text
        done
        prints context cat contexts

        mv contexts replugged
        say four
        hang_up
        assert_glass four
        prints context cat contexts
        prints "" cat complaints
        rm contexts
    done
}

@test "waiting for another program does not start libusb at each try" {
    use_libftdi
    fault adapter held
    inert adapter "the stand-in for libusb looks at a copy of the mock, and never runs it"
    FAKE_USB_LOG=contexts refuses 75 "held by another program" lcdctl --timeout 0.3 show x
    (($(wc -l <contexts) <= 2))
}

@test "the mock port makes the same transfers as libftdi1" {
    rig 4bit
    lcdctl show one
    lcdctl show two
    direct=$(counter transfers)
    use_libftdi
    lcdctl show one
    lcdctl show two
    assert_counter transfers "$direct"
}

@test "FT2232H, on either channel, in every mode" {
    use_libftdi
    for bus in "4bit mpsse" "4bit bitbang" "i2c mpsse"; do
        rig "${bus% *}" "${bus#* }"
        fault chip ft2232h
        cp "$MOCK" "$MOCK.b"
        prints "" lcdctl -d i:0x0403:0x6010 show "on A"
        prints "" lcdctl -d FT1ABC --channel b show "on B"
        assert_glass "on A"
        MOCK=$MOCK.b assert_glass "on B"
    done
    refuses 69 "no adapter" lcdctl show x
}

@test "FT232R in bitbang mode, at the fastest rate on record" {
    use_libftdi
    export LCDCTL_DEVICE=i:0x0403:0x6001
    for wiring in rw=none 4bit; do
        rig "$wiring" bitbang
        fault chip ft232r
        prints "" lcdctl show "5 €" two
        prints "" lcdctl -v print --row 2 again
        assert_glass "5 $EURO" again
    done
    assert_read "5 €" again
    refuses 64 "use --mode bitbang" lcdctl --mode mpsse show x
}

@test "other chips and missing channels are refused" {
    use_libftdi
    FAKE_USB_FLAW=other-chip refuses 69 "is not an FT232H" lcdctl show x
    refuses 64 "no channel B" lcdctl --channel B show x
}

@test "list names the chip, not its product ID" {
    use_libftdi
    for chip in ft2232h:FT2232H:FT2232D "ft232r:FT232R :FT232BM"; do
        IFS=: read -r name ours older <<<"$chip"
        fault chip "$name"
        prints "d:001/002  $ours  FT1ABC" lcdctl list
        FAKE_USB_FLAW=other-chip prints "d:001/002  $older  FT1ABC  (not supported)" lcdctl list
    done
    inert chip "the stand-in for libusb looks at a copy of the mock, and never runs it"
}
