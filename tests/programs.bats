#!/usr/bin/env bats
# A number from the whole output of a program. fixtures/programs/README says where the outputs came from.
# shellcheck disable=SC2016 # for awk and for inner shells

load helper

setup() {
    setup_scratch
    export LCDCTL_GEOMETRY=40x2
    cp "$FIXTURES"/programs/*.txt .
}

shown() {
    lcdctl read | sed 's/ *$//; q'
}

# yields VALUE FILE OPTION...: a pipe, a file, watch and an argument all show that value, in silence. A
# VALUE of "none" means that each is refused.
yields() {
    local way
    for way in 'cat "$0" | lcdctl number "$@"' 'lcdctl number "$@" <"$0"' \
        'lcdctl watch --count 1 --as number "$@" -- cat "$0"' 'lcdctl number "$@" -- "$(cat "$0")"'; do
        lcdctl show none
        if [[ $1 == none ]]; then
            refuses 65 " no " bash -c "$way" "${@:2}"
        else
            prints "" bash -c "$way" "${@:2}"
        fi
        assert_equal "$way ${*:2}: $(shown)" "$way ${*:2}: $1"
    done
}

# either_way VALUE FILE OPTION...: as yields, and also with the lines in reverse.
either_way() {
    yields "$@"
    tac "$2" >reversed
    yields "$1" reversed "${@:3}"
}

@test "a whole key is preferred to a longer one, wherever it stands" {
    cat /proc/meminfo >meminfo
    either_way "$(awk '$1 == "Cached:" { print $2 }' meminfo)kB" meminfo --pick Cached:
    either_way 96 upsc.txt --pick battery.charge
    either_way 15 upsc.txt --pick battery.charge.low
    either_way 44°C sensors.txt --pick "Core 1"
    either_way 1.01V sensors.txt --pick in1
    either_way 1200RPM ipmitool-sdr.txt --pick FAN1
    either_way 0 apcaccess.txt --pick TONBATT
    either_way 7.25T zpool.txt --pick tank
    either_way 0.25 prometheus.txt --pick node_load1
    yields 54C nvidia-smi.txt --pick "GPU Current Temp"
    printf '%s\n' "Température: 1" "étemp: 2" "Temp-2: 3" "│Temp│ 4" >accents
    either_way 4 accents --pick Temp
}

@test "so it is within a line, as in JSON" {
    for form in -c -M; do
        jq $form -n '{temp_max: 30, cpu_temp: 50, temp: 21.5, temp_min: 10}' >weather.json
        yields 21.5 weather.json --pick temp
    done
}

@test "with no whole key, part of one will do, and a heading is no key" {
    printf '%s\n' "temp readings" "temp:" '"temp": {' "temperature: 21" >headed
    either_way 21 headed --pick temp
    echo "temperature: 21, temp is fine" >line
    yields 21 line --pick temp
    either_way 0.5 prometheus.txt --pick load5
}

@test "a whole key whose value is missing rules the longer keys out" {
    for missing in N/A null -- "N/A (min = 5)"; do
        sed "s|^battery.charge: .*|battery.charge: $missing|" upsc.txt >lost
        either_way none lost --pick battery.charge
    done
    yields none sensors.txt --pick fan2
    yields none nvidia-smi.txt --pick "Memory Current Temp"
}

@test "labels in braces belong to the key, and a comment is the last choice" {
    printf '%s\n' '# HELP up 1 if it answers' 'link{state="up",speed="100"} 7' 'up{job="a}2",path="\"3"} 0' \
        'disk_free{disk="0"} NaN' 'Reading{5}' '# 1 Short test 40%' >metrics
    either_way 0 metrics --pick up
    yields 7 metrics --pick lin
    yields 100 metrics --pick speed=
    yields none metrics --pick disk_free
    yields 5 metrics --pick Reading
    yields 40% metrics --pick "Short test"
}

@test "a sparkline gets no sample from a longer key, even one that comes first" {
    tac sensors.txt >reversed
    for _ in 1 2; do
        lcdctl spark --append --min 0 --max 70 --pick "Core 1" <reversed
    done
    assert_read "▅▅"
}

@test "a pipe shows part of a key until the whole one comes, and then no more" {
    following lcdctl number --pick temp
    say "temp_max: 30"
    eventually assert_glass 30
    say "temp: 21"
    eventually assert_glass 21
    say "temp_max: 31"
    hang_up
    assert_glass 21
}

@test "acpi, uptime and top" {
    head -n 1 acpi.txt >battery
    yields 87% battery --pick "Battery 0"
    uptime >up
    yields "$(sed 's/.*average: //; s/,.*//' up)" up --pick average: --decimals 2
    top -b -n 1 -p $$ >tasks
    yields 1 tasks --pick Tasks:
}

