# Turns the pictures in data/font.txt and data/icons.txt into C initialisers.

function die(reason) {
    print FILENAME ":" FNR ": " reason > "/dev/stderr"
    failed = 1
    exit 1
}

/^\/\// || NF == 0 { next }

!count {
    count = split($0, labels)
    row = 0
    next
}

{
    if (NF != count)
        die("expected " count " pictures")
    for (i = 1; i <= count; i++) {
        if ($i !~ /^[.#][.#][.#][.#][.#]$/)
            die("a row is five of . and #")
        value = 0
        for (x = 1; x <= 5; x++)
            value = value * 2 + (substr($i, x, 1) == "#")
        rows[i] = (row ? rows[i] ", " : "") value
    }
    if (++row < 8)
        next
    for (i = 1; i <= count; i++) {
        split(labels[i] ":0", parts, ":")
        if (labels[i] ~ /^[a-z]/)
            print "ICON(\"" parts[1] "\", 0x" parts[2] ", " rows[i] ")"
        else
            print "LETTER(0x" parts[1] ", " rows[i] ")"
    }
    count = 0
}

END {
    if (count && !failed)
        die("a strip has fewer than eight rows")
}
