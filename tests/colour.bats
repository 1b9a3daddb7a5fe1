#!/usr/bin/env bats
# A backlight with colours.

load helper

RGB=bl=none,red=C0,green=C1,blue=C2
LIGHTS=("$RGB mpsse" "red=C4:low,green=C5:low,blue=C6:low mpsse"
    "pi-spy,red=5,green=6:low,blue=13 keeps" "i2c-plate mpsse" "i2c-plate i2c-dev" "i2c-grove i2c-dev")

@test "each name gives its colour, on every kind of light" {
    for light in "${LIGHTS[@]}"; do
        rig "${light% *}" "${light#* }"
        lcdctl show text
        assert_lights "backlight on ffffff"
        for colour in red:ff0000 green:00ff00 blue:0000ff yellow:ffff00 CYAN:00ffff magenta:ff00ff; do
            lcdctl backlight "${colour%:*}"
            assert_lights "backlight on ${colour#*:}"
        done
        assert_glass text
    done
}

@test "the colour is remembered through off, a timer, a flash and every fault, until init" {
    for light in "${LIGHTS[@]}"; do
        rig "${light% *}" "${light#* }"
        lcdctl backlight blue --for 1ms
        assert_lights "backlight off"
        lcdctl backlight on
        assert_lights "backlight on 0000ff"
        lcdctl backlight flash
        assert_lights "backlight on 0000ff"
        prints on lcdctl backlight
        for harm in replug power-loss; do
            fault "$harm"
            assert_glass
            [[ $harm == power-loss || $(glass "$MOCK" lights) != *0000ff ]]
            lcdctl print x
            assert_lights "backlight on 0000ff"
        done
        lcdctl init
        assert_lights "backlight on ffffff"
    done
}

@test "pins show the nearest colour that they can, and only black is dark" {
    rig "$RGB"
    for colour in ff8000:ffff00 ff7f00:ff0000 '#000001:0000ff' 204060:00ffff 808080:ffffff; do
        lcdctl backlight "${colour%:*}"
        assert_lights "backlight on ${colour#*:}"
    done
    lcdctl backlight 000000
    assert_lights "backlight off"
    lcdctl backlight on
    assert_lights "backlight on ffffff"
    rig bl=none,red=C0
    lcdctl backlight blue
    assert_lights "backlight on ff0000"
    rig 4bit
    lcdctl backlight off
    lcdctl backlight blue
    assert_lights "backlight on"
}

@test "a warm run leaves the lamps alone, and without state takes their colour" {
    rig "$RGB"
    lcdctl backlight magenta
    lcdctl show warm
    assert_counter backlight_changes 0
    rig bl=none,rw=none,red=D2,green=D4 bitbang
    lcdctl backlight green
    fault state missing
    lcdctl show found
    assert_lights "backlight on 00ff00"
}

@test "an alert has its colour for as long as it is on top" {
    rig "$RGB"
    lcdctl backlight green
    lcdctl alert --hold --name temp --color red "Too hot"
    assert_lights "backlight on ff0000"
    lcdctl alert --for 1ms --colour=0000ff brief
    lcdctl backlight cyan
    fault replug
    lcdctl print beneath
    assert_lights "backlight on ff0000"
    lcdctl alert --hold --name plain "No colour"
    assert_lights "backlight on 00ffff"
    lcdctl alert --clear --name plain
    assert_lights "backlight on ff0000"
    lcdctl backlight off
    lcdctl alert --clear
    assert_lights "backlight off"
}

@test "an unknown colour lists the names" {
    names="red, green, blue, yellow, cyan, magenta, white or RRGGBB"
    for colour in pink fff ff00000 gg0000 ""; do
        refuses 64 "use off, on, flash, toggle, $names" lcdctl backlight "$colour"
        refuses 64 "use $names" lcdctl alert --color "$colour" x
    done
    refuses 64 "cannot be black" lcdctl alert --color 000000 x
    refuses 64 "pin C0 is used twice, for red and blue" lcdctl -w red=C0,blue=C0 clear
    refuses 64 "does not take --color" lcdctl alert --clear --color red
    assert_counter runs 0
}

@test "pictures and JSON show the colour that the glass has" {
    rig "$RGB"
    lcdctl backlight ff4000
    prints red jq -r .color < <(lcdctl read --format json)
    run -0 lcdctl read --format svg
    assert_output --partial 'fill="#ff0000"'
    run -0 lcdctl read --format svg --color amber
    assert_output --partial 'fill="#ffb020"'
    run -0 lcdctl mock view
    assert_line "backlight red"
    term new-session -d -x 120 -y 30 env LC_ALL=C.UTF-8 lcdctl mock view --follow
    eventually term_shows "┘"
    [[ $(term capture-pane -p -e) == *"48;2;255;0;0m"* ]]
}

@test "doctor names a lamp's wire, and leaves the colour as it was" {
    rig red=C0:low,green=C1:low,blue=C2:low
    lcdctl backlight red
    run -0 lcdctl doctor
    assert_lights "backlight on ff0000"
    fault stuck green high
    run -1 lcdctl doctor
    assert_line --partial "green, to C1: stuck high"
    fault clear
    fault short red db6
    run -1 lcdctl doctor
    assert_line --partial "red, to C0: shorted to DB6"
}

@test "a picture has light dots on a dark light, and dark dots on a bright one" {
    dots() {
        lcdctl read --format svg --color "$1" | grep -oE '#[0-9a-f]{6}' | grep -v "$1" | sort -u | xargs
    }
    lcdctl show text
    assert_equal "$(dots 006000)" "$(dots 000020)"
    assert_equal "$(dots 008000)" "$(dots ffff00)"
    [[ $(dots 006000) != "$(dots 008000)" ]]
}
