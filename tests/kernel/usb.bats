#!/usr/bin/env bats
# The ordinary program on the real libftdi1, libusb, usbfs and ftdi_sio. tests/kernel/boot runs this.

load ../helper
load plugs

setup() {
    setup_scratch
    unset LCDCTL_DEVICE
    dmesg --clear
}

teardown() {
    local file sound=0
    stop_background
    for file in "${!PLUGGED[@]}"; do
        unplug "$file" || sound=1
    done
    jobs -p | xargs -r kill -KILL 2>/dev/null || true
    [[ ! -e /run/udev/control ]] || { udevadm control --exit && rm -rf /run/udev; }
    # What the kernel logs when a program uses an interface that has been taken from it.
    ! dmesg | grep 'did not claim interface' && assert_faults_fired && ((sound == 0))
}

# next_run FAULT...: for the adapter that is plugged in, as `fault` is for one that is not.
next_run() {
    echo "$*" >"$MOCK.new"
    mv "$MOCK.new" "$MOCK.next"
    echo "$MOCK" >>"$FAULTS/$1.due"
}

node() {
    echo "/dev/bus/usb/$(lcdctl list | sed -n 's/^d:\([^ ]*\).*/\1/p')"
}

# held_after N NAME ARGUMENT...: runs lcdctl in the background with a state folder, and so a queue,
# of its own. Returns once that has been stopped after its Nth call to usbfs, or has ended.
held_after() {
    : >"$2.calls"
    LCDCTL_STATE_DIR=$2 strace -D -o "$2.calls" -P "$NODE" -e trace=ioctl \
        -e "inject=ioctl:signal=STOP:when=$1" lcdctl --timeout 0 "${@:3}" 3>&- &
    eventually grep -E 'stopped by SIGSTOP|exited' "$2.calls"
}

# Lets a run that held_after stopped go on, and adds its exit status to ENDINGS.
finish() {
    local code=0
    kill -CONT "$1" 2>/dev/null || true
    wait "$1" || code=$?
    ENDINGS+="$code "
}

@test "the first run takes the adapter from ftdi_sio for good, in either mode, and it reads back" {
    for mode in mpsse bitbang; do
        rig 4bit "$mode"
        plug "$MOCK" FT1ABC
        run -0 lcdctl -v show Hello "5 €"
        assert_output --partial "recovered: the adapter was plugged in"
        prints "" lcdctl -v print --row 1 again
        assert_glass again "5 $EURO"
        assert_read again "5 €"
        prints 0 serial_ports
        unplug "$MOCK"
    done
}

@test "make check-hardware passes, and fails once the adapter has gone" {
    rig 4bit
    plug "$MOCK" FT1ABC
    lcdctl show kept
    run -0 outside_bats make -s -C "$BUILD" check-hardware
    assert_line --regexp '^Adapter:  the FT232H at d:001/[0-9]+$'
    assert_line "20 passed, 0 failed, 0 skipped"
    assert_glass kept
    unplug "$MOCK"
    run -1 "$ROOT/tests/hardware/run" "$BUILD/lcdctl"
    assert_line --partial "no adapter found"
}

@test "a run that is held up around its claim cannot evict one that is in mid-frame" {
    for call in 1 2 3; do
        plug "$MOCK" FT1ABC
        NODE=$(node) ENDINGS=
        held_after "$call" first show first
        first=$!
        grep -q 'stopped by SIGSTOP' first.calls
        held_after 20 second show second
        second=$!
        finish "$first"
        finish "$second"
        echo "held after call $call: $ENDINGS"
        dmesg | grep 'did not claim interface' && fail "one run evicted the other"
        case $ENDINGS in
        "0 75 ") assert_glass first ;;
        "75 0 ") assert_glass second ;;
        *) fail "one run must draw, and the other be told that the adapter is held" ;;
        esac
        prints 0 serial_ports
        unplug "$MOCK"
    done
}

@test "an unplug in mid-frame exits 74, and the run after the replug is right" {
    for mode in "mpsse 7" "bitbang 16"; do
        rig 4bit "${mode% *}"
        devices=$(usb_devices)
        plug "$MOCK" FT1ABC
        lcdctl show one two
        next_run unplug "${mode#* }"
        refuses 74 "was it unplugged?" lcdctl print --row 1 lost
        unplugged "$MOCK" "$devices"
        refuses 69 "no adapter found" lcdctl print --row 1 lost
        plug "$MOCK" FT1ABC
        lcdctl print --row 1 found
        assert_glass found two
        unplug "$MOCK"
    done
}

follows_a_replug() {
    plug "$MOCK" FT1ABC
    following lcdctl print --row 2 2>complaints
    say one
    eventually assert_glass "" one

    # The replug comes between two frames, so the command sees no error.
    kill -STOP "$BACKGROUND"
    unplug "$MOCK"
    plug "$MOCK" FT1ABC
    kill -CONT "$BACKGROUND"
    say two
    eventually assert_glass "" two
    prints "" cat complaints

    devices=$(usb_devices)
    next_run unplug 7
    say three
    unplugged "$MOCK" $((devices - 1))
    eventually grep "no adapter found.*carrying on" complaints
    plug_in "$MOCK" FT1ABC
    eventually assert_glass "" three
    hang_up
}

