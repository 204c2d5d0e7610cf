# Prints the examples of Markdown pages, a line each: PAGE:LINE, KIND and TEXT, separated by tabs.
# Lines of one block share PAGE:LINE. KIND is one of:
#   command   a line of an indented, sh or console block, or `inline code` that names a file
#   output    what a console block says that the command before it prints
#   synopsis  a geosfs command with PLACEHOLDERS, or inline code that names no file
#   otherwise the language of a fenced block

function emit(kind, text) {
    printf "%s:%s\t%s\t%s\n", FILENAME, start, kind, text
}

function has_placeholders(text) {
    gsub(/'[^']*'|"[^"]*"/, "", text)
    return text ~ /^geosfs .*(\[|\.\.\.| (IMAGE|PATH|FILE|COMMAND|DISK|DIR|IN|A)( |$))/
}

function command(text) {
    sub(/(^| +)# .*/, "", text)
    if (text != "") {
        emit(has_placeholders(text) ? "synopsis" : "command", text)
    }
}

function inline_code(line,    parts, count, i) {
    count = split(line, parts, "`")
    for (i = 2; i < count; i += 2) {
        start = FNR "." i / 2
        if (parts[i] ~ /^(geosfs|c1541|cbmconvert|cc1541) .*[a-z]\.[a-z][a-z0-9][a-z0-9]/) {
            command(parts[i])
        } else if (parts[i] ~ /^geosfs [a-z]/) {
            emit("synopsis", parts[i])
        }
    }
}

FNR == 1 {
    language = ""
    indented = 0
    after_blank = 1
}

/^ *```/ {
    language = language != "" ? "" : $1 == "```" ? "sh" : substr($1, 4)
    start = FNR
    next
}

language == "sh" { command($0); next }
language == "console" { if (sub(/^\$ /, "")) command($0); else if (NF) emit("output", $0); next }
language != "" { emit(language, $0); next }
!NF { after_blank = 1; next }

/^    / && (after_blank || indented) {
    if (!indented) {
        start = FNR
    }
    indented = 1
    command(substr($0, 5))
    next
}

{
    indented = after_blank = 0
    inline_code($0)
}