@test "--match chooses the line of a table" {
    free -m >memory
    either_way "$(awk '/^Mem:/ { print $3 }' memory)" memory --match Mem: --pick 2
    df -P / /proc >disks
    either_way "$(awk 'NR == 2 { print $5 }' disks)" disks --match "$(awk 'NR == 2 { print $2 }' disks)" --pick %
    vmstat -s >events
    either_way "$(awk '/forks/ { print $1 }' events)" events --match forks --pick 1
    either_way 38 smartctl.txt --match Temperature_Celsius --pick -1
    either_way 21384 smartctl.txt --match Power_On_Hours --pick -1
    either_way 40% zpool.txt --match "tank " --pick -2
    either_way 87% acpi.txt --match "Unknown" --pick %
    either_way 9.4 iperf3.txt --match receiver --pick -1
    either_way 600000000 prometheus.txt --match 'cpu="1"' --pick node_cpu_scaling_frequency_hertz
    either_way 0.75 prometheus.txt --match node_load15 --pick 1
    printf '%s\n' 5V 7°C '.*' >values
    either_way 7°C values --match °C
    yields none memory --match mem: --pick 2
    yields none memory --match Mem: --pick 9
    yields none memory --match '.*'
}

@test "every widget takes --match, and so does a watched marquee" {
    printf '%s\n' "a: 10" "b: 50" "c: 90" >table
    for widget in bar big "spark --min 0 --max 100"; do
        read -ra words <<<"$widget"
        lcdctl clear && lcdctl "${words[@]}" 50
        expected=$(glass "$MOCK")
        lcdctl clear && lcdctl "${words[@]}" --match b: --pick 1 <table
        assert_glass "$expected"
    done
    lcdctl clear
    lcdctl watch --count 1 --as marquee --match b: -- cat table
    assert_glass "b: 50"
    refuses 65 "--match 'd:' matches no line in what cat printed" lcdctl watch --count 1 --as marquee --match d: -- cat table
    assert_glass "b: 50"
    run -65 lcdctl watch --count 1 --as bar --match d: --pick 1 --stale gone -- cat table
    assert_glass gone
    refuses 64 "'watch' does not take --match" lcdctl watch --match b: -- cat table
    refuses 64 "--match must be" lcdctl number --match "" 5
    lcdctl bar --ma 200 100
    assert_read "$(printf '█%.0s' {1..20})"
}

