#!/usr/bin/env bats
# The help, the man pages, the completions, the README and the examples say what the program does.
# shellcheck disable=SC2030,SC2031 # each test sets its own environment

load helper

sorted() {
    tr -s ' \t' '\n' | sed '/^$/d' | sort -u | xargs
}

complete_bash() {
    # shellcheck disable=SC2016 # for the inner shell
    bash --norc -c 'source "$1"; read -ra COMP_WORDS <<<"$2"; [[ $2 != *" " ]] || COMP_WORDS+=("")
        COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _lcdctl; echo "${COMPREPLY[@]}"' - "$ROOT/completions/lcdctl.bash" "$1"
}

complete_fish() {
    # shellcheck disable=SC2016 # for the inner shell
    fish --no-config -c 'source $argv[1]; complete -C $argv[2]' "$ROOT/completions/lcdctl.fish" "$1" | cut -f 1
}

# zsh completes only in a terminal. Ctrl-X puts every match on the line, and runs it.
complete_zsh() {
    if [[ ! -S tmux ]]; then
        cat >.zshrc <<END
fpath=('$ROOT/completions' \$fpath)
autoload -U compinit && compinit -u -D
zle -C all-matches complete-word _generic
zstyle ':completion:all-matches:*' completer _all_matches _complete
zstyle ':completion:all-matches:*' insert true
report() { zle all-matches -w; print -r -- \$BUFFER >.draft; mv .draft .matches; BUFFER= }
zle -N report && bindkey '^X' report
PS1='ready '
END
        term new-session -d -x 200 -y 50 env ZDOTDIR="$PWD" zsh -d -i
        eventually term_shows ready
    fi
    rm -f .matches
    term send-keys -l "$1"
    term send-keys C-x
    eventually test -e .matches
    local line
    line=$(<.matches)
    line=${line#"${1% *}"}
    echo "${line//=/ }"
}

completes_in() {
    offers() {
        assert_equal "$1: $("complete_$shell" "lcdctl $1" | sorted)" "$1: $(sorted <<<"$2")"
    }
    local shell=$1 command words
    offers "" "$(command_names | cut -d ' ' -f 1)"
    offers "glyph " "load play dump free list"
    offers "-m " "$(choices -m none clear)"
    offers "-g 20x4 print --wiring " "$(choices -w none clear)"
    offers "read --format " "$(choices read --format none)"
    offers "-d mock backlight " "on off flash toggle red green blue yellow cyan magenta white"
    offers "alert --as " "$(choices alert --as none 1)"
    offers "spark --height " "1 2 3 4"
    offers "mock fault " "$(choices mock fault none)"
    offers "glyph load 0 b" "$(lcdctl glyph list | grep -o '^b[^ ]*')"

    mkdir -p home/.config/lcdctl/glyphs
    echo "byte zig[] = {1,2,3,4,5,6,7,8}; byte zag[] = {1,2,3,4,5,6,7,9};" >home/.config/lcdctl/glyphs/zset.h
    # shellcheck disable=SC2016 # a name that must not be expanded
    echo 1 2 3 4 5 6 7 8 | tee 'home/.config/lcdctl/glyphs/z$(touch ran)' >home/.config/lcdctl/glyphs/zog.txt
    lcdctl --state-dir other show --page elsewhere x
    lcdctl batch <<<$'show --page disk x\nalert --hold --name raid x\nalert --hold y\nshow --page old --expire 1ms x'
    opens=$(cksum <"$MOCK")
    offers "glyph load z" "zig zag zog"
    offers "page show " "disk main"
    offers "page remove main d" disk
    offers "print --page " "disk main"
    offers "--state-dir other page rotate " "elsewhere main"
    offers "alert --clear --name " raid
    assert_equal "$(cksum <"$MOCK")" "$opens"
    [[ ! -e ran ]]
    while read -r command; do
        read -ra words <<<"$command"
        offers "$command --" "$(option_names && option_names "${words[@]}")"
    done < <(command_names)
}

@test "bash completes every command, option, module, preset and glyph" {
    completes_in bash
}

@test "zsh completes every command, option, module, preset and glyph" {
    completes_in zsh
}

@test "fish completes every command, option, module, preset and glyph" {
    completes_in fish
}

@test "each shell completes for a program under ~" {
    mkdir -p home && ln -s "$(command -v lcdctl)" home/lcdctl
    for shell in bash zsh fish; do
        # shellcheck disable=SC2088 # it is the other shell's to expand
        assert_equal "$shell $("complete_$shell" "~/lcdctl sho" 2>&1 | xargs)" "$shell show"
    done
}

@test "fish completes files under ~, with a space, and after =" {
    mkdir -p home && touch home/picture.png "my logo.png"
    # shellcheck disable=SC2088 # fish expands it
    prints "~/picture.png" complete_fish "lcdctl picture ~/pi"
    for typed in 'picture my' 'picture my\ l' 'picture "my l' 'show --font my\ l'; do
        prints "my logo.png" complete_fish "lcdctl $typed"
    done
    prints "--font=my logo.png" complete_fish "lcdctl show --font=my"
    prints "--format=svg" complete_fish "lcdctl read --format=sv"
    prints "" complete_fish "lcdctl show my"
}

@test "--help lists the commands in groups, a line each, and fits a terminal's width" {
    run -0 lcdctl --help
    assert_line "Pages and alerts:"
    assert_line --regexp '^  page next +Turn to the next page that is not blank$'
    refute_line --regexp '^.{80}'
    refute_output --partial '$ '
    run -0 lcdctl glyph --help
    assert_equal "$(grep -E '^[A-Z].*:$|^  [a-z]' <<<"$output" | cut -c1-7 | uniq | xargs)" "Glyphs: glyph"
}

@test "--help has the commands first, and then every option under a heading" {
    lcdctl --help >help.txt
    assert_regex "$(head -n 4 help.txt | xargs)" 'FTDI .* I2C .* GPIO'
    # C is a command, H a heading of options, and O an option.
    prints CHOHOHOHO bash -c "sed -nE 's/^  [a-z].*/C/p; s/^ [A-Z].*:$/H/p; s/^  (-., |    )--.*/O/p' help.txt | uniq | tr -d '\n'"
}

@test "a command's help says what a shared option does in that command alone" {
    while IFS=: read -r command foreign; do
        read -ra words <<<"$command"
        run -0 lcdctl "${words[@]}" --help
        refute_line --regexp "^ {2,}[^ $].*($foreign)"
    done <<END
backlight:alert
alert:glyph|picture
glyph load:alert
glyph play:olumns|presses
read:alert
print:picture|watched
picture:rest of the row
bar:sparkline|lowest column
spark:bar( |$)
marquee:glyphs|presses
keys:rounds
page rotate:runs|presses
watch:between pages|presses
END
}

@test "each command's help has an example, and each example runs" {
    use_libftdi
    export LCDCTL_CONFIG=$PWD/config LCDCTL_DEVICE=mock
    assert_equal "$(command_names | wc -l)" 39
    while read -r command; do
        read -ra words <<<"$command"
        example=$(lcdctl "${words[@]}" --help | sed -n 's/^  \$ //p')
        [[ $example == *"$command"* ]] || fail "no example for $command"
        : >config
        [[ $command != keys ]] || lcdctl --wiring i2c-plate mock fault press up
        run -0 bash -c "$example" </dev/null
    done < <(command_names)
}

@test "--version, --usage and help" {
    run -0 lcdctl --version
    assert_output "lcdctl $(sed -n '1s/.*(\(.*\)).*/\1/p' "$ROOT/debian/changelog")"
    run -0 lcdctl --usage
    assert_output --partial "[--wiring=SPEC]"
    prints "$(lcdctl glyph load --help)" lcdctl help glyph load
}

@test "the man pages pass mandoc's lint" {
    prints "" mandoc -T lint "$BUILD/man/lcdctl.1" "$BUILD/man/lcdctl.conf.5"
}

@test "lcdctl(1) has every command, option, module, preset and fault, and no other option" {
    mandoc -T ascii -O width=1000 "$BUILD/man/lcdctl.1" | sed 's/.\x08//g' >page.txt
    while read -r command; do
        read -ra words <<<"$command"
        grep -qE "^ +$command( |$)" page.txt || fail "no command $command"
        for option in $(option_names "${words[@]}"); do
            # The options that many commands share, and those of the widgets under --as, are described once.
            [[ $option =~ ^--(expire|stale|front|match|pick|scale|decimals|unit)$ ||
                $command == watch && $option =~ ^--(label|min|max|track|value|append|height|speed|pause|strict)$ ||
                $command == alert && $option =~ ^--(label|min|max|track|value|height|row|col|width)$ ]] ||
                grep -E "^ +$command( |$)" page.txt | grep -qe "$option" || fail "no $option for $command"
        done
        option_names "${words[@]}" >>known.txt || true
    done < <(command_names)
    option_names >>known.txt
    assert_equal "$(grep -oE -- '--[a-z][a-z-]+' page.txt | sorted)" "$(sorted <known.txt)"
    for word in $(choices -m none clear) $(choices -w none clear) $(choices --rom none clear) \
        $(choices mock fault none) $(lcdctl glyph list | cut -d ' ' -f 1); do
        grep -qw -- "$word" page.txt || fail "no $word"
    done
    grep -qE '^ +tcb1602aa +16x2 +a00 +53 us +2160 us$' page.txt
}

@test "lcdctl(1) lists as ROMs only those that --rom takes" {
    mandoc -T ascii -O width=1000 "$BUILD/man/lcdctl.1" | sed 's/.\x08//g' >page.txt
    assert_equal "$(sed -n 's/.*The character ROM: \([^.]*\)\..*/\1/p' page.txt | tr -d , | sorted)" \
        "$(choices --rom none clear | sorted)"
}

@test "lcdctl.conf(5) has the keys that a config file takes" {
    for option in $(option_names); do
        echo "${option#--} =" >config
        taken=0 listed=0
        ! lcdctl -c config wiring >/dev/null 2>&1 || taken=1
        ! grep -q "^.It Ic ${option#--} " "$BUILD/man/lcdctl.conf.5" || listed=1
        assert_equal "$option $listed" "$option $taken"
    done
}

@test "the README's examples run" {
    export LCDCTL_CONFIG=$PWD/config
    : >config
    # The ones that run for ever are given an end.
    awk '/^```/ { inside = $0 == "```sh"; next } inside' "$ROOT/README.md" |
        sed 's/lcdctl \(watch\|page rotate\)/& --count 1/' >examples.sh
    [[ $(grep -c lcdctl examples.sh) -ge 6 ]]
    run -0 bash -e -o pipefail examples.sh </dev/null
}

@test "the README's picture is what its script makes" {
    lcdctl -g 20x4 batch "$ROOT/docs/panel.lcd" | cmp - "$ROOT/docs/panel.svg"
}

@test "the cookbook's recipes run, and its pictures are what they draw" {
    mkdir pictures
    "$ROOT/docs/draw" pictures
    diff -r pictures "$ROOT/docs/pictures"
}

# recipe PICTURE: starts the cookbook's blocks before that picture, with nothing of this shell's but
# a home and the path. The last line replaces the shell, so that it can be stopped.
recipe() {
    awk -v end="/$1.svg" '/^```/ { inside = $0 == "```sh"; next } inside { text = text $0 "\n" }
        /^!\[/ { if (index($0, end)) printf "%s", text; text = "" }' "$ROOT/docs/cookbook.md" |
        sed '$s/^lcdctl/exec &/' >recipe.sh
    in_background env -i HOME="$HOME" PATH="$BUILD:/usr/bin:/bin" "${@:2}" sh -e recipe.sh
}

shows() {
    assert_regex "$(glass "$MOCK" | xargs)" "$1"
}

@test "the recipes for a status screen, a logo, an icon set and a backup run as written" {
    mkdir -p home/.config/lcdctl
    for way in "4bit mpsse" "4bit bitbang" "rw=none mpsse"; do
        # shellcheck disable=SC2086 # two words
        rig $way
        printf '%s\n' "device = $LCDCTL_DEVICE" "wiring = $LCDCTL_WIRING" "mode = $LCDCTL_MODE" \
            "state-dir = $LCDCTL_STATE_DIR" >home/.config/lcdctl/config
        recipe status && wait "$BACKGROUND"
        shows '^Load [0-9]+\.[0-9]{2} Disk [0-9]+%$'
        recipe logo && wait "$BACKGROUND"
        shows '^(\{[0-9a-f]{16}\}){4} Kite Lane (\{[0-9a-f]{16}\}){3} Weather$'
        recipe icons && wait "$BACKGROUND"
        assert_glass "{001c1f1d1f1c1c00} Tea at four" "{0400041f111f1f00} Cake at five"

        lcdctl clear
        host 0 0 0 -1
        recipe backup TEST_HOST="$TEST_HOST" LD_PRELOAD="$LD_PRELOAD"
        eventually shows '^Backup OK [0-9:]{5}$'
        eventually grep -q '^State:.S' "/proc/$BACKGROUND/status"
        host $((27 * 3600)) 0 0 -1
        eventually assert_glass "No word from the" "backup job"
        stop_background
    done
}

@test "the README's wiring table is the default wiring" {
    rows=$(sed -n 's/^| \([0-9]*\) \([A-Z/0-9]*\) | \(D[0-7]\).*/\1 \2 \3/p' "$ROOT/README.md")
    assert_equal "$rows" "$(lcdctl wiring | awk '$3 ~ /^D[0-7]/ { print $1, $2, substr($3, 1, 2) }')"
}

example() {
    prints "" "$ROOT/examples/$1" "${@:2}"
}

# service FILE [KEY]: its command, by default ExecStart for one round.
service() {
    prints "" sh -c "$(sed -n "s/^${2:-ExecStart}=//; T; s/%%/%/g; s/watch\|rotate/& --count 1/; p" "$ROOT/examples/$1")"
}

@test "example: the crontab, as cron runs it, and the service that turns its pages" {
    printf '#!/bin/sh\necho "o'\''brien 10.0.0.7"\n' >hostname
    chmod +x hostname
    while read -r command; do
        prints "" env -i PATH="$PWD:$BUILD:/usr/bin:/bin" LCDCTL_DEVICE="$LCDCTL_DEVICE" LCDCTL_STATE_DIR=state sh -c "$command"
    done < <(sed -n 's/\\%/%/g; s/^\* \* \* \* \* //p' "$ROOT/examples/crontab")
    for page in "^o'brien 10.0.0.7" '^Disk (█|▏|▎|▌|▊|·)+ +[0-9]+%$' '^Load.▁'; do
        service lcd-pages.service
        [[ $(lcdctl read | sed 's/ *$//') =~ $page ]] || fail "no $page in: $(lcdctl read)"
    done
    service lcd-pages.service ExecStop
    assert_glass
}

@test "a job whose one step fails leaves nothing of the last round, and no page that lasts" {
    grep -e '--page load' "$ROOT/docs/cookbook.md" >cookbook.sh
    sed -n 's/^\* \* \* \* \* \(.*--page load\)/\1/p' "$ROOT/examples/crontab" >crontab.sh
    mkdir flaky
    ln -s /bin/false flaky/uptime
    for job in cookbook.sh crontab.sh; do
        lcdctl init
        PATH=$PWD/flaky:$PATH run -65 sh $job
        prints true bash -c "lcdctl page list --json | jq '.[] | select(.name == \"load\") | .expires_in > 0'"
        sh $job
        PATH=$PWD/flaky:$PATH run -65 sh $job
        LCDCTL_PAGE=load assert_read Load
    done
    # No step may make a page that never expires, nor need an editor to find its number.
    run -1 bash -c "grep -rhoE 'lcdctl [^;]*--page [^;]*' '$ROOT'/examples '$ROOT/docs/cookbook.md' | grep -v -e --expire"
    run -1 grep -rwE 'sed|awk' "$ROOT/examples" "$ROOT/docs/cookbook.md"
}

@test "the services may open an adapter and an I2C bus, by groups that the package makes" {
    for group in plugdev i2c; do
        grep -qx "g $group -" "$ROOT/data/sysusers/lcdctl.conf"
        prints "" bash -c "grep -LE '^SupplementaryGroups=(.* )?$group( |$)' '$ROOT'/examples/*.service || true"
    done
}

@test "example: the clock service leaves no time behind" {
    for stop in ExecStop ExecStopPost; do
        service lcd-clock.service
        run -0 lcdctl read
        assert_line -n 1 --regexp '^    [0-9:]{8}    $'
        service lcd-clock.service $stop
        assert_glass
    done
}

@test "example: the temperature" {
    printf '#!/bin/sh\necho "temp=48.3'\''C"\n' >vcgencmd
    chmod +x vcgencmd
    PATH=$PWD:$PATH example cpu-temperature --count 1
    assert_regex "$(lcdctl read)" "CPU.*°C"
}

@test "example: the held alert" {
    echo "md0: 2 blocks [2/1] [U_]" >mdstat
    example raid-alert mdstat
    assert_glass "RAID degraded"
    "$ROOT/examples/raid-alert" gone 2>/dev/null
    assert_glass "RAID unknown"
    echo "md0: 2 blocks [2/2] [UU]" >mdstat
    example raid-alert mdstat
    assert_glass
}

@test "example: the big clock" {
    printf '#!/bin/sh\necho 12:34\n' >./date
    chmod +x date
    PATH=$PWD:$PATH example big-clock --count 1
    assert_read "▔█  ══▙▪══▙ █▂█" "▂█▂ █▂▂▪▂▂▛   █"
}

@test "example: the alert" {
    in_background "$ROOT/examples/door-alert" --for 10m
    eventually assert_glass "Door open"
}

@test "example: what is playing" {
    echo "So What" >now-playing
    example now-playing --count 1
    assert_glass "" "So What"
}

@test "example: the player, which the cookbook has too, in eight lines" {
    assert_equal "$(sed -n '/^player() {/,/^}/s/^    //p' "$ROOT/docs/cookbook.md")" "$(tail -n +3 "$ROOT/examples/player")"
    (($(wc -l <"$ROOT/examples/player") <= 8))
    player() {
        "$ROOT/examples/player" "$@" 3>&- 2>>complaints
    }
    runs_left() {
        assert_equal "$(pgrep -x lcdctl | xargs -I {} grep -lsz "^MOCK=$MOCK$" /proc/{}/environ | wc -l)" "$1"
    }
    player play "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"
    eventually shows "^a{16}$"
    player play "-bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb"
    eventually shows "^b{16}$"
    eventually runs_left 1
    player time 1:30/6:00
    player volume 100
    eventually assert_read "Volume █████████"
    eventually assert_read bbbbbbbbbbbbbbbb ████············
    player stop
    eventually runs_left 0
    assert_glass Stopped
    prints "" cat complaints
}

@test "example: a copy's progress" {
    seq 1000 >from
    example copy-progress from to
    cmp from to
    assert_read "" "███████████ 100%"
}

@test "example: a log under a title" {
    export LCDCTL_GEOMETRY=8x4
    lcdctl show title
    printf '%s\n' one two "three is long" four >app.log
    # With a process that has gone to follow, tail ends.
    example log-tail app.log --pid "$(sh -c 'echo $$')"
    assert_glass title two "three is" four
    export LCDCTL_GEOMETRY=16x2
    lcdctl show title
    example log-tail app.log --pid "$(sh -c 'echo $$')"
    assert_glass title four
}

@test "example: the glyph set" {
    example load-weather
    assert_read "⓪ rain  ① snow" "② wind  ☀ 21°C"
    [[ $(glass "$MOCK") == "{0c1e1f0009120408} rain"* ]]
}
