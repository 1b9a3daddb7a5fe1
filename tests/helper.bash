# Each test gets a directory, a mock and remembered state of its own.

bats_require_minimum_version 1.7.0
bats_load_library bats-support
bats_load_library bats-assert

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
BUILD=${TEST_BUILD:-$ROOT/build}
# The build that breaks and inspects the mock. A sanitized run saves time by naming a plain one.
TOOLS=${TEST_TOOLS:-$BUILD}
FIXTURES=$ROOT/tests/fixtures

# Glyphs as `glass` prints them.
HEART='{000a1f1f0e040000}'
BELL='{040e0e0e1f000400}'
EURO='{07081e081e080700}'
export FIXTURES HEART BELL EURO

setup() {
    setup_scratch
}

setup_scratch() {
    unset "${!LCDCTL_@}" XDG_CONFIG_HOME NO_COLOR
    cd "$BATS_TEST_TMPDIR" || return
    export HOME=$PWD/home MOCK=$PWD/panel.mock LC_ALL=C
    FAULTS=$BATS_TEST_TMPDIR/.faults
    mkdir "$FAULTS"
    export LCDCTL_DEVICE=mock:$MOCK LCDCTL_STATE_DIR=$PWD/state LCDCTL_CONFIG=/dev/null
    export PATH=$BUILD:$BUILD/tests/bin:$PATH
}

teardown() {
    stop_background
    jobs -p | xargs -r kill -KILL 2>/dev/null || true
    if [[ -S $BATS_TEST_TMPDIR/tmux ]]; then
        term kill-server 2>/dev/null || true
    fi
    assert_faults_fired
}

