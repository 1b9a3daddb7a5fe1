#!/usr/bin/env bats
# Numbers from real programs' output: --pick, --scale, --decimals, --unit and --value.

load helper

# value ARGUMENT...: what `bar --value` puts at the end of the first row.
value() {
    lcdctl bar --value "$@" && lcdctl read | head -n 1 | grep -oE '[^ ]+$'
}

# cells ARGUMENT...: how many cells a bar fills wholly.
cells() {
    lcdctl bar "$@" || return
    lcdctl read --format hex | head -n 1 | tr ' ' '\n' | grep -c ff || true
}

# The panel shows just what this command would draw.
assert_drawn_as() {
    local shown
    shown=$(glass "$MOCK")
    lcdctl init
    lcdctl "$@"
    assert_equal "$shown" "$(glass "$MOCK")"
    [[ $shown ]]
}

# in_each_locale FUNCTION: with $POINT as the decimal mark.
in_each_locale() {
    if [[ ! -d $BATS_FILE_TMPDIR/de_DE.UTF-8 ]]; then
        localedef -i de_DE -f UTF-8 "$BATS_FILE_TMPDIR/de_DE.UTF-8"
    fi
    POINT=. "$1"
    export LOCPATH=$BATS_FILE_TMPDIR LC_ALL=de_DE.UTF-8 LANGUAGE=en
    prints , locale decimal_point
    lcdctl init
    POINT=, "$1"
}

# keeping ARGUMENT...: lcdctl, with a ./keep that runs a command and copies its output to "kept".
keeping() {
    printf '#!/bin/sh\n"$@" | tee kept\n' >keep
    chmod +x keep
    lcdctl "$@"
}

@test "a pick finds the Nth number, a percentage, or the number after a text" {
    rig rw=D2 mpsse 40x2
    while IFS='|' read -r expected pick line; do
        run -0 lcdctl bar --value --decimals 3 --pick "$pick" -- "$line"
        assert_equal "$pick of '$line': $(lcdctl read | head -n 1 | grep -oE '[^ ]+$')" "$pick of '$line': $expected"
    done <<'EOF'
12.000|1|eth0 12 34
34.000|-1|eth0 12 34 wlan1
12.000|-2|/dev/mmcblk0p2 x86_64 cpu-0 12 34
7.000|1|1K-blocks 2b3c 1.2.3 192.168.100.200 10.0.0.1:80 7
45.000%|%|Use% 12 45% 50%
45.500%|%|a 45,5 % b
0.045ms|time=|64 bytes from 127.0.0.1: icmp_seq=1 ttl=64 time=0.045 ms
0.045ms|-1|64 bytes from 127.0.0.1: icmp_seq=1 ttl=64 time=0,045 ms
0.041|-3|rtt min/avg/max/mdev = 0.030/0.041/0.055/0.010 ms
0.520|average:| 10:36:55 up  1:19,  2 users,  load average: 0.52, 0.58, 0.59
0.580|-2| 10:36:55 up  1:19,  2 users,  load average: 0,52, 0,58, 0,59
45.000°C|temp|temp1:        +45.0°C  (high = +80.0°C)
48.300°C|temp=|temp=48.3'C
-67.000dBm|level=|Link Quality=43/70  Signal level=-67 dBm
-3.500|t:|t: −3.5
12.000|2|2026-12-21
25.000%|Mem|Mem 1Gi/4Gi
25.000%|2|track 3 1:30/6:00 left
1:30|at|at 1:30, of 6:00
1:30:00|1|for 1h30m
48.000|2|21.5,48,1013
1234567.000|1|  1,234,567  45%  1.17MB/s    0:00:00
1234567.000|1|  1.234.567  45%  1,17MB/s    0:00:00
32768.000|1|  32.768   0%    0,00kB/s    0:00:00
32768.000|1|  32,768   0%    0.00kB/s    0:00:00
1.250|1|1,250 and 0,5
1234567.000|1|1 234 567 octets
1.170MB/s|3|  1,234,567  45%  1.17MB/s    0:00:00
1500.000|1|1.5e3 things
5.000|1|5 m=3
300.000|=|light=300Lux count=4
3.000|.*|a1 .* 3
-12.500|1|-$12.50
-12.500|$|Balance: -$12.50
-12.500|Balance|Balance: -US$ 12.50
-12.500|-1|3 items, −€12,50
12.500|2|$10-$12.50
1234.567|1|1234,567 and 0,5
1234.567|1|1234.567 and 0,5
1234.000|1|1234,567,8
EOF
}

