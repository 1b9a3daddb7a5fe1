#!/usr/bin/env bats
# A real display, in one mode, with read-back as the witness. tests/hardware/run starts this with a
# state folder of its own, and with the size in COLS and ROWS. It uses none of the suite's helpers.

# Adds lines to the report.
remark() {
    printf '%s\n' "$@" | cut -c 1-200 | sed 's/^/# > /' >&3
}

flunk() {
    remark "$@"
    return 1
}

# points_to ROW...: the rows of docs/wiring.md that a failure of this check points to.
points_to() {
    ROWS_TO_SEE=$(printf '"%s", ' "$@")
}

setup_file() {
    lcdctl doctor >"$BATS_FILE_TMPDIR/doctor" 2>&1 || touch "$BATS_FILE_TMPDIR/faulty"
}

setup() {
    DOCTOR=$BATS_FILE_TMPDIR/doctor SCRIPT=$BATS_TEST_TMPDIR/script SAID=$BATS_TEST_TMPDIR/said
    PACING=(Set-bits)
    [[ ${LCDCTL_MODE:-} != bitbang ]] || PACING=("Bitbang rate")
    grep -qE 'mode: (MPSSE|bitbang)' "$DOCTOR" || PACING=()
    points_to Levels "${PACING[@]}"
    ((BATS_TEST_NUMBER > 1)) || return 0
    [[ ! -e $BATS_FILE_TMPDIR/faulty ]] || skip "doctor found a fault"
    draws init
}

teardown() {
    jobs -p | xargs -r kill -KILL 2>/dev/null || true
    [[ ${BATS_TEST_COMPLETED:-}${BATS_TEST_SKIPPED:-} ]] || remark "In docs/wiring.md, see ${ROWS_TO_SEE%, }."
}

needs_reads() {
    ! grep -q '^skipped *lines:' "$DOCTOR" || skip "the display is write-only"
}

# draws ARGUMENT...: lcdctl succeeds. $SAID has what it said.
draws() {
    lcdctl -v "$@" 2>"$SAID" </dev/null || flunk "status $?: $(tail -n 1 "$SAID")"
}

# The recoveries in $SAID. Pins that were not found parked have a check of their own.
recoveries() {
    grep 'recovered:' "$SAID" | grep -v 'the adapter was plugged in' || true
}

# As draws, and it recovers nothing.
draws_at_once() {
    draws "$@"
    [[ -z $(recoveries) ]] || flunk "$(recoveries | sed -n 1p)"
}

# reads WANTED ARGUMENT...: lcdctl prints that, and did not have to draw again first.
reads() {
    draws_at_once "${@:2}" >"$SAID.out"
    [[ $(<"$SAID.out") == "$1" ]] || flunk "wrote:" "$(head -n 4 <<<"$1")" "read:" "$(head -n 4 "$SAID.out")"
}

# frames FIRST LAST: a line of text for each, with a word for each row. From one to the next, every
# cell changes.
frames() {
    awk -v first="$1" -v last="$2" -v cols="$COLS" -v rows="$ROWS" 'BEGIN {
        ring = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"
        for (frame = first; frame <= last; frame++)
            for (row = 1; row <= rows; row++)
                printf "%s%s", substr(ring ring ring, (frame + 17 * row) % 62 + 1, cols), row < rows ? " " : "\n"
    }'
}

# shows N [OPTION...]: draws frame N, with a whole run.
shows() {
    local words
    read -ra words < <(frames "$1" "$1")
    draws "${@:2}" show "${words[@]}"
}

reads_frame() {
    reads "$(frames "$1" "$1" | tr ' ' '\n')" read
}

@test "doctor finds no fault" {
    points_to Wires Levels
    [[ ! -e $BATS_FILE_TMPDIR/faulty ]] || flunk "$(grep -v '^ok' "$DOCTOR" | tr -s ' ')"
}

@test "the controller keeps up with the times in force" {
    points_to "Instruction times" "${PACING[@]}"
    needs_reads
    remark "$(sed -n 's/^[a-z]* *timing: //p' "$DOCTOR")"
    [[ $(<"$DOCTOR") != *"slower than the profile"* ]]
    shows 1 --pace timed
    [[ -z $(recoveries) ]] || flunk "$(recoveries)"
}

@test "a second run finds the pins parked, and recovers nothing" {
    points_to "Kept pins" "Reading pins"
    shows 1
    shows 2
    ! grep -q recovered: "$SAID" || flunk "$(<"$SAID")"
}