# rig WIRING [MODE [GEOMETRY [MODULE]]]: a new, freshly powered panel. MODE may be i2c-dev, or a
# kind of GPIO chip.
rig() {
    echo "rig: $*"
    note_effects
    export LCDCTL_WIRING=$1 LCDCTL_MODE=mpsse LCDCTL_GEOMETRY=${3:-} LCDCTL_MODULE=${4:-}
    [[ ${2:-} != bitbang ]] || LCDCTL_MODE=bitbang
    rm -f "$MOCK" "$LCDCTL_STATE_DIR"/*.state
    case ${2:-} in
    i2c-dev) fault chip i2c-dev ;;
    keeps | no-pulls | bunches) fault gpio "$2" ;;
    *) "$TOOLS/lcdctl" -d "mock:$MOCK" mock fault clear ;;
    esac
}

# From here on, `lcdctl` reaches the mock through the real libftdi1.
use_libftdi() {
    mkdir -p usb
    ln -sf "$BUILD/tests/bin/lcdctl-usb" usb/lcdctl
    export PATH=$PWD/usb:$PATH FAKE_USB=$MOCK=FT1ABC LCDCTL_DEVICE=
}

# From here on, `lcdctl` reaches the mock through the system calls of /dev/i2c-1.
use_umockdev() {
    mkdir -p bed
    ln -sf "$ROOT/tests/support/on-i2c" bed/lcdctl
    export PATH=$PWD/bed:$PATH BED_LCDCTL=$BUILD/lcdctl BED_PROGRAM=$TOOLS/tests/bin/i2c-bed
}

# From here on, `lcdctl` reaches the mock through the system calls of /dev/gpiochip2, which has this
# label. Beside it are another chip and a link.
use_gpiochip() {
    mkdir -p bed dev
    printf %s raspberrypi-exp-gpio >dev/gpiochip1
    printf %s "$1" >dev/gpiochip2
    ln -sf gpiochip2 dev/gpiochip4
    ln -sf "$BUILD/tests/bin/lcdctl-gpio" bed/lcdctl
    export PATH=$PWD/bed:$PATH FAKE_GPIO=$MOCK LCDCTL_DEVICE=gpio
}

# host AWAKE_S ASLEEP_S BOOT SAVES: the machine as lcdctl sees it from here on, running commands
# included if they began after the first call. tests/support/host.c says what the numbers mean.
host() {
    export TEST_HOST=$BATS_TEST_TMPDIR/host LD_PRELOAD=$TOOLS/tests/bin/host.so
    echo "$*" >"$TEST_HOST.new"
    mv "$TEST_HOST.new" "$TEST_HOST"
}

# Teardown fails a test in which some kind of fault was injected and never took effect. The mock
# counts the effects. $FAULTS has a file for each kind that has had one, and for each that is
# still to have one a file NAME.due, which names its mocks.
fault() {
    local name=$1
    [[ $name != quirk ]] || name=${2:-}
    note_effects
    "$TOOLS/lcdctl" -d "mock:$MOCK" mock fault "$@" || return
    # `clear` and `quirk none` are repairs, and have no effect to wait for.
    [[ $name == @(clear|none) || -e $FAULTS/$name ]] || echo "$MOCK" >>"$FAULTS/$name.due"
}

# Notes which faults have taken effect. Call it before a mock is replaced, which loses its counts.
note_effects() {
    local due mock name
    for due in "$FAULTS"/*.due; do
        [[ -e $due ]] || continue
        while read -r mock; do
            for name in $("$TOOLS/tests/bin/effects" "$mock" 2>/dev/null); do
                [[ ! -e $FAULTS/$name.due ]] || mv "$FAULTS/$name.due" "$FAULTS/$name"
            done
        done < <(sort -u "$due")
    done
}

# inert FAULT REASON: in this test that fault need not take effect.
inert() {
    : "${2:?give a reason}"
    rm -f "$FAULTS/$1.due"
    : >"$FAULTS/$1"
}

assert_faults_fired() {
    note_effects
    local due=("$FAULTS"/*.due)
    [[ ! -e ${due[0]} || ${BATS_TEST_SKIPPED:-} ]] || fail "never took effect: $(basename -s .due "${due[@]}" | xargs)"
}

glass() {
    "$TOOLS/tests/bin/glass" "$@"
}

counter() {
    [[ $'\n'$("$TOOLS/lcdctl" -d "mock:$MOCK" mock stats) =~ $'\n'$1=([0-9]+) ]] || fail "no counter $1"
    echo "${BASH_REMATCH[1]}"
}

# losing N COMMAND...: the LCD misses strobe N of the command, unless that makes fewer.
losing() {
    local stats
    fault lost-strobe "$1"
    "${@:2}" || return
    stats=$("$TOOLS/lcdctl" -d "mock:$MOCK" mock stats)
    [[ $stats =~ [[:space:]]strobes=([0-9]+).lost_strobes=([0-9]+) ]] || fail "no counters in: $stats"
    ((BASH_REMATCH[2] || (BASH_REMATCH[1] && BASH_REMATCH[1] < $1))) || fail "strobe $1 was not lost"
}

can_read() {
    [[ ${LCDCTL_WIRING:-} != *rw=none* && ${LCDCTL_WIRING:-} != @(i2c-adafruit|i2c-grove*) && ${LCDCTL_MODULE:-} != st7032 ]] &&
        [[ ${LCDCTL_WIRING:-} != pi-* || $LCDCTL_WIRING == *:3v3* ]]
}

# The glass shows these rows, and nothing below them.
assert_glass() {
    assert_equal "$(glass "$MOCK")" "$(printf '%s\n' "$@")"
}

assert_lights() {
    assert_equal "$(glass "$MOCK" lights)" "$1"
}

assert_counter() {
    assert_equal "$1=$(counter "$1")" "$1=$2"
}

assert_counter_at_most() {
    local value
    value=$(counter "$1")
    [[ $value =~ ^[0-9]+$ && $value -le $2 ]] || fail "$1 is $value; the most is $2"
}

# prints EXPECTED COMMAND...: it succeeds and prints just that, on either stream.
prints() {
    run -0 "${@:2}"
    assert_output -- "$1"
}

# The text that `read` gives, without its padding.
assert_read() {
    local text
    text=$(lcdctl read) || fail "read failed with status $?" || return
    # shellcheck disable=SC2001 # at the end of each line
    assert_equal "$(sed 's/ *$//' <<<"$text")" "$(printf '%s\n' "$@")"
}

# refuses STATUS TEXT COMMAND...: it fails with one line on standard error that holds TEXT.
refuses() {
    local code=0 complaint
    complaint=$("${@:3}" 2>&1 >refused.out) || code=$?
    [[ $code == "$1" && $complaint == "lcdctl: "*"$2"* && $complaint != *$'\n'* && ! -s refused.out ]] ||
        fail "$(printf '%s\nwanted %s and: %s\ngot %s and: %s' "${*:3}" "$1" "$2" "$code" "$complaint")"
}

# Waits for a condition. The bound only keeps a broken build from hanging the suite.
eventually() {
    local tries
    for ((tries = 0; tries < 600; tries++)); do
        "$@" >/dev/null 2>&1 && return
        sleep 0.05
    done
    "$@"
}

in_background() {
    "$@" 3>&- &
    BACKGROUND=$!
}

# following COMMAND...: it runs in the background, and reads what `say` writes until `hang_up`.
following() {
    rm -f pipe
    mkfifo pipe
    "$@" <pipe 3>&- &
    BACKGROUND=$!
    exec {PIPE}>pipe
}

say() {
    echo "$1" >&"$PIPE"
}

# Closes the input of the command that `following` started, and returns its exit status.
hang_up() {
    exec {PIPE}>&-
    wait "$BACKGROUND"
}

# has_ended PID, whether or not it has been reaped.
has_ended() {
    ! grep -qs "^State:.[^Z]" "/proc/${1:?}/status"
}

stop_background() {
    if [[ ${BACKGROUND:-} ]]; then
        kill "$BACKGROUND" 2>/dev/null || true
        wait "$BACKGROUND" 2>/dev/null || true
    fi
    BACKGROUND=
}

# outside_bats COMMAND...: runs it as from a shell, so that it can start a bats of its own.
outside_bats() (
    PATH=${PATH//"$BATS_LIBEXEC:"/}
    export -n "${!BATS_@}"
    "$@" 3>&-
)

# term ARGUMENT...: tmux, on a server of this test's own, for a real terminal.
term() {
    LC_ALL=C.UTF-8 tmux -S "$BATS_TEST_TMPDIR/tmux" -f /dev/null "$@" 3>&-
}

term_shows() {
    local screen
    screen=$(term capture-pane -p -J -S -)
    [[ $screen == *"$1"* ]] || fail "no '$1' in: $screen"
}

# Every command's name, one a line.
command_names() {
    lcdctl --help | grep -oE '^  (glyph |mock |page )?[a-z]+' | cut -c3-
}

# The long options in the help of a command, or of the program.
option_names() {
    lcdctl "$@" --help | grep -E '^  (-., |    )--' | cut -c7- | grep -oE '^--[a-z-]+'
}

# The choices that an error message lists.
choices() {
    { lcdctl "$@" 2>&1 || true; } | sed 's/.*; use //; s/,//g; s/ or / /'
}

# The modules that have an E pin.
strobed_modules() {
    choices -m none wiring | sed 's/ st7032//'
}
