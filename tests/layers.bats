#!/usr/bin/env bats
# The rules of docs/architecture.md.

load helper

@test "each layer includes only those below it" {
    below=
    for layer in base mock port bus hd44780 screen glyph text session doctor render config live cli; do
        below+="|$layer"
        prints "" bash -c "grep -r '^#include \"' '$ROOT/src/$layer' | grep -vE '\"(${below#|})/' || true"
    done
    assert_equal "$(find "$ROOT/src" -mindepth 1 -maxdepth 1 -printf '|%f\n' | sort | tr -d '\n')" \
        "$(tr '|' '\n' <<<"${below#|}" | sort | sed 's/^/|/' | tr -d '\n')"
}

@test "only cli/ prints" {
    run -1 grep -rnE '\<(printf|puts|putchar|exit)\(|\<(stdout|stderr)\>' "$ROOT/src" --include='*.c' --exclude-dir=cli
}

@test "screen/, glyph/, text/ and render/ do no I/O" {
    run -1 grep -rE 'base/(file|state_dir|clock)\.h|<(unistd|fcntl)\.h>' "$ROOT"/src/{screen,glyph,text,render}
}

@test "only port/ and the mock commands know the mock" {
    cd "$ROOT/src"
    prints $'cli/commands/mock.h\nport/mock_port.c\nport/mock_port.h\nport/port.c' \
        bash -c "grep -rlE '#include \"(mock/|port/mock_port)' -- * | grep -v ^mock/ | sort"
    run -1 grep -rl 'commands/mock.h' . --exclude='mock*'
    run -1 grep -rni mock session doctor hd44780 bus screen text live render
}

@test "a bus, a panel and an image are changed only by their own layers" {
    cd "$ROOT/src"
    assigned='(\[[^=]*\])? [|&+-]?= '
    run -1 grep -rnE "bus(->|\.)[a-z_.]+$assigned" hd44780 session doctor live cli
    run -1 grep -rnE "(panel|image|images\[[^]]*\])(->|\.)[a-z_.]+$assigned" screen text session doctor render live cli
}

@test "an exported name begins with its file's noun, or its folder's" {
    cd "$BUILD/src"
    checked=0
    while read -r symbol; do
        file=${symbol%%.o:*} name=${symbol##* }
        stem=${file##*/} folder=${file%/*}
        [[ $name != __* && -f $ROOT/src/$file.c ]] || continue
        [[ $name == "${stem%%_*}"* || $name == "${folder##*/}_"* || $name == command_"$stem"* ]] ||
            fail "$file.c exports $name"
        checked=$((checked + 1))
    done < <(nm -A -g --defined-only -- */*.o */*/*.o)
    ((checked > 200))
}
