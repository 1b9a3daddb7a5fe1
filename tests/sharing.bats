#!/usr/bin/env bats
# Many processes and several users, one display.

load helper

# Runs a script where /run and /tmp are empty, with lcdctl and the mock in /run/shared.
as_root_on_a_clean_machine() {
    if [[ $EUID != 0 ]] || ! unshare -m true || ! getent group plugdev >/dev/null; then
        skip "needs root, a mount namespace and the group plugdev"
    fi
    cat >clean.sh <<END
set -e
exec 5<"$BUILD/lcdctl"
mount -t tmpfs -o mode=755 none /run
mkdir -m 777 /run/shared
cat <&5 >/run/shared/lcdctl
chmod 755 /run/shared/lcdctl
mount -t tmpfs none /tmp
cd /run/shared
lcd() { env -i ./lcdctl -d mock:panel -w rw=none "\$@"; }
member() { setpriv --reuid 4001 --regid 4001 --groups plugdev env -i ./lcdctl -d mock:panel -w rw=none "\$@"; }
stranger() { setpriv --reuid 4002 --regid 4002 --clear-groups env -i ./lcdctl -d mock:panel -w rw=none "\$@"; }
$1
END
    run -0 unshare -m bash clean.sh
}

@test "fifty at once all succeed, and no row is a mix" {
    export LCDCTL_TIMEOUT=120s
    for back_end in mock libftdi; do
        [[ $back_end == mock ]] || use_libftdi
        rig 4bit mpsse 40x2
        pids=()
        for i in {10..59}; do
            lcdctl print "$i " 3>&- &
            pids+=($!)
        done
        for pid in "${pids[@]}"; do
            wait "$pid"
        done
        # 150 characters have gone by; the last 70 show, and every number in them is whole.
        [[ $(glass "$MOCK" | awk '{ printf "%-40s", $0 }') =~ ^\ ([1-5][0-9]\ ){23}\ {10}$ ]]
        assert_counter runs 50
        assert_counter total_violations 0
    done
}

@test "a run waits its turn, and exits 75 at the time-out" {
    printf 'show held\ncursor\nsleep 600\n' >hold.lcd
    in_background lcdctl batch hold.lcd >held.txt
    eventually test -s held.txt
    refuses 75 "held by another lcdctl" lcdctl --timeout 0.1 show x
    LCDCTL_STATE_DIR=other refuses 75 "held by another program" lcdctl --timeout 0 show x
    (sleep 0.2 && kill "$BACKGROUND") 3>&- &
    lcdctl --timeout 2m print --row 2 next
    assert_glass held next
}

@test "no adapter, no permission and held each have their own cure" {
    fault adapter absent
    refuses 69 "check the USB cable" lcdctl show x
    fault adapter denied
    refuses 77 "60-lcdctl.rules" lcdctl show x
    fault adapter held
    refuses 75 "raise --timeout" lcdctl --timeout 0 show x
}

@test "with nowhere to write, show warns and still works" {
    export LCDCTL_STATE_DIR=/proc/nowhere
    for wiring in 4bit rw=none; do
        export LCDCTL_WIRING=$wiring
        refuses 0 "warning: settings will not hold" lcdctl show one "5 €"
        refuses 0 "cannot save the state in /proc/nowhere" lcdctl print --row 1 two
        assert_glass two "5 $EURO"
    done
}

