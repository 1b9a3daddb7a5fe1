#!/usr/bin/env bats
# Whichever way a value is written, it is drawn right or there is a message.

load helper

# fills CELLS ARGUMENT...: so many of the 16 cells, with no message.
fills() {
    prints "" lcdctl bar "${@:2}"
    assert_glass "$(head -c "$1" /dev/zero | sed 's/./<FF>/g')"
}

@test "big draws a comma as a comma" {
    lcdctl big 1,234
    assert_read "▔█  ══▙ ══▙ █▂█" "▂█▂,█▂▂ ▂▂▛   █"
    [[ $(glass "$MOCK") == *,* ]]
}

@test "s, m, min, h and d are times, and m beside a length is a length" {
    fills 8 --max 1h 30m
    fills 8 --max 1h 30min
    fills 8 --max 2m 60s
    fills 4 --max 2d 12h
    fills 8 --max 1min 30000ms
    fills 8 30m/1h
    fills 8 --max 1km 500m
    fills 8 --max 2m 1000mm
    fills 8 --max 72km/h 10m/s
    fills 8 --max 200kPa 1000hPa
    prints "" lcdctl spark 30m 1h 5400s
    assert_read ▁▅█
    prints "" lcdctl spark --min 30m --max 1.5h 1h
    assert_read ▅
}

@test "units of different kinds are not compared" {
    lcdctl show kept
    refuses 65 "MB and h are different kinds of unit" lcdctl bar --max 1h 30MB
    refuses 65 "°F and °C are different" lcdctl bar --max 100°C 50°F
    refuses 65 "MB/s and Mb/s are different" lcdctl bar --max 100Mb/s 5MB/s
    refuses 65 "km and h are different" lcdctl bar 1km/2h
    refuses 65 "A and V are different" lcdctl spark 1V 2A
    refuses 65 "% and G are different" lcdctl spark 1G 50%
    refuses 65 "Hz and s are different" lcdctl spark --max 5s 1Hz
    refuses 65 "not a number" lcdctl bar 5K%
    assert_glass kept
    fills 8 --max 100° 50°F
    fills 8 --max 2k 1000RPM
}

@test "a limit with no unit keeps its meaning" {
    fills 8 --max 1000000 500k
    fills 16 --max 1000000 1200K
    fills 8 --max 100 50ms
    fills 8 --max 60 30min
    fills 8 --max 24h 12
    fills 8 --max 500ms 0.25
    fills 0 --max 1G 1000
    fills 8 50ms/100
    fills 8 --max 50% 25%
    # A bare --max stays in the first value's unit.
    printf '50ms\n1.1s\n' | prints "" lcdctl bar
    assert_read ████████████████
}

@test "a number with no unit that is plainly not in the scale gets a warning, with the cure" {
    refuses 0 "as in --max 2400MHz" lcdctl bar --max 2400 "1200 MHz"
    fills 8 --max 2400MHz "1200 MHz"
    refuses 0 "as in --max 16G" lcdctl bar --max 16 8G
    refuses 0 "as in --max 2048K" lcdctl bar --max 2048 1024K
    refuses 0 "as in --max 100G" lcdctl bar 8G
    refuses 0 "as in --max 0.1s" lcdctl bar --max 0.1 50ms
    refuses 0 "as in --max 3600s" lcdctl bar --max 3600 30min
    refuses 0 "give both a unit" lcdctl bar --max 2400MHz 1200
    refuses 0 "give both a unit" lcdctl bar --max 100ms 50
    refuses 0 "give both their units" lcdctl bar 8G/16
    refuses 0 "give both their units" lcdctl bar 512/2G
    refuses 0 "write --max 200%" lcdctl bar --max 200 150%
    refuses 0 "as in --max 2400MHz" lcdctl spark --min 800 --max 2400 1200MHz
    refuses 0 "as in --min 800MHz" lcdctl spark --min 800 1200MHz 1300MHz
    # The warning comes once, however many values follow, and once in a script.
    refuses 0 "as in --max 16G" bash -c "seq -f %gG 9 | lcdctl bar --max 16"
    refuses 0 "as in --max 16G" lcdctl watch -n 0 --count 3 --as bar --max 16 echo 8G
    refuses 0 "as in --max 16G" lcdctl batch <<<"bar --max 16 8G"
}

@test "so does a bare sample among samples with a unit, also from run to run" {
    refuses 0 "far from those in MHz" lcdctl spark 1200MHz 1300 1400MHz
    refuses 0 "far from those in MHz" lcdctl spark 1300 1200MHz
    refuses 0 "far from those in ms" lcdctl spark 10ms 12 11ms
    prints "" lcdctl spark 0 900K 1000000 0
    # Either would be nearer as seconds, but only one is more than twenty times its neighbour.
    prints "" lcdctl spark 1min 19
    refuses 0 "far from those in min" lcdctl spark 1min 21
    lcdctl spark --append 1200MHz
    refuses 0 "far from those in MHz" lcdctl spark --append 1300
}

@test "spark --append converts from run to run, and starts again with another kind of unit" {
    for value in 30m 1h 5400s; do
        prints "" lcdctl spark --append "$value"
    done
    assert_read ▁▅█
    refuses 0 "the earlier samples were dropped" lcdctl spark --append 20°C 30°C
    assert_read ▁█
}

@test "an exponent or a row of digits of any length is right, or refused" {
    fills 0 1e55/1e65
    fills 8 5e64/1e65
    fills 8 5e-65/1e-64
    fills 8 "5$(printf '0%.0s' {1..120})/1e121"
    fills 8 "0.$(printf '0%.0s' {1..120})5/1e-120"
    for number in 1e999 1e-999 1/1e999 1e300/1e-300 1e99999999999999999999; do
        refuses 65 "too large or too small" lcdctl bar "$number"
    done
}

@test "a pipe with bad lines and no good one ends in 65" {
    lcdctl show kept
    for widget in bar spark big; do
        refuses 65 "'N/A'" bash -c "printf 'N/A\nN/A\n' | lcdctl $widget"
    done
    assert_glass kept
    refuses 0 "'N/A' is not a number" bash -c "printf '50\nN/A\n' | lcdctl bar"
    refuses 65 "nothing to show" lcdctl bar </dev/null
    assert_read ████████
}

@test "a time in an option is written as it is in a widget" {
    for pair in 3,600=3600 1h30m=5400 1:30:00=5400 1,5h=5400 90M=5400 2d1h=176400 1d1min=86460 \
        6,000,000ms=6000 6e3=6000 $'100\xc2\xa0min=6000'; do
        lcdctl show --page t --expire "${pair%=*}" x
        prints "${pair#*=}" bash -c "lcdctl page list --json | jq '.[1].expires_in / 60 | ceil * 60'"
    done
    for time in 1234,567 -5 5k 5km 5MB 1/2 5% 1e99 1e999 "1h x" ""; do
        refuses 64 "--expire must be a time" lcdctl show --page t "--expire=$time" x
    done
    fills 8 --min -2:00 --max 2:00 -- 0
    fills 4 --min -2:00 --max 2:00 -- -60s
}