@test "lines with no match are skipped in silence, and none at all is status 65" {
    prints "" lcdctl bar --pick % <<<$'Use%\n25%\ntotal 7'
    assert_drawn_as bar 25
    for widget in bar spark big; do
        refuses 65 "--pick 'time=' matches no number in the input" lcdctl "$widget" --pick time= <<<$'ttl=4\ntime=none'
        refuses 65 "--pick '3' matches no number in the text" lcdctl "$widget" --pick 3 "1 2"
    done
    refuses 65 "--pick '%'" lcdctl bar --pick % </dev/null
    for line in 1234,567 "1234,567 and 0.5"; do
        refuses 65 "'1234,567' is ambiguous" lcdctl bar --pick 1 "$line"
    done
    assert_drawn_as bar 25
    lcdctl bar --pick % $'Use%\n50%\n75%'
    assert_drawn_as bar 50
}

@test "watch takes the first line that matches; a run with none has failed, and renews no page" {
    lcdctl watch --count 1 --as bar --pick % -- printf 'Use%%\n25%%\n75%%\n'
    assert_drawn_as bar 25
    run -65 lcdctl watch -n 0 --count 3 --as bar --pick % --page p -- echo none
    assert_output "lcdctl: --pick '%' matches no number in what echo printed"
    refuses 66 "no page 'p'" lcdctl page show p
    refuses 65 "false failed with status 1" lcdctl watch --count 1 --as bar --pick % -- false
}

@test "bad picks, scales and decimals are refused" {
    for pick in 0 -0 "" 99999999999999999999; do refuses 64 "--pick must be" lcdctl bar --pick "$pick" 1; done
    for scale in 0 x 1/0 5ms; do refuses 64 "--scale must be" lcdctl big --scale "$scale" 1; done
    refuses 64 "--decimals" lcdctl spark --decimals 10 1
    refuses 65 "too large once it is scaled" lcdctl bar --scale 1e200 1e200
    refuses 65 "'N/A' is not a number" lcdctl big --unit V N/A
    refuses 64 "--max must be above --min" lcdctl bar --min 100 5
    refuses 64 "does not take --pick" lcdctl watch --pick % -- df
    refuses 65 "no room for the bar" lcdctl bar --width 5 --value 5%
}

@test "--scale, --decimals and --unit are one stage for all three widgets" {
    while IFS='|' read -r expected number options; do
        read -ra options <<<"$options"
        lcdctl big "${options[@]}" -- "$number"
        assert_drawn_as big -- "$expected"
    done <<'EOF'
45.7°C|45650|--scale 1/1000 --decimals 1 --unit °C
45.65|45650|--scale 0.001
-0.1|-50|--scale 1/1000 --decimals 1
0.0|-49|--scale 1/1000 --decimals 1
3|2.5|--decimals 0
5.00|5|--decimals 2
007V|007|--unit V
12:45h|12:45|--unit h
1.2GHz|1200 MHz|--unit GHz
1.2GHz|1200 MHz|--scale 1/1000 --unit GHz
0.5G|512M|--unit G
1.5min|1:30|--unit min --decimals 1
48°C|48.3'C|--decimals 0
48.3°C|48.3'C|
EOF
    lcdctl init && lcdctl spark --scale 1/1000 --min 0 --max 7 1000 7000 4000
    assert_drawn_as spark --min 0 --max 7 1 7 4
    prints 8 cells --scale 1/1000 --unit °C --max 80 40000
    prints 8 cells --unit GHz --max 2.4 "1200 MHz"
    prints 8 cells --scale 100 --unit % 0.5
}

@test "times are values, and --min is an empty bar" {
    prints 4 cells 1:30/6:00
    prints 4 cells --max 6:00 1:30
    prints 12 cells --max 2h 1h30m
    prints 8 cells --max 2:04:06 1:02:03
    prints 8 cells --min -90 --max -30 -- -60
    prints 0 cells --min 20 --max 30 10
    prints 8 cells --min 50 75%
    refuses 65 "not a number" lcdctl bar 1:75
    lcdctl bar --row 2 1:30/6:00
    lcdctl clear --row 1
    assert_drawn_as bar --row 2 25
}