@test "a link in the state directory is not followed, either way" {
    rig rw=none
    lcdctl show secret
    state=$(echo state/*.state) lock=$(echo state/*.lock)
    mv "$state" target
    cp target before
    ln -s "$PWD/target" "$state"
    ln -sf "$PWD/made" "$lock"
    refuses 69 "nothing is remembered" lcdctl read --remembered
    lcdctl show new
    cmp target before
    [[ ! -e made && ! -L $state ]]
}

@test "a pipe or a world-writable file in its place is not trusted" {
    rig rw=none
    lcdctl show x
    state=$(echo state/*.state)
    chmod 666 "$state"
    refuses 69 "nothing is remembered" lcdctl read --remembered
    rm "$state"
    mkfifo "$state"
    prints "" lcdctl show y
}

@test "another user's file in an open directory is not trusted" {
    [[ $EUID == 0 ]] || skip "needs root"
    rig rw=none
    lcdctl show planted
    chmod 1777 state
    chown 4002 state/*.state
    refuses 69 "nothing is remembered" lcdctl read --remembered
}

@test "root, a login shell and cron agree on the state" {
    as_root_on_a_clean_machine 'lcd print a; member print b; lcd print c
        HOME=/x TMPDIR=/y XDG_RUNTIME_DIR=/z env -u LCDCTL_STATE_DIR ./lcdctl -d mock:panel -w rw=none print d
        member read --remembered; stat -c "%a %G" /run/lcdctl'
    assert_line -n 0 "abcd            "
    assert_line -n 2 "2770 plugdev"
}

@test "a member's text ends root's marquee, whatever root's umask" {
    # shellcheck disable=SC2016 # for the inner shell
    as_root_on_a_clean_machine 'lcd clear
        (umask 077 && exec timeout 60 env -i ./lcdctl -d mock:panel -w rw=none marquee --pause 1h title) &
        until lcd read --remembered | grep -q title; do sleep 0.05; done
        member show Stopped; wait $!; member read --remembered'
    assert_line -n 0 "Stopped         "
}

@test "a user outside the group gets private state, unless that was planted" {
    as_root_on_a_clean_machine 'stranger print a; stranger print b; stranger read --remembered
        stat -c %a /tmp/lcdctl-4002; rm /tmp/lcdctl-4002/*; chown 4001 /tmp/lcdctl-4002; chmod 777 /tmp/lcdctl-4002
        stranger show still; ls /tmp/lcdctl-4002 | wc -l'
    assert_line -n 0 "ab              "
    assert_line -n 2 700
    assert_line -n 3 --partial "cannot save the state in /tmp/lcdctl-4002"
    assert_line -n 4 0
}

@test "a run that times out names the process that holds the adapter" {
    printf 'cursor\nsleep 600\n' >hold.lcd
    in_background lcdctl batch hold.lcd >held.txt
    eventually test -s held.txt
    refuses 75 "it is process $BACKGROUND (lcdctl batch hold.lcd)" lcdctl --timeout 0 show x
    kill -STOP "$BACKGROUND"
    LCDCTL_STATE_DIR=other eventually refuses 75 "process $BACKGROUND (lcdctl batch hold.lcd), which is stopped" \
        lcdctl --timeout 0 show x
    kill -CONT "$BACKGROUND"
}

@test "Ctrl-Z never stops a run that holds the adapter" {
    printf 'sleep 600\n' >hold.lcd
    term new-session -d bash --norc
    for job in "marquee --speed 100000 text" "batch hold.lcd"; do
        term send-keys "clear; lcdctl $job" Enter
        eventually pgrep -f "^lcdctl $job"
        pid=$(pgrep -nf "^lcdctl $job" -P "$(term display -p '#{pane_pid}')")
        for try in {1..8}; do
            term send-keys C-z
            eventually grep -q "^State:.T" "/proc/$pid/status"
            lcdctl --timeout 0 print --row 2 "try $try"
            term send-keys fg Enter
            eventually grep -qE "^State:.[RSD]" "/proc/$pid/status"
        done
        kill "$pid"
        eventually test ! -e "/proc/$pid"
    done
}

@test "with two state folders, reading changes nothing, and the glass beats the memory" {
    a() { LCDCTL_STATE_DIR=a lcdctl "$@"; }
    b() { LCDCTL_STATE_DIR=b lcdctl "$@"; }
    for bus in "4bit mpsse" "4bit bitbang" "8bit mpsse" "i2c mpsse"; do
        rig "${bus% *}" "${bus#* }"
        a print --row 2 "Queue 1"
        b print --row 1 other
        a print --row 2 "Queue 12"
        prints $'other           \nQueue 12        ' b read
        assert_glass other "Queue 12"
        # A bar leaves the address counter where it was.
        b bar --row 1 --width 1 20
        a print --row 2 "5 €"
        assert_glass "{1010101010101010}ther" "5 $EURO"
        a cursor --style block
        a shift left 1
        for folder in b new; do
            LCDCTL_STATE_DIR=$folder lcdctl read >/dev/null
            LCDCTL_STATE_DIR=$folder lcdctl status >/dev/null
            assert_counter data_writes 0
            assert_equal "$(glass "$MOCK" | head -n 1)" ther
            [[ $(glass "$MOCK" lights) == *block* ]]
        done
    done
}