@test "a live command follows a replug where no udevd runs" {
    follows_a_replug
}

@test "a live command follows a replug where udevd runs" {
    start_udevd
    follows_a_replug
}

@test "jobs that start together beside keys all draw, and a press is reported once" {
    rig key-ok=C0 mpsse 20x4
    plug "$MOCK" FT1ABC
    export LCDCTL_TIMEOUT=120
    in_background lcdctl keys >pressed 2>&1
    started=()
    for place in {1..4}/{1,6,11}; do
        lcdctl print --row "${place%/*}" --col "${place#*/}" "$place" 3>&- &
        started+=($!)
    done
    for job in "${started[@]}"; do
        wait "$job"
    done
    assert_glass "1/1  1/6  1/11" "2/1  2/6  2/11" "3/1  3/6  3/11" "4/1  4/6  4/11"
    next_run press ok
    eventually test -s pressed
    lcdctl clear
    prints ok cat pressed
}

@test "an adapter whose device file is missing, as in a container, is not called forbidden" {
    plug "$MOCK" FT1ABC
    NODE=$(node)
    mv "$NODE" /dev/hidden
    refuses 69 "has no file in /dev/bus/usb" lcdctl show x
    refuses 69 "has no file in /dev/bus/usb" lcdctl -d FT1ABC show x
    run -0 lcdctl list
    assert_line --partial "FT232H   (no device file)"
    mv /dev/hidden "$NODE"
}

@test "a user without permission is told what to do, and the udev rule then lets the group in" {
    cp "$BUILD/lcdctl" /run/lcdctl-copy
    user=(setpriv --reuid 1234 --regid 1234 --reset-env)
    plug "$MOCK" FT1ABC
    refuses 77 "install the udev rule" "${user[@]}" --clear-groups /run/lcdctl-copy show no
    run -0 "${user[@]}" --clear-groups /run/lcdctl-copy list
    assert_line --regexp '^d:001/[0-9]+  FT232H   \(no permission\)$'
    prints 1 serial_ports

    start_udevd
    unplug "$MOCK"
    plug "$MOCK" FT1ABC
    udevadm settle
    prints "" "${user[@]}" --groups plugdev env LCDCTL_STATE_DIR="$TMPDIR/user" /run/lcdctl-copy show yes
    assert_glass yes
    refuses 77 plugdev "${user[@]}" --clear-groups /run/lcdctl-copy show no
}

@test "the udev rule offers the adapter to the user at the desk, and keeps it awake" {
    start_udevd
    echo 'SUBSYSTEM=="usb", TEST=="power/control", ATTR{power/control}="auto"' >/run/udev/rules.d/50-saver.rules
    udevadm control --reload
    plug "$MOCK" FT1ABC
    udevadm settle
    run -0 udevadm info "$(node)"
    assert_line --regexp '^E: CURRENT_TAGS=.*:uaccess:'
    assert_line 'E: ID_MM_DEVICE_IGNORE=1'
    prints on cat /sys/bus/usb/devices/1-1/power/control
    # The manual's cure for powertop.
    echo auto >/sys/bus/usb/devices/1-1/power/control
    udevadm trigger --attr-match=idVendor=0403
    udevadm settle
    prints on cat /sys/bus/usb/devices/1-1/power/control
    # A later udev would ignore such a line if the group were not a system group.
    run -1 grep -E '^[^#]*(uaccess.*GROUP|GROUP.*uaccess)' "$ROOT/data/60-lcdctl.rules"
}

@test "of two adapters one must be chosen, and one with no serial number can be" {
    plug "$MOCK" FT1ABC
    plug other
    unnamed=$(lcdctl list | awk '/FT232H   \(no serial number\)$/ { print $1 }')
    run -69 lcdctl show neither
    assert_output --regexp "choose one with --device: ($unnamed, FT1ABC|FT1ABC, $unnamed)$"
    lcdctl -d FT1ABC show named
    prints 1 serial_ports
    lcdctl -d "$unnamed" show unnamed
    unplug "$MOCK"
    prints "" lcdctl -v print '!'
    assert_glass named
    MOCK=other assert_glass 'unnamed!'
}

@test "after a replug, an index means the same adapter to a live command as to a new run" {
    start_udevd
    export LCDCTL_DEVICE=i:0x0403:0x6014:1
    plug "$MOCK"
    plug other
    lcdctl print --row 1 new
    following lcdctl print --row 2
    say live
    eventually assert_glass new live
    kill -STOP "$BACKGROUND"
    unplug "$MOCK"
    plug "$MOCK"
    udevadm settle
    kill -CONT "$BACKGROUND"
    say again
    hang_up
    assert_glass new again
    MOCK=other assert_glass
}

@test "an idle keys and a live command stay within their system calls" {
    "$ROOT/tests/bench/usb" "$BUILD/lcdctl" 3>&-
}
