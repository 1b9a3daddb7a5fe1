#!/usr/bin/env bats
# Alerts, timed and held.

load helper

names() {
    lcdctl alert --list --json | jq -r 'map(.name // .text) | join(" ")'
}

@test "an alert covers the glass, lit, and gives back the front page as it is by then" {
    for wiring in 4bit rw=none; do
        rig "$wiring"
        lcdctl show old "é"
        lcdctl backlight off
        lcdctl display off
        in_background lcdctl alert --for 10m Door "5 €"
        eventually assert_glass Door "5 $EURO"
        assert_lights "backlight on"
        lcdctl --timeout 5 show new
        lcdctl display on
        assert_glass Door "5 $EURO"
        stop_background
        assert_glass new
        assert_lights "backlight off"
    done
}

@test "an alert ends by itself, takes standard input, and flashes" {
    lcdctl show kept
    echo piped | lcdctl alert --for 10ms
    yes | lcdctl alert --for 10ms
    assert_glass kept
    before=$(counter total_backlight_changes)
    in_background lcdctl alert --for 10m --flash Door
    eventually assert_counter total_backlight_changes $((before + 6))
    assert_lights "backlight on"
    refuses 64 "--for" lcdctl alert --for 0 x
}

@test "alerts stack: the newest is on top, and an older one with time left comes back" {
    lcdctl show kept
    pids=()
    for text in "PUMP OFF" second third; do
        in_background lcdctl alert --for 10m "$text"
        pids+=("$BACKGROUND")
        eventually assert_glass "$text"
    done
    lcdctl alert --for 1ms short
    assert_glass third
    BACKGROUND=${pids[1]} stop_background
    assert_glass third
    BACKGROUND=${pids[2]} stop_background
    assert_glass "PUMP OFF"
    BACKGROUND=${pids[0]} stop_background
    assert_glass kept
}

@test "an older alert comes back when a newer one that was killed runs out" {
    host 0 0 0 -1
    in_background lcdctl alert --for 10h older
    eventually assert_glass older
    older=$BACKGROUND
    in_background lcdctl alert --for 1h killed
    eventually assert_glass killed
    # That frame has ended once another run has had the adapter.
    lcdctl status
    kill -KILL "$BACKGROUND"
    assert_glass killed
    host 4000 0 0 -1
    eventually assert_glass older
    BACKGROUND=$older stop_background
}

@test "an alert that runs out beneath another never comes back" {
    host 0 0 0 -1
    lcdctl show kept
    in_background lcdctl alert --for 1h under
    eventually assert_glass under
    under=$BACKGROUND
    in_background lcdctl alert --for 10h over
    eventually assert_glass over
    host 4000 0 0 -1
    wait "$under"
    assert_glass over
    stop_background
    assert_glass kept
}

# alert_and_holder [OPTION...]: an alert, as $ALERT, and then a batch that keeps the adapter.
alert_and_holder() {
    lcdctl alert --clear
    rm -f held.txt
    printf 'show kept\ncursor\nsleep 600\n' >hold.lcd
    in_background lcdctl "$@" alert --for 10m Door 2>complaints
    ALERT=$BACKGROUND
    eventually assert_glass Door
    in_background lcdctl batch hold.lcd >held.txt
    eventually test -s held.txt
}

is_queued() {
    [[ $(ls -l "/proc/$ALERT/fd") == *.lock* ]]
}

@test "an alert that is stopped waits its turn to come down, also when a frame was waiting" {
    for moment in : is_queued; do
        alert_and_holder --timeout 2m
        eventually $moment
        kill "$ALERT"
        sleep 0.2
        stop_background
        wait "$ALERT" || [[ $? == 143 ]]
        assert_glass kept
        prints "" cat complaints
    done
}

@test "a time-out or a second signal ends that wait, and it says that the alert is still up" {
    for timeout in 0.1 10m; do
        alert_and_holder --timeout $timeout
        kill "$ALERT"
        [[ $timeout == 0.1 ]] || { sleep 0.2 && eventually is_queued && kill "$ALERT"; }
        eventually grep -q "the alert is still up.*held by another" complaints
        wait "$ALERT" || [[ $? == 143 ]]
        stop_background
        assert_glass Door
    done
}

