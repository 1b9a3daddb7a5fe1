# awk -f tables.awk SOURCE... PAGE: fills a man page's lists in from the program's own tables.
# It reads the source and runs nothing, so that it works when building for another machine.

FILENAME ~ /\.c$/ && match($0, /(modules|presets|roms)\[\] = \{$/) {
    table = toupper(substr($0, RSTART, RLENGTH - 6))
    next
}

# The ROMs from ROM_CHOICES on come only with a module, so --rom does not take them.
/^#define ROM_CHOICES / { first_fixed = "[" $3 "]" }

/^};/ || table && $1 == first_fixed { table = "" }

table && /^    [[{]/ {
    split($0, field, "\"")
    if (field[2] == last)
        next
    last = field[2]
    list[table] = list[table] (list[table] ? ",\n" : "") field[2]
    if (table == "MODULES") {
        match($0, /ROM_[A-Z0-9]+/)
        rom = tolower(substr($0, RSTART + 4, RLENGTH - 4))
        split(substr($0, RSTART + RLENGTH), times, /[^0-9]+/)
        rows = rows ".It " field[2] " Ta " field[4] " Ta " rom " Ta " times[2] " us Ta " times[3] " us\n"
    }
}

FILENAME ~ /icons\.txt$/ && /^[a-z]/ {
    gsub(/:[0-9A-F]+/, "")
    for (i = 1; i <= NF; i++)
        list["GLYPHS"] = list["GLYPHS"] (list["GLYPHS"] ? (i > 1 ? ", " : ",\n") : "") $i
}

FILENAME ~ /\.in$/ {
    if ($0 == "@MODULES@")
        printf "%s", rows
    else if (match($0, /^@[A-Z]+@/))
        print list[substr($0, 2, RLENGTH - 2)] substr($0, RLENGTH + 1)
    else
        print
}
