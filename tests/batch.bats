#!/usr/bin/env bats
# Scripts.

load helper

@test "a script runs in one USB session, with comments, sleep and output" {
    cat >script.lcd <<'END'
# a comment
glyph load 0 heart   # another

show -e 'a \0' \
    "b"
sleep 10ms
status
print c#d
END
    prints "busy=0 address=0x41 row=2 col=2" lcdctl batch script.lcd
    assert_glass "a $HEART" "bc#d"
    assert_counter runs 1
}

@test "quoting is the shell's, and nothing is expanded or executed" {
    lcdctl -g 40x2 batch <<'END'
show '$HOME "a"'\ b" \"c\" \$ 'd'" "$(touch x);`id`|*>y"
END
    assert_glass "\$HOME \"a\" b \"c\" \$ 'd'" "\$(touch x);\`id\`|*>y"
    [[ ! -e x && ! -e y ]]
}

@test "the whole script is checked first, and errors give the line" {
    lcdctl show kept
    strobes=$(counter total_strobes)
    rejects() {
        printf 'clear\n# comment\nstatus\n%s\n' "$3" >script.lcd
        refuses "$1" "script.lcd:$2" lcdctl batch script.lcd
    }
    rejects 64 "4: unknown command 'prnt'" "prnt x"
    rejects 64 "4: --row must be" "print --row 9 x"
    rejects 64 "6: the quote" $'print "a\nb"\nprint \'open'
    rejects 64 "4: sleep takes" "sleep long"
    rejects 64 "4: --geometry is for the whole batch" "print -g 20x4 x"
    rejects 64 "4: 'watch' cannot" "watch date"
    rejects 64 "4: 'show' cannot read standard input" "show"
    rejects 64 "4: in a batch, marquee needs --count" "marquee x"
    rejects 65 "4: 'x' is not a number" "bar x"
    rejects 66 "4: missing.txt" "glyph load 0 missing.txt"
    rejects 65 "5: --strict: no glyph slot" $'glyph load 1 sun sun sun sun sun sun sun\nshow --strict éà'
    assert_counter total_strobes "$strobes"
}

@test "it works as a #! interpreter, with options too" {
    printf '#!%s batch\nshow one\n' "$BUILD/lcdctl" >plain
    printf '#!%s -g 20x4 batch\nprint --row 4 two\n' "$BUILD/lcdctl" >options
    printf '#!/usr/bin/env -S lcdctl batch -g 20x4\nprint --row 3 three\n' >portable
    chmod +x plain options portable
    ./plain
    assert_glass one
    ./options
    ./portable
    assert_glass "" "" three two
}

@test "CRLF, a BOM and UTF-16 make no difference" {
    for encoding in UTF-8 UTF-16LE; do
        printf '\xef\xbb\xbfshow "5 €" \\\r\n two\r\nprint !\r\n' | iconv -f UTF-8 -t "$encoding" | lcdctl batch
        assert_glass "5 $EURO" "two!"
    done
}

@test "every command that may be in a script works there" {
    run -0 lcdctl batch <<'END'
init
big 1
spark 1 2
marquee --speed 9999 --count 1 x
charmap 1
glyph list
glyph dump 0
raw cmd:0x01 data:0x41
backlight flash
read --format hex
cursor
END
    assert_equal "$(grep -c '^heart ' <<<"$output")" 1
    assert_line --regexp "^41 20 "
    assert_equal "${lines[-1]}" "1 2"
    assert_counter runs 1
}

@test "each line prints what it would print alone, once, and nothing if a later line is bad" {
    printf 'P1 2 1 1 0' | pamdepth -quiet 255 | pamfunc -quiet -adder 200 | pnmtopng >pale.png
    echo 'byte a[] = {1, 2, 3, 4, 5, 6, 7, 8}; byte b[] = {1, 2, 3, 44, 5, 6, 7, 8};' >flawed.h
    printf '%s\n' "show --page p x" "read --page p" "read --remembered --json" "read --format svg" "cursor --page p" \
        "page list" "alert --list" status display backlight "charmap 1" "glyph list" "glyph list flawed.h" \
        "glyph load 0 heart" "glyph dump 0" "picture pale.png" "raw cmd:0x80 read:2" >script.lcd
    lcdctl init
    xargs -L 1 lcdctl <script.lcd >alone 2>alone.err
    assert_equal "$(wc -l <alone.err)" 2
    rm -r state "$MOCK"
    { echo init && cat script.lcd; } | lcdctl batch >together 2>together.err
    diff <(sed 's/ [0-9]*s\b//' alone alone.err) <(sed 's/ [0-9]*s\b//' together together.err)
    echo "page show absent" >>script.lcd
    refuses 66 "script.lcd:18: " lcdctl batch script.lcd
}