@test "every cell reads back" {
    points_to Levels "Line ends" "${PACING[@]}"
    needs_reads
    # No two cells are alike, and the second round turns every bit over.
    for flip in 0 1; do
        codes=$(awk -v cells=$((COLS * ROWS)) -v cols="$COLS" -v flip=$flip 'BEGIN {
            for (at = 1; at <= cells; at++) printf "%02x%s", flip ? 224 - at : 31 + at, at % cols ? " " : "\n" }')
        mapfile -t words < <(sed 's/^/ /; s/ /\\x/g' <<<"$codes")
        draws_at_once show -e "${words[@]}"
        reads "$codes" read --format hex
    done
}

@test "every slot reads back" {
    needs_reads
    for flip in 0 1; do
        awk -v flip=$flip 'BEGIN {
            for (at = 0; at < 64; at++) {
                if (at % 8 == 0) printf "%s# slot %d\n", at ? "\n" : "", at / 8
                value = (at + int(at / 32) * 11) % 32
                for (bit = 16; bit >= 1; bit /= 2) printf "%s", int(value / bit) % 2 != flip ? "#" : "."
                print ""
            } }' >"$SCRIPT"
        draws_at_once glyph load "$SCRIPT"
        reads "$(<"$SCRIPT")" glyph dump
    done
}

@test "the busy flag rises, falls, and can pace a frame" {
    needs_reads
    # doctor times the controller by the flag. Where it cannot, the flag is read after a Return Home.
    draws raw cmd:0x02 status >"$SAID.out"
    grep -q '^ok *timing:' "$DOCTOR" || grep -q busy=1 "$SAID.out" || skip "it was never seen set"
    shows 1 --pace busy
    draws_at_once status --wait >"$SAID.out"
    grep -q busy=0 "$SAID.out" || flunk "$(<"$SAID.out")"
    reads_frame 1
}

@test "the run after one that was killed in mid-frame is right" {
    points_to "Killed runs"
    needs_reads
    frames 1 1000 | sed 's/^/show /' >"$SCRIPT"
    for ((kills = 0, hits = 0; kills < 40 && hits < 5; kills++)); do
        touch "$SCRIPT"
        lcdctl batch "$SCRIPT" 2>/dev/null 3>&- &
        # The batch saves the state as it begins each frame.
        while kill -0 $! && [[ -z $(find "$LCDCTL_STATE_DIR" -name '*.state' -newer "$SCRIPT") ]]; do
            sleep 0.01
        done
        sleep "0.0$((20 + 7 * kills % 60))"
        kill -KILL $! || true
        wait $! 2>/dev/null || true
        shows "$kills"
        ! grep -q 'the last run did not finish' "$SAID" || hits=$((hits + 1))
        reads_frame "$kills"
    done
    remark "$hits of $kills kills came in mid-frame"
    ((hits))
}

@test "jobs that start together all draw" {
    points_to "Taking turns"
    needs_reads
    shows 1
    wanted=$(frames 1 1 | tr ' ' '\n') started=()
    for ((job = 0; job < 8 && job < COLS * ROWS; job++)); do
        row=$((job % ROWS)) col=$((job / ROWS))
        lcdctl --timeout 60s print --row $((row + 1)) --col $((col + 1)) + 2>>"$SAID.jobs" 3>&- &
        started+=($!)
        wanted=${wanted:0:row*(COLS+1)+col}+${wanted:row*(COLS+1)+col+1}
    done
    for job in "${started[@]}"; do
        wait "$job" || flunk "status $?: $(tail -n 1 "$SAID.jobs")"
    done
    reads "$wanted" read
}

@test "a thousand frames, each read back whole" {
    needs_reads
    frames 1 1000 | sed 's/^/show /' >"$SCRIPT"
    draws --verify full batch "$SCRIPT"
    remark "recoveries: $(recoveries | wc -l)"
    [[ -z $(recoveries) ]] || flunk "$(recoveries | sort | uniq -c | tr -s ' ')"
    reads_frame 1000
}

# took COMMAND...: sets TOOK_US.
took() {
    local start=${EPOCHREALTIME//[!0-9]/}
    "$@"
    TOOK_US=$((${EPOCHREALTIME//[!0-9]/} - start))
}

ms() {
    echo "$(($1 / 1000)).$(($1 / 100 % 10)) ms"
}

@test "a frame and a whole show are timed" {
    frames 1 100 | sed 's/^/show /' >"$SCRIPT"
    took draws batch "$SCRIPT"
    frame_us=$((TOOK_US / 100))
    # A shell of its own runs these, since bats slows every command that it runs itself.
    frames 1 20 | sed 's/^/lcdctl show /' >"$SCRIPT"
    took bash -e "$SCRIPT"
    remark "$(ms $frame_us) a frame, the mean of 100 in a batch; $(ms $((TOOK_US / 20))) a show, the mean of 20"
    grep -q '^skipped *lines:' "$DOCTOR" || reads_frame 20
}
