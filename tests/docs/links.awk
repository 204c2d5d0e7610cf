# Fails if a relative link of the Markdown pages leads to no file, or to no heading of these pages.

# As GitHub makes it, with -1, -2 and so on for repeats.
function add_anchor(heading,    repeat) {
    sub(/^#+ +/, "", heading)
    gsub(/\]\([^)]*\)/, "", heading)
    heading = tolower(heading)
    gsub(/[^a-z0-9_ -]/, "", heading)
    gsub(/ /, "-", heading)
    repeat = seen[FILENAME, heading]++
    anchors[FILENAME "#" heading (repeat ? "-" repeat : "")] = 1
}

function add_link(target,    folder) {
    if (target ~ /^[a-z]+:/) {
        return
    }
    folder = FILENAME
    sub(/[^\/]*$/, "", folder)
    target = "/" (target ~ /^#/ ? FILENAME : folder) target
    while (sub(/\/\.\//, "/", target) || sub(/\/[^\/.]+\/\.\.\//, "/", target)) {
    }
    targets[++count] = substr(target, 2)
    places[count] = FILENAME ":" FNR
}

FNR == 1 { fenced = 0 }
/^ *```/ { fenced = !fenced }
fenced { next }
/^#+ / { add_anchor($0) }
/^\[[^]]*\]: / { add_link($2) }

{
    gsub(/`[^`]*`/, "")
    while (match($0, /\]\([^ )]+/)) {
        add_link(substr($0, RSTART + 2, RLENGTH - 2))
        sub(/\]\([^ )]+/, "")
    }
}

END {
    for (i = 1; i <= count; i++) {
        target = targets[i]
        if (target ~ /#/ ? !(target in anchors) : target ~ /'/ || system("test -e '" target "'")) {
            print places[i] ": nothing is at " target
            broken++
        }
    }
    printf "%d links, %d broken\n", count, broken
    exit broken > 0
}
