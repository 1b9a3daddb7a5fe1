# For the guest: plugs mocks into its kernel, and pulls them out.

declare -gA PLUGGED=()

serial_ports() {
    compgen -G '/dev/ttyUSB*' | wc -l
}

usb_devices() {
    compgen -G '/dev/bus/usb/*/*' | wc -l
}

# await NUMBER COMMAND...: until it prints that. The bound only keeps a broken build from hanging.
await() {
    local tries
    for ((tries = 0; tries < 600; tries++)); do
        [[ $("${@:2}") != "$1" ]] || return 0
        sleep 0.1
    done
    echo "${*:2} never gave $1" >&2
    return 1
}

# plug_in FILE [SERIAL]. The adapter is given none of the caller's pipes, which it would keep open.
plug_in() {
    (
        for fd in /proc/self/fd/*; do
            ((${fd##*/} < 3)) || eval "exec ${fd##*/}>&-"
        done
        exec "${TEST_TOOLS:-$TEST_BUILD}/tests/bin/usb-adapter" "$@"
    ) &
    PLUGGED[$1]=$!
}

# As plug_in, but returns only once ftdi_sio has made a serial port of it.
plug() {
    local before
    before=$(serial_ports) || true
    plug_in "$@"
    await $((before + 1)) serial_ports
}

# unplug FILE: fails if a rule of the bus was broken while it was plugged in.
unplug() {
    local before
    before=$(usb_devices)
    kill "${PLUGGED[$1]}"
    unplugged "$1" $((before - 1))
}

# unplugged FILE DEVICES: waits until it has gone, and left that many USB devices.
unplugged() {
    local adapter=${PLUGGED[$1]}
    unset "PLUGGED[$1]"
    wait "$adapter" && await "$2" usb_devices
}

# The guest has no udevd unless a test starts one. It gets the rule that is installed with lcdctl.
start_udevd() {
    mkdir -p /run/udev/rules.d
    cp "$ROOT/data/60-lcdctl.rules" /run/udev/rules.d
    /lib/systemd/systemd-udevd --daemon 2>/dev/null 3>&-
    udevadm control --ping
}