@test "--value ends the field, in a width that the limits set" {
    for pair in 5%:5% 5.5%:5.5% 73.4%:73% 100%:100% 30/120:25% 7:7; do prints "${pair#*:}" value "${pair%:*}"; done
    prints 0.52 value --max 4 0.52
    prints 0.88G value --max 16G 900M
    prints 1:30 value --max 6:00 1m30s
    prints 12345 value 12345
    # A full bar shows how much room it has.
    for number in 100% 100.0% 101%; do prints 11 cells --value "$number"; done
    for number in 4 4.001 10; do prints 11 cells --value --max 4 "$number"; done
    prints 5 cells --value 50%
    lcdctl clear
    lcdctl bar --value --label CPU --col 3 --width 12 --unit '%s' 7
    assert_regex "$(lcdctl read | head -n 1)" '^..CPU .* 7%s..$'
}

@test "big --label is plain text before the digits" {
    lcdctl show xxxxxxxxxxxxxxxx xxxxxxxxxxxxxxxx
    lcdctl big --label CPU 42
    shown=$(glass "$MOCK")
    lcdctl init && lcdctl big --col 5 42 && lcdctl print --row 1 --col 1 CPU
    assert_equal "$shown" "$(glass "$MOCK")"
    refuses 64 "no room" lcdctl big --label "sixteen columns" 1
}

disk_and_memory() {
    keeping watch --count 1 --as bar --label Disk --value --pick % -- ./keep df /
    assert_drawn_as bar --label Disk --value "$(grep -oE '[0-9]+%' kept)"
    keeping watch --count 1 --as big --pick Mem: -- ./keep free -h
    read -r _ total _ < <(grep Mem: kept)
    assert_drawn_as big "$total"
}

@test "df and free" {
    in_each_locale disk_and_memory
}

load_average() {
    keeping watch --count 1 --as spark --row 2 --pick average: -- ./keep uptime
    assert_drawn_as spark --row 2 1
    lcdctl init
    keeping watch --count 1 --as bar --max 1000 --value --decimals 2 --pick average: -- ./keep uptime
    [[ $(<kept) =~ average:\ ([0-9]+)[$POINT]([0-9]+) ]]
    assert_drawn_as bar --max 1000 --value --decimals 2 "${BASH_REMATCH[1]}.${BASH_REMATCH[2]}"
}

@test "uptime" {
    in_each_locale load_average
}

round_trips() {
    ping -c 4 -i 0.2 127.0.0.1 | tee kept | lcdctl spark --pick time=
    mapfile -t times < <(grep -oE 'time=[0-9.,]+' kept | cut -c6- | tr , . | sed 's,$,ms,')
    assert_equal "${#times[@]}" 4
    assert_drawn_as spark "${times[@]}"
}

@test "ping" {
    ping -c 1 127.0.0.1 || skip "this user may not ping"
    in_each_locale round_trips
}

copies() {
    head -c 3000000 /dev/zero >a
    rm -f b
    rsync --info=progress2 a b | tee kept | lcdctl bar --pick %
    assert_drawn_as bar 100
    lcdctl bar --value --pick 1 --max 6000000 <kept
    assert_drawn_as bar --value --max 6000000 3000000
    lcdctl init && curl -# -o b "file://$PWD/a" 2>&1 | lcdctl bar --pick %
    assert_drawn_as bar 100
    lcdctl init && curl -o b "file://$PWD/a" 2>&1 | lcdctl bar --pick 1
    assert_drawn_as bar 100
    lcdctl init && { pv -f -s 6000000 a >b; } 2>&1 | lcdctl bar --pick %
    assert_drawn_as bar 50
}

@test "rsync, curl and pv" {
    in_each_locale copies
}

@test "a Raspberry Pi's temperature, from vcgencmd and from sysfs" {
    printf '#!/bin/sh\necho "%s"\n' "temp=48.3'C" >vcgencmd && chmod +x vcgencmd
    PATH=$PWD:$PATH lcdctl watch --count 1 --as big --pick temp= -- vcgencmd measure_temp
    assert_drawn_as big 48.3°C
    echo 48312 >temp
    lcdctl init && lcdctl big --scale 1/1000 --decimals 1 --unit °C <temp
    assert_drawn_as big 48.3°C
}