@test "the limit is 1 MiB" {
    head -c $((1024 * 1024)) /dev/zero | tr '\0' '#' >script.lcd
    lcdctl batch script.lcd
    echo >>script.lcd
    refuses 65 "limit of 1 MiB" lcdctl batch script.lcd
    refuses 65 "limit of 1 MiB" lcdctl batch </dev/zero
    refuses 66 "No such file" lcdctl batch missing.lcd
}

# Leaves a batch that has the adapter and has filled the pipe on descriptor 7.
block_output() {
    yes "read --remembered --format dots" | head -n 200 | cat <(echo show x) - >loud.lcd
    mkfifo pipe
    exec 7<>pipe
    in_background bash -c 'exec "$@" lcdctl batch loud.lcd >pipe 7>&-' - "$@"
    eventually bash -c "! dd if=/dev/zero of=pipe bs=4096 count=1 oflag=nonblock"
    eventually refuses 75 "held by another" lcdctl --timeout 0 status
    eventually grep -q "^State:.S" "/proc/$BACKGROUND/status"
}

@test "a batch whose output is blocked ends on SIGTERM" {
    block_output
    kill "$BACKGROUND"
    lcdctl --timeout 10 show next || { kill -KILL "$BACKGROUND" && false; }
    wait "$BACKGROUND" || [[ $? == 143 ]]
}

@test "a batch whose output is blocked frees the adapter on Ctrl-Z, and loses nothing" {
    block_output perl -e 'setpgrp; exec @ARGV'
    kill -TSTP "$BACKGROUND"
    lcdctl --timeout 10 status || { kill -KILL "$BACKGROUND" && false; }
    eventually grep -q "^State:.T" "/proc/$BACKGROUND/status"
    kill -CONT "$BACKGROUND"
    exec 8<pipe 7>&-
    assert_equal "$(tr -d '\0' <&8 | wc -c)" $((200 * $(lcdctl read --format dots | wc -c)))
}

@test "a script reads each glyph file once, so it may be a pipe, or change later" {
    echo 'glyph load 0 /dev/fd/5' >piped.lcd
    lcdctl batch piped.lcd 5< <(echo 0 10 31 31 14 4 0 0)
    mkdir -p home/.config/lcdctl/glyphs
    for file in changed gone home/.config/lcdctl/glyphs/own.txt; do
        echo 4 14 14 14 31 0 4 0 >"$file"
    done
    printf '%s\n' cursor "sleep 1" "glyph load 1 changed gone" "show -e '\0\1\2\g{own}'" >later.lcd
    in_background lcdctl batch later.lcd >started
    eventually test -s started
    echo broken >changed
    rm -r gone home
    wait "$BACKGROUND"
    assert_glass "$HEART$BELL$BELL$BELL"
}

@test "a no-break space is text inside quotes, and a gap outside them" {
    printf '\xc2\xa0\xc2\xa0bar\xc2\xa0--value --max 9999 --pick 1 "1\xc2\xa0234 files"\n' >script
    printf '\xc2\xa0# a comment\nprint --row 2 "a\xc2\xa0b"\n' >>script
    lcdctl batch script
    run -0 lcdctl read
    assert_line -n 0 --regexp " 1234$"
    assert_equal "$(glass "$MOCK" | tail -n 1)" "a b"
}

@test "a line's --page, --front and --expire end with it" {
    lcdctl batch <<<$'show --page a --front --expire 1h A\nshow home\nshow --page b B'
    assert_glass A
    prints '[["a",true],["b",false],["main",false]]' \
        bash -c "lcdctl page list --json | jq -c 'map([.name, .expires_in != null])'"
    LCDCTL_PAGE=main assert_read home
}