@test "there may be 32 alerts, held or timed" {
    in_background lcdctl alert --for 10m timed
    eventually assert_glass timed
    for i in {1..31}; do
        echo "alert --hold --name a$i 'alert $i'"
    done | lcdctl batch
    refuses 65 "32 alerts" lcdctl alert --for 1ms more
    refuses 65 "--clear one" lcdctl alert --hold more
    assert_glass "alert 31"
    lcdctl alert --hold --name a1 replaced
    assert_glass replaced
}

@test "an alert is drawn again after a replug or a power cut, with no other run" {
    pids=()
    for trouble in "4bit replug" "4bit power-loss" "rw=none power-loss"; do
        LCDCTL_DEVICE="mock:$trouble" in_background lcdctl -w "${trouble% *}" alert --for 10m "PUMP OFF"
        pids+=("$BACKGROUND")
        MOCK=$trouble eventually assert_glass "PUMP OFF"
        MOCK=$trouble fault "${trouble#* }"
        MOCK=$trouble assert_glass
    done
    for trouble in "4bit replug" "4bit power-loss" "rw=none power-loss"; do
        MOCK=$trouble eventually assert_glass "PUMP OFF"
    done
    kill "${pids[@]}"
    wait
}

@test "an alert that is killed while it is dark is lit by the next run" {
    in_background lcdctl alert --for 10m --flash Door
    until [[ $(glass "$MOCK" lights) == "backlight off" ]]; do
        kill -0 "$BACKGROUND"
    done
    kill -KILL "$BACKGROUND"
    lcdctl print --page other x
    assert_lights "backlight on"
}

@test "the first run after its time takes a killed alert down" {
    lcdctl show kept
    host 0 0 0 -1
    in_background lcdctl alert --for 1h killed
    eventually assert_glass killed
    lcdctl status
    kill -KILL "$BACKGROUND"
    host 4000 0 0 -1
    eventually bash -c "lcdctl read | grep -q kept"
    assert_glass kept
}

@test "a held alert needs no process, survives a replug, and stays until it is cleared" {
    for wiring in 4bit rw=none; do
        rig "$wiring"
        lcdctl show old
        lcdctl backlight off
        prints "" lcdctl alert --hold --name raid "RAID degraded"
        assert_glass "RAID degraded"
        fault replug
        assert_glass
        lcdctl show new
        assert_glass "RAID degraded"
        assert_lights "backlight on"
        lcdctl alert --for 1ms brief
        lcdctl alert --clear --name other
        assert_glass "RAID degraded"
        prints "" lcdctl alert --clear --name raid
        assert_glass new
        assert_lights "backlight off"
        prints "" lcdctl alert --clear --name raid
    done
}

@test "an alert replaces one of the same name, and a held one with no name its own text" {
    lcdctl alert --hold --name raid one
    for _ in 1 2 3; do
        lcdctl alert --hold "from cron"
    done
    lcdctl alert --hold other
    lcdctl alert --hold --name raid two
    prints "raid other from cron" names
    assert_glass two
    lcdctl alert --for 1ms --name raid over
    prints "other from cron" names
    lcdctl alert --clear
    prints "[]" lcdctl alert --list --json
    assert_glass
}

@test "--clear, or an alert of the same name, ends a run that waits on it" {
    for ender in --clear "--clear --name door" "--hold --name door new"; do
        in_background lcdctl alert --for 10m --name door Door
        eventually assert_glass Door
        read -ra words <<<"$ender"
        lcdctl alert "${words[@]}"
        eventually has_ended "$BACKGROUND"
        wait "$BACKGROUND"
    done
    assert_glass new
}

@test "a held alert flashes, and is left lit" {
    lcdctl show kept
    before=$(counter total_backlight_changes)
    lcdctl alert --hold --flash Door
    assert_counter total_backlight_changes $((before + 6))
    assert_lights "backlight on"
    assert_glass Door
}

@test "alert --list gives the top one first, and page list says what covers the front page" {
    prints "" lcdctl alert --list
    lcdctl alert --hold --name raid 'RAID "md0"' '5 € %s'
    run -0 lcdctl page list
    assert_output --regexp "^main .* front  covered by the alert raid; see 'lcdctl alert --list'$"
    in_background lcdctl alert --for 10m Door
    eventually assert_glass Door
    run -0 lcdctl alert --list
    assert_line -n 0 --regexp '^- +[0-9]+s  expires in [0-9]+s  Door$'
    assert_line -n 1 --regexp '^raid +[0-9]+s  held  RAID "md0" 5 € %s$'
    lcdctl alert --list --json >list.json
    prints '[[null,false,true,"Door"],["raid",true,false,"RAID \"md0\" 5 € %s"]]' \
        jq -c 'map([.name, .held, .expires_in > 0, .text])' list.json
    prints true bash -c "lcdctl page list --json | jq '.[0].covered'"
    lcdctl alert --clear
    prints false bash -c "lcdctl page list --json | jq '.[0] | has(\"covered\")'"
}

