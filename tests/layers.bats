#!/usr/bin/env bats
# The rules of docs/architecture.md.

load helper

LAYERS=(base mock port bus hd44780 screen session doctor glyph text number render config live cli)

# calls FOLDER: a line "CALLER CALLED" for each pair of its source files, from their objects.
calls() {
    (cd "$ROOT/src" && find "$1" -name '*.c' | sed 's,^\./,,; s/c$/o/') >objects
    (cd "$BUILD/src" && xargs nm -A -g) <objects | awk -F '[: ]+' '
        $2 == "U" { used[$1 " " $3] } $2 != "U" { home[$4] = $1 }
        END { for (use in used) { split(use, f, " "); if (f[2] in home) print f[1], home[f[2]] } }'
}

@test "each layer includes only those below it" {
    below=
    for layer in "${LAYERS[@]}"; do
        below+="|$layer"
        prints "" bash -c "grep -r '^#include \"' '$ROOT/src/$layer' | grep -vE '\"(${below#|})/' || true"
    done
    prints "$(printf '%s\n' "${LAYERS[@]}" | sort)" ls "$ROOT/src"
    run -1 grep -rE '^ *# *include *["<].*\.\./' "$ROOT/src"
    prints "$(printf '%s\n' "${LAYERS[@]}" | tac)" sed -nE '/Job/!s,^\| .([a-z0-9]+)/. \|.*,\1,p' "$ROOT/docs/architecture.md"
}

@test "each layer calls only those below it, whatever it declares for itself" {
    calls . >pairs
    (($(wc -l <pairs) > 500))
    # shellcheck disable=SC2016 # for awk
    prints "" awk -F '[/ ]' -v layers="${LAYERS[*]}" '
        BEGIN { for (i = split(layers, names, " "); i; i--) height[names[i]] = i }
        { split($0, pair, " "); split(pair[2], called, "/") } height[called[1]] > height[$1]' pairs
}

@test "the files of glyph/ do not call each other in a circle" {
    calls glyph >pairs
    (($(wc -l <pairs) > 30))
    run -0 tsort pairs
}

@test "a layer's private headers, and so struct bus and struct panel, are closed to the others" {
    cd "$ROOT/src"
    for header in bus/{entry,internal,mpsse}.h hd44780/link.h hd44780/strobed/ session/internal.h \
        glyph/scan/ glyph/formats/ mock/model.h; do
        grep -rq "#include \"$header" "${header%%/*}"
        run -1 grep -r "#include \"$header" . --exclude-dir="${header%%/*}"
    done
    prints $'bus/internal.h\nhd44780/link.h' bash -c "grep -rlE '^struct (bus|panel) \{' -- * | sort"
    for type in bus panel; do
        run -1 cc -fsyntax-only -D_GNU_SOURCE -I. -include cli/context.h -include doctor/doctor.h -xc - \
            <<<"int size = sizeof(struct $type);"
        assert_output --partial "incomplete type"
    done
}

@test "painting and recovery name no controller" {
    run -1 grep -rniE 'st7032|aip31068|ws0010|variant_' "$ROOT"/src/{session,screen,hd44780/paint.c}
}

@test "a session knows no expander and no GPIO line" {
    run -1 grep -rnE 'expander_|EXPANDER|gpio_|_GPIO' "$ROOT/src/session"
}

@test "no message spells out a change to the wiring, which would drop the wiring in force" {
    run -1 grep -rnE -e '--wiring ([a-z0-9-]+,)*[a-z0-9-]+=' -e 'to --wiring' "$ROOT/src" --exclude-dir=mock
}

@test "only cli/ prints" {
    run -1 grep -rnE '\<(v?printf|dprintf|puts|putchar|perror|(err|warn)x?|exit)\(|\<std(out|err)\>|write\(STD' \
        "$ROOT/src" --include='*.[ch]' --exclude-dir=cli
}

@test "cli/ prints only through its own streams" {
    run -1 grep -rnE '\<(v?printf|dprintf|puts|putchar|perror)\(|\<std(out|err) *[,)=;]' "$ROOT/src/cli" --include='*.c'
}

@test "screen/, glyph/, text/, number/ and render/ do no I/O" {
    run -1 grep -rE 'base/(file|state_dir|clock)\.h|<(unistd|fcntl)\.h>' "$ROOT"/src/{screen,glyph,text,number,render}
}

@test "only port/ and the mock commands know the mock" {
    cd "$ROOT/src"
    prints $'cli/commands/mock.h\nport/backend_mock.c\nport/backend_mock.h' \
        bash -c "grep -rlE '#include \"(mock/|port/backend_mock)' -- * | grep -v ^mock/ | sort"
    run -1 grep -rl 'commands/mock.h' . --exclude='mock*' --exclude=main.c --exclude=local.mk
    run -1 grep -rni mock session doctor hd44780 bus screen text number live render
}

@test "a bus, a panel and an image are changed only by their own layers" {
    cd "$ROOT/src"
    assigned='(\[[^=]*\])? [|&+-]?= '
    run -1 grep -rnE "bus(->|\.)[a-z_.]+$assigned" hd44780 session doctor live cli
    run -1 grep -rnE "(panel|image|images\[[^]]*\])(->|\.)[a-z_.]+$assigned" screen text number session doctor render live cli
}

@test "only the live loop writes its own state" {
    prints "$ROOT/src/live/live.c" grep -rlE '(->|\.)loop\.[a-z_.]+ [|&+-]?= |[^&]&[a-z>-]+loop;' "$ROOT"/src/{live,cli}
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
