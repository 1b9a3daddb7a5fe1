#!/usr/bin/env bats
# Config files, the environment, profiles and init --save.
# shellcheck disable=SC2030,SC2031 # each test sets its own environment

load helper

config() {
    unset LCDCTL_CONFIG
    CONFIG=$HOME/.config/lcdctl/config
    mkdir -p "${CONFIG%/*}"
    printf '%b' "$1" >"$CONFIG"
}

size() {
    lcdctl "$@" read --format json | jq -r '"\(.cols)x\(.rows)"'
}

@test "option, then environment, then profile, then the top of the file" {
    config 'geometry = 8x2\n[desk]\ngeometry = 20x2\n[empty]\n'
    prints 8x2 size
    prints 8x2 size -p empty
    prints 20x2 size -p desk
    LCDCTL_PROFILE=desk prints 20x2 size
    LCDCTL_GEOMETRY=24x2 prints 24x2 size -p desk
    LCDCTL_GEOMETRY=24x2 prints 20x4 size -p desk -g 20x4
}

@test "XDG_CONFIG_HOME, --config, [default] and a default profile" {
    config 'geometry = 8x2\n'
    mkdir -p xdg/lcdctl
    printf '[default]\ngeometry = 20x2\n' >xdg/lcdctl/config
    printf 'profile = b\n[a]\nmodule = pc1602\n[b]\nmodule = tsm4002b\n' >other.ini
    XDG_CONFIG_HOME=$PWD/xdg prints 20x2 size
    prints 40x2 size -c other.ini
    prints 16x2 size -c other.ini -p a
    refuses 78 "missing.ini: No such file" lcdctl -c missing.ini clear
    refuses 78 "no profile [c]" lcdctl -c other.ini -p c clear
}

@test "however it is typed or saved, it means the same" {
    for text in 'GEOMETRY=20X4' '   geometry :  20 x 4  ' 'geometry = "20×4"' "geometry = '20x4' # big" \
        '\xef\xbb\xbfgeometry = 20x4\r\n' 'geometry = 20\xd74' 'rom = A00\n  geometry = 20x4 ; indented' \
        'mode = MPSSE\rgeometry = 20x4\r' 'Exec_Time = 100 µs, 4,1 ms\n--geometry = \xe2\x80\x9c20x4\xe2\x80\x9d' \
        "# $(printf 'long %.0s' {1..99})\nwiring = 4BIT, RS = d0\ngeometry = 20x4"; do
        config "$text"
        prints 20x4 size
    done
    for encoding in UTF-16 UTF-16BE; do
        printf '[ Desk ]\r\ngeometry = 20×4\r\n' | iconv -f UTF-8 -t "$encoding" >"$CONFIG"
        prints 20x4 size -p desk
    done
}

@test "mistakes name the file, the line and the cure" {
    config '# mine\n[other]\ngeomtry = 20x4\n'
    refuses 78 "$CONFIG:3: unknown key 'geomtry'; did you mean 'geometry'?" lcdctl clear
    config '\nmodule = hd44780\n'
    refuses 78 "$CONFIG:2: unknown module 'hd44780'" lcdctl clear
    lcdctl -m generic clear
    config 'rom = a00\njust words\n'
    refuses 78 "$CONFIG:2: expected KEY = VALUE" lcdctl clear
    config 'wiring = 8bit\nmode = bitbang\n'
    refuses 78 "$CONFIG:1: db0 is on C0" lcdctl clear
    config "device = $(printf 'x%.0s' {1..300})"
    refuses 78 "$CONFIG:1: the line is longer" lcdctl clear
    refuses 78 "limit of 1 MiB" lcdctl -c /dev/zero clear
    LCDCTL_EXEC_TIME=fast refuses 78 "LCDCTL_EXEC_TIME: bad exec-time" lcdctl -c /dev/null clear
}

@test "init --save makes the file, and later runs need no options" {
    unset LCDCTL_CONFIG LCDCTL_DEVICE
    lcdctl init --save -v -d mock:panel.mock -g 20x4 2>/dev/null
    prints "device = mock:$MOCK"$'\ngeometry = 20x4' cat "$HOME/.config/lcdctl/config"
    (cd / && lcdctl print --row 4 saved)
    assert_glass "" "" "" saved
}