@test "options that do not go together are refused" {
    refuses 64 "'alert --hold' does not take --for" lcdctl alert --hold --for 1 x
    refuses 64 "'alert --clear' does not take --hold" lcdctl alert --clear --hold
    refuses 64 "give its --name" lcdctl alert --clear raid
    refuses 64 "'alert --list' does not take --name" lcdctl alert --list --name raid
    refuses 64 "'alert' does not take --json" lcdctl alert --json x
    refuses 64 "bad alert name" lcdctl alert --hold --name 'a"b' x
    LCDCTL_STATE_DIR=/proc/nowhere refuses 73 "cannot save the state" lcdctl alert --hold x
}

@test "on a terminal, alert clear and alert list hint at the option, and still show the word" {
    for word in clear list; do
        prints "" lcdctl alert --hold $word
        lcdctl alert --clear
    done
    term new-session -d -x 100 -y 20 'lcdctl alert --hold list; lcdctl alert --for 1ms cleared
        lcdctl alert --for 10m clear'
    eventually assert_glass clear
    term_shows "did you mean 'lcdctl alert --list'?"
    term_shows "showing the word 'clear'; did you mean 'lcdctl alert --clear'?"
    run ! term_shows cleared
}

@test "alert --as draws what that widget draws, over whatever is up, and then gives it back" {
    while read -r widget options; do
        read -ra words <<<"$options"
        lcdctl clear
        lcdctl "$widget" "${words[@]}"
        wanted=$(glass "$MOCK")
        lcdctl show "old text, row 1" "old text, row 2"
        in_background lcdctl alert --name vol --for 10m --as "$widget" "${words[@]}"
        eventually assert_glass "$wanted"
        fault state missing
        eventually bash -c "lcdctl alert --list | grep -q ^vol"
        lcdctl show "new text"
        assert_glass "$wanted"
        stop_background
        assert_glass "new text"
    done <<'END'
bar --label Volume 70
bar --row 2 --col 2 --width 14 --track --value --min -60 --max 0 -20
number --label CPU --align right --decimals 0 --pick temp= temp=47.2°C
spark --height 2 1 4 2 8
big --align center 12:45
END
}

@test "alert --as takes a line of standard input, and replaces an alert as any other does" {
    printf 'repeat: off\nvolume: 50%%\n' | lcdctl alert --hold --name vol --as bar --pick %
    assert_read ████████
    yes 25 | lcdctl alert --hold --name vol --as bar
    assert_read ████
    seq 8 | lcdctl alert --hold --as spark
    lcdctl batch <<<"alert --hold --as spark 1 2 3 4 5 6 7 8"
    lcdctl alert --hold --as spark 8 1
    prints "█▁ ▁▂▃▄▅▆▇█ vol" names
}

@test "alert --as refuses what the widget would, and draws nothing" {
    lcdctl show kept
    refuses 65 "'loud' is not a number" lcdctl alert --as bar loud
    refuses 65 "'loud' is not a number" lcdctl alert --as bar <<<loud
    refuses 65 "nothing to show in the input" lcdctl alert --as big </dev/null
    refuses 65 "the input" lcdctl alert --as bar --pick % <<<"volume: n/a"
    refuses 64 "use number, bar, spark or big" lcdctl alert --as marquee text
    refuses 64 "'alert --as bar' does not take --height" lcdctl alert --as bar --height 2 5
    refuses 64 "does not take --append" lcdctl alert --as spark --append 5
    refuses 64 "'alert --hold --as bar' does not take --for" lcdctl alert --as bar --hold --for 1 5
    refuses 64 "'alert' does not take --label" lcdctl alert --label x 5
    refuses 64 "does not take --col; did you mean --color?" lcdctl alert --col red x
    refuses 64 "cannot read standard input in a batch" lcdctl batch <<<"alert --as bar"
    assert_counter runs 1
}