@test "a unit in words is converted to --unit" {
    either_way 9400Mbit/s iperf3.txt --match receiver --pick -1 --unit Mbit/s
    either_way 100.4°F acpi.txt --pick "Thermal 0" --unit °F
    either_way 100.4°F ipmitool-sdr.txt --pick "CPU Temp" --unit °F
    either_way 100.4°F ipmitool-sensor.txt --pick "CPU Temp" --unit °F
    either_way 0.154kW ipmitool-sensor.txt --pick "Pwr Consumption" --unit kW
    either_way 0.75h apcaccess.txt --pick TIMELEFT --unit h
    either_way 96% apcaccess.txt --pick BCHARGE --unit %
    either_way 1.5GiB nvidia-smi.txt --pick Used --unit GiB
    while IFS=@ read -r expected text unit; do
        lcdctl number --unit "$unit" -- "$text"
        assert_equal "$text: $(shown)" "$text: $expected"
        lcdctl number --unit "$unit" --pick is "it is $text, or so"
        assert_equal "$text: $(shown)" "$text: $expected"
    done <<'EOF'
9410Mbit/s@9.41 Gbits/sec@Mbit/s
9410Mbit/s@9.41 GBITS/SEC@Mbit/s
9410Mbits/sec@9.41 Gbits/sec@Mbits/sec
9410Mbits/sec@9.41 Gbit/s@Mbits/sec
0.1Gbit/s@100 mbits/s@Gbit/s
10MB/s@80 megabits per second@MB/s
800Mbps@100 MB/sec@Mbps
2kB@2000 bytes@kB
1500MB@1.5 GBytes@MB
2048KiB@2 mebibytes@KiB
100.4°F@38 Celsius@°F
-40°C@-40 fahrenheit@°C
20°C@68° F@°C
20°C@68 degF@°C
38°F@38 degrees@°F
1.5min@90 seconds@min
2s@2000msec@s
72h@3 Days@h
2 days@48 hours@ days
0.23kV@230 Volts@kV
1500W@1.5 kilowatts@W
941Mb@941 Mbits/sec@Mb
941M@941 Mbits/sec@M
512K@512 KBytes@K
512Kb@512 Kbits/sec@Kb
512KB@512 KBytes/sec@KB
512kB@512 KB/sec@kB
512Mi@512 MBytes@Mi
512 KBytes@512K@ KBytes
512 MBytes@512 MiB@ MBytes
4096Kb@512 KBytes@Kb
0.5Mb/s@500 Kbits/sec@Mb/s
11.2MiB@11.2 MBytes@MiB
10.681MiB@11.2 megabytes@MiB
512 MBytes@512M@ MBytes
0.12345s@0.12345 seconds@s
EOF
    refuses 65 "°C cannot be converted to V; to change only the label, add --scale 1" lcdctl number --unit V "38 Celsius"
    lcdctl number --unit V --scale 1 "38 Celsius"
    assert_read 38V
    lcdctl big --unit °F "100 Celsius"
    expected=$(glass "$MOCK")
    lcdctl init && lcdctl big 212°F
    assert_glass "$expected"
}

@test "a unit in words is compared with a limit" {
    half=$(printf '█%.0s' {1..20})
    for line in "--max 1Gbit/s@500 Mbits/sec" "--max=1Gbits/sec@0.5 Gbit/s" "--max 2h@60 Minutes" \
        "--min=-1min --max 3min@60 seconds" "--scale 1e6 --max 1Gbit/s@500 Mbits/sec"; do
        read -ra words <<<"${line%@*}"
        lcdctl clear
        prints "" lcdctl bar "${words[@]}" --pick 1 "${line#*@}"
        assert_read "$half"
    done
    prints "" lcdctl bar --max 18.8Gbit/s --match receiver --pick -1 <iperf3.txt
    assert_read "$half"
    prints "" lcdctl spark --max 2h "30 minutes 1 hour 7200 seconds"
    assert_read "▁▃█"
    refuses 65 "different kinds of unit" lcdctl bar --max 1GB/s --pick 1 "500 Mbits/sec"
}

@test "a word is no unit where nothing asks for one, nor where it is a key or a longer word" {
    either_way 45 apcaccess.txt --pick TIMELEFT
    refuses 65 "is not a number" lcdctl number "38 Celsius"
    for line in "5 days=3" "5 hours: 3" "5 daysleft" "5 days_left" "5 days/week" "5, days"; do
        lcdctl number --unit h --pick 1 "$line"
        assert_read 5h
    done
}