@test "init --save keeps comments, other sections, line ends, permissions and links" {
    config ''
    printf '# top\r\nrom = a02\r\n\r\n; desk\r\n[desk]\r\n  Geometry=8x2 # why\r\n\r\n# hall\r\n[hall]\r\ngeometry = 24x2' >real.ini
    chmod 600 real.ini
    ln -sf "$PWD/real.ini" "$CONFIG"
    lcdctl init --save -p desk -g 20x4 -w rw=none
    lcdctl init --save --timeout 3s
    lcdctl init --save -p new -m tsm4002b
    assert_equal "$(cat real.ini)" "$(printf '%s\r\n' '# top' 'rom = a02' 'timeout = 3s' '' '; desk' '[desk]' \
        '  geometry = 20x4 # why' 'wiring = rw=none' '' '# hall' '[hall]' 'geometry = 24x2' '' '[new]' 'module = tsm4002b')"
    [[ -L $CONFIG && $(stat -c %a real.ini) == 600 ]]
}

@test "init --save keeps the bytes that it does not change, in any encoding" {
    # KOI8-R, Windows-1252 with its quotes and no-break space, and UTF-8, with three kinds of line end.
    for start in '' '\xef\xbb\xbf'; do
        config "$start"'# \xfc\xcb\xd2\xc1\xce\r[a]\r\npage = \x93a #b\x94\xa0# 5 \x80 #\n\t; \xc2\xa0\xe2\x82\xac\n'
        lcdctl init --save -p a --page job
        lcdctl init --save --rom a02
        printf '%b' "$start"'rom = a02\r\n# \xfc\xcb\xd2\xc1\xce\r[a]\r\npage = job # 5 \x80 #\n\t; \xc2\xa0\xe2\x82\xac\n' |
            cmp - "$CONFIG"
    done
    printf '# 5\xc2\xa0€\r\nrom = a00 ; é\r\n' | iconv -f UTF-8 -t UTF-16 >"$CONFIG"
    lcdctl init --save --rom a02
    printf '# 5\xc2\xa0€\r\nrom = a02 ; é\r\n' | cmp - "$CONFIG"
}

@test "init --save replaces the file, rather than writing into it" {
    config 'rom = a00\n'
    ln "$CONFIG" reader
    lcdctl init --save --rom a02
    prints "rom = a00" cat reader
    prints "rom = a02" cat "$CONFIG"
}

@test "saves that run at once all survive, in a file that is new too" {
    for profile in {1..12}; do
        lcdctl -c new/config -d "mock:panel-$profile" init --save -p "p$profile" &
        savers+=($!)
    done
    for saver in "${savers[@]}"; do
        wait "$saver"
    done
    prints 12 grep -c '^device = ' new/config
    prints config ls -A new
}

@test "a new config or mock file obeys the umask, and an old one keeps its mode" {
    for mask in 077:600 027:640 002:664; do
        rm -f config "$MOCK"
        (umask "${mask%:*}" && lcdctl -c config init --save -g 20x4)
        lcdctl -c config init --save -g 20x2
        prints "${mask#*:}"$'\n'"${mask#*:}" stat -c %a config "$MOCK"
    done
}

@test "init --save writes through a link whose target is not there yet" {
    mkdir dotfiles
    ln -s dotfiles/lcd.ini config
    refuses 78 "cannot hold" lcdctl -c config init --save -p $'a]\n[b' -g 20x4
    prints "" ls -A dotfiles
    lcdctl -c config init --save -g 20x4
    prints "geometry = 20x4" cat dotfiles/lcd.ini
    ln -sf gone/lcd.ini config
    refuses 78 "cannot save config: No such file" lcdctl -c config init --save -g 20x4
    [[ -L config ]]
}