@test "--unit converts temperatures, and bits and bytes, and refuses what it cannot convert" {
    rig rw=D2 mpsse 40x2
    while IFS='|' read -r expected number unit; do
        prints "$expected" value --decimals 1 --unit "$unit" -- "$number"
    done <<'EOF'
20.0°C|68°F|°C
-40.0°F|-40 C|°F
212.0F|100°C|F
20.0°C|293.15 K|°C
68.0°F|293.15°K|°F
293.2K|20°C|K
300.0K|300 K|K
10.0MB/s|80 Mbit/s|MB/s
16.0Mbps|2 MB/s|Mbps
2.0KiB|16384 bit|KiB
0.5MiB|512K|MiB
47.0°C|47 C|°C
47.0°F|47°|°F
47.0°C|47|°C
5.0pcs|5 V|pcs
1234.0h|1,234|h
1.2%|1,234|%
EOF
    for pair in 50%=V 10MB=MB/s 5V=A 1:30=km 900K=%; do
        for widget in bar spark "big --decimals 0"; do
            read -ra words <<<"$widget"
            refuses 65 "cannot be converted to ${pair#*=}; to change only the label, add --scale 1" \
                lcdctl "${words[@]}" --unit "${pair#*=}" "${pair%=*}"
        done
    done
    prints 5A value --unit A --scale 1 5V
    for widget in number bar spark big; do
        refuses 65 "cannot be converted to GiB; give only the amount before the slash, or leave --unit out" \
            lcdctl $widget --unit GiB 397Mi/23Gi
    done
    prints 0.4GiB value --decimals 1 --unit GiB 397Mi
}

@test "a pick by text takes no later number where the value is missing" {
    while IFS='|' read -r pick line; do
        refuses 65 "matches no number" lcdctl bar --pick "$pick" -- "$line"
    done <<'EOF'
Core 0:|Core 0: N/A (high = +80.0°C)
Core 0|Core 0:         N/A  (high = +80.0°C)
temp|temp1: FAULT (low = +0.0°C)
CPU|CPU Temperature: unavailable, limit 90
temp|{"temp":null,"humidity":48}
"temp":|{"temp": null, "humidity": 48}
"temp":"|{"temp":"","humidity":48}
temp|{"temp_c":"unknown","humidity":48}
temp|{"temp":[],"humidity":48}
temp|{'temp': None, 'humidity': 48}
fan1:|fan1: -- RPM (min = 900 RPM)
fan1|fan1 -- 900
fan1|fan1 - - 900
fan1|fan1 - RPM (min = 900 RPM)
fan1|fan1: - 900
fan1|fan1      -     900
Core 0|Core 0 - (high = +80.0°C)
Power|Power - / 250 W
CPU|CPU - N/A (high = +80.0°C)
Temp|Temp: N/A, 48%
Temp|Temp: unknown, 48% humidity
Temp|Temp: unknown, 48
T=|T=--.-°C H=48%
T=|T=-nan H=48%
T=|T=nan°C H=48%
T=|T=? H=48%
T=|T=,H=48%
T=|T= H=48%
T,|T,,48
Fan|Fan : [Not Supported] 5
Power:|Power: — of 250 W
Power:|Power: n.a. of 250 W
EOF
    refuses 65 "matches no number" lcdctl bar --pick "CPU Temp" "CPU Temp | no reading | 90"
    rig rw=D2 mpsse 40x2
    while IFS='|' read -r expected pick line; do
        prints "$expected" value --decimals 0 --pick "$pick" -- "$line"
    done <<'EOF'
85%|Battery 0:|Battery 0: Discharging, 85%
85%|Battery 0:|Battery 0: Not charging, 85%
87%|Battery 0|Battery 0: Unknown, 87%
87%|Battery 0:|Battery 0: Unknown, 87%, rate information unavailable
45%|CPU|CPU - 45%
45%|CPU|CPU — 45%
5%|CPU|CPU    -   5%
45%|Disk|Disk - used 45%
-5|Outside|Outside - -5
900|fan1|fan1 - 900
48|humidity|{"temp":null,"humidity":48}
21|temp|{"temp":{"value":"21"}}
21|temp|{"temp":[21,22]}
-5|temp|temp: -5
-1|temp|temp: -.5
21|temp|temp -> 21
21|temp|temp ..... 21
21|temp|temp = about 21
3|Disk|Disk errors: 3
45%|Disk|Disk usage - 45%
7|nano|nano: nanny 7
45|cpu|cpu-usage 45
EOF
}
