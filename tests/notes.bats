#!/usr/bin/env bats
# What a person might not notice is said on a terminal or with -v, and nowhere else.

load helper

# at_terminal LINE: runs a shell's line with a terminal for its output.
at_terminal() {
    SHELL=$BASH script -qec "$1" /dev/null </dev/null | tr -d '\r'
    return "${PIPESTATUS[0]}"
}

# notes TEXT LINE: the line is silent under cron. On a terminal it draws the same, and gives one note,
# which holds TEXT. So it does with -v.
notes() {
    local silent
    prints "" bash -c "$2" </dev/null
    silent=$(glass "$MOCK")
    run -0 at_terminal "$2"
    [[ $output == "lcdctl: note: "*"$1"* && ${#lines[@]} == 1 ]] || fail "$2: wanted '$1' in: $output"
    assert_glass "$silent"
    assert_equal "$(LCDCTL_VERBOSE=yes bash -c "$2" 2>&1 </dev/null | grep note:)" "$output"
}

quiet() {
    prints "" at_terminal "$1"
}

@test "text or rows that were cut off, unless --clip was given" {
    notes "2 characters were cut off; add --wrap" 'lcdctl show "IP 192.168.100.123"'
    assert_glass "IP 192.168.100.1"
    for line in "lcdctl show one two three" "seq 3 | lcdctl show" "lcdctl show --row 2 one two" \
        "lcdctl show --wrap 'one two three four five six seven eight'" "lcdctl print --row 1 --width 2 abc" \
        "seq -w 100 120 | lcdctl print --row 1 --col 15" "lcdctl watch -n 0 --count 3 seq 3" \
        "lcdctl watch --count 1 --row 2 seq 2" "lcdctl alert --for 1ms one two three" \
        "lcdctl show --flip 1ms --count 1 a b 'seventeen letters'"; do
        notes "cut off" "$line"
        quiet "$(sed -E 's/lcdctl [a-z]+/& --clip/' <<<"$line")"
    done
    notes "shorten the text of --stale" "lcdctl watch --count 1 --row 1 --stale 'seventeen letters' echo x"
    quiet "lcdctl show 'exactly sixteen!    ' two '' ' '"
    quiet "lcdctl show --wrap 'IP 192.168.100.123'"
    quiet "lcdctl show --flip 1ms --count 1 a b c"
    quiet "seq 100 | lcdctl print"
    quiet "lcdctl marquee --count 1 --speed 9999 --pause 0 'seventeen letters'"
}

@test "what was drawn is hidden, unless --page was given; and the advice shows it" {
    for cover in "show --page q --front other" "alert --hold --name raid RAID" "alert --hold RAID" \
        "batch <<<\$'show --page q --front other\nalert --hold RAID'"; do
        eval "lcdctl $cover"
        for line in "bar 50" "watch -n 0 --count 3 echo x" clear "show 'Shutting down'"; do
            notes "what was drawn is hidden" "lcdctl $line"
        done
        cure=$(grep -oE "'lcdctl [^']*'" <<<"$output" | tr -d "'")
        quiet "lcdctl show --page main 'Shutting down'"
        quiet "lcdctl show --page r x && lcdctl glyph load 0 heart && lcdctl backlight on && lcdctl alert --for 1ms x"
        sh -ec "$cure"
        assert_glass "Shutting down"
    done
    lcdctl page show q
    notes "the page 'q' is in front" "lcdctl show x"
    quiet "lcdctl show --front x"
}

@test "an escape or a dash that was shown as typed" {
    for line in "lcdctl show 'a\\nb'" "lcdctl print --row 1 'a\\n'" "echo 'a\\nb' | lcdctl show"; do
        notes "for a new line, add -e" "$line"
    done
    quiet "lcdctl show -e 'a\\nb'"
    quiet "lcdctl show -e 'a\\\\nb'"
    quiet "lcdctl show 'a\\' n"
    echo text >file
    for line in "cat file | lcdctl show -" "cat file | lcdctl print --row 1 -" "lcdctl show Title - <file"; do
        notes "'-' is shown as it was typed" "$line"
    done
    quiet "lcdctl show -"
    quiet "cat file | lcdctl show 'a - b'"
    quiet "echo '#.' | lcdctl picture -"
}

@test "a slot that nothing has loaded, and the code that an octal escape meant" {
    notes '\337 is slot 3, which nothing has loaded, and then "37"; for the ROM'"'"'s character, write \xdf' \
        "lcdctl show -e '21\\337C'"
    notes 'write \x7e' "lcdctl print --row 1 -e 'a\\176'"
    for text in '\2' '\x0a' '\27 1' '\289'; do
        notes "slot 2 is shown, but nothing has loaded it" "lcdctl show -e '$text'"
    done
    notes "slot 4 is shown" "lcdctl bar -e --label '\\400' 5"
    lcdctl glyph load 3 heart
    quiet "lcdctl show -e '\\337 \\xdf \\g{bell} €'"
    quiet "lcdctl charmap >/dev/null"
}

@test "eight numbers, of which the first was taken as the slot" {
    notes "4 was taken as the slot, and the other numbers as seven rows" "lcdctl glyph load 4 14 14 14 31 0 4 0"
    notes "seven rows" "lcdctl glyph play --count 1 4 14 14 14 31 0 4 0"
    quiet "lcdctl glyph load 0 4 14 14 14 31 0 4 0"
    quiet "lcdctl glyph load 4 '14 14 14 31 0 4 0'"
    quiet "lcdctl glyph load 0 a b c d e f g"
}

@test "several lines matched, and which of them is shown" {
    printf '%s\n' "        total   used" "Mem:     3794    611" "Swap:     199      0" >memory
    notes "the last is shown, 'Swap: 199 0'; choose one with --match" "lcdctl number --pick 2 <memory"
    assert_glass 0
    notes "the first is shown, 'Mem: 3794 611'" "lcdctl watch -n 0 --count 2 --as number --pick 2 cat memory"
    assert_glass 611
    notes "the first is shown" "lcdctl big --pick 2 '$(<memory)'"
    notes "a longer --match" "lcdctl bar --match : --pick 2 <memory"
    quiet "lcdctl number --match Mem: --pick 2 <memory"
    quiet "lcdctl spark --pick 2 <memory"
    quiet "lcdctl watch --count 1 --as spark --pick 2 cat memory"
    quiet "seq 5 | lcdctl number && lcdctl watch --count 1 --as number seq 5"
    quiet "lcdctl number --pick battery.charge <'$FIXTURES/programs/upsc.txt'"

    lcdctl clear
    following lcdctl -v number --pick 1 2>said
    say 1
    eventually assert_glass 1
    say 2
    hang_up
    assert_glass 2
    prints "" cat said
}

@test "--unit replaced a word that is no known unit, unless --scale was given" {
    notes "'miles' is no known unit, so --unit only replaced it; give --scale" "lcdctl number --pick 1 --unit km '5 miles'"
    assert_glass 5km
    notes "'furlongs/h'" "printf '5furlongs/h\n' | lcdctl bar --pick 1 --unit pcs"
    for options in "--unit km --scale 1.609 '5 miles'" "'5 miles'" "--unit ' miles' '5 Miles'" "--unit km '5000 m away'" \
        "--unit h '5 minutes'" "--unit V '5 fan=3'" "--unit V '5, ok'" "--unit V '5 6'"; do
        quiet "lcdctl number --pick 1 $options"
    done
}

@test "a command gives one note of each kind, and none if it fails" {
    lcdctl show --page q --front other
    run -0 at_terminal "lcdctl watch -n 0 --count 5 echo 'a\\n and more than fits'"
    assert_equal "$(grep -oE 'cut off|hidden|add -e' <<<"$output" | xargs)" "cut off hidden add -e"
    assert_equal "${#lines[@]}" 3
    run -65 at_terminal "lcdctl show --strict 'a\\n and more than fits'"
    assert_equal "${#lines[@]}" 1
    fault adapter absent
    run -69 at_terminal "lcdctl show 'a\\n and more than fits'"
    refute_output --partial note:
}

@test "a command that keeps running gives its notes with its first frame" {
    in_background lcdctl -v watch -n 600 echo 'a\nb' 2>said
    eventually grep -q "note: .*add -e" said
    run ! has_ended "$BACKGROUND"
}

@test "a batch gives each note once, and none that a later line has put right" {
    printf '%s\n' "show a b c" "show d e f" >script.lcd
    notes "1 character was cut off" "lcdctl batch script.lcd"
    lcdctl show --page q --front other
    printf '%s\n' "show -e '\\0'" "glyph load 0 heart" "page show main" "alert --hold later" >script.lcd
    quiet "lcdctl batch script.lcd"
    run -0 lcdctl batch <<<$'show a b c\nshow -v x'
    assert_output --regexp '^lcdctl: note: what was drawn is hidden[^:]*$'
}