@test "what a killed save leaves behind goes with the next save" {
    lcdctl -c config init --save -g 16x2
    state=$(echo state/*.state)
    touch "$state.2026-12" "$state.1-2b3c4d5e6f.mine"
    files=$(find . | sort)
    # A limit of 0 on the size of files kills a run at its first write, which is to the state.
    for _ in 1 2 3; do
        run -153 bash -c "ulimit -c 0 -f 0; exec lcdctl show x"
    done
    prints 1 bash -c "find state -name '*-new' | wc -l"
    # The last is as 1.3.0 named it.
    touch config.lcdctl-new "$MOCK.lcdctl-new" "$state.4321-1a2b3c4d5e6f"
    lcdctl -c config init --save -g 16x2
    assert_equal "$(find . | sort)" "$files"
}

@test "init --save leaves the file alone when anything is wrong" {
    config 'rom = a00\n'
    refuses 64 geometry lcdctl init --save -g 99x9
    refuses 78 "cannot hold" lcdctl init --save -p $'a]\n[b' -g 20x4
    refuses 78 "not a regular file" lcdctl init --save -c /dev/null -g 20x4
    prints "rom = a00" cat "$CONFIG"
    config 'nonsense\n'
    refuses 78 "$CONFIG:1" lcdctl init --save -g 20x4
    prints nonsense cat "$CONFIG"
}

@test "init --save keeps settings from the environment, but not a trial of the mock" {
    config ''
    refuses 0 "no setting to save" lcdctl init --save
    LCDCTL_GEOMETRY=20x4 LCDCTL_PAGE=job prints "" lcdctl init --save
    prints "geometry = 20x4" cat "$CONFIG"
    refuses 64 "--system goes with --save" lcdctl init --system
}

@test "a place off the panel names the geometry, and where that came from" {
    config '\ngeometry = 8x1\n'
    refuses 64 "the geometry is 8x1, from $CONFIG:2" lcdctl print --row 2 x
    refuses 64 "the geometry is 20x2, from --geometry" lcdctl -g 20x2 cursor 1 21
    refuses 64 "the geometry is 40x2, from --module" lcdctl -c /dev/null -m tsm4002b big --row 2 1
    refuses 64 "the geometry is 16x2, the default" lcdctl -c /dev/null bar --col 17 1
}

@test "quotes are taken off a value only if they hold all of it" {
    echo 'geometry = "20x4"' >config
    lcdctl -c config clear
    for value in '"20x4"x' '"20x4" 2'; do
        echo "geometry = $value" >config
        refuses 78 "bad geometry '$value'" lcdctl -c config clear
    done
}

@test "a comment's sign is text between quotes" {
    echo 'state-dir = "a ;b #c" ; d' >config
    LCDCTL_STATE_DIR='' lcdctl -c config show x
    compgen -G "a ;b #c/*.state"
}

@test "a config file that root saves stays its owner's" {
    [[ $EUID == 0 ]] || skip "needs root"
    : >config
    chown 65534:65534 config
    lcdctl -c config init --save -g 20x4
    prints 65534:65534 stat -c %u:%g config
}

@test "state-dir keeps pages, held alerts and glyphs through a reboot" {
    unset LCDCTL_STATE_DIR
    export LCDCTL_CONFIG=$PWD/settings/config
    mkdir settings elsewhere
    echo "state-dir = Kept State" >settings/config
    host 1000 0 1 -1
    lcdctl glyph load 0 heart
    lcdctl show --page a --front -e 'I \0 pages'
    lcdctl show --page b --expire 1000d brief
    lcdctl alert --hold --name raid "RAID degraded"
    compgen -G "settings/Kept State/*.state"

    host 0 0 2 -1
    fault power-loss
    cd elsewhere
    lcdctl show main
    assert_glass "RAID degraded"
    lcdctl alert --clear
    assert_glass "I $HEART pages"
    refuses 66 "no page 'b'" lcdctl page show b
    LCDCTL_STATE_DIR=other refuses 66 "no page 'a'" lcdctl page show a
}

@test "init --save keeps a state-dir that was given as an option, and ~ is refused" {
    export LCDCTL_CONFIG=$PWD/config
    lcdctl init --save --timeout 3s
    prints "timeout = 3s" cat config
    lcdctl init --save --state-dir kept
    prints "timeout = 3s"$'\n'"state-dir = $(pwd -P)/kept" cat config
    refuses 64 "state-dir is empty" lcdctl show --state-dir "" x
    echo "state-dir = ~/state" >config
    LCDCTL_STATE_DIR='' refuses 78 "config:1: state-dir does not expand ~" lcdctl show x
}
