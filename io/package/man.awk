# Turns the commands' --help, one after another, into roff. An option that several commands describe
# in the same words is listed once, under OPTIONS, and each of those commands only names it.
function roff(text) {
    gsub(/\\/, "\\e", text)
    gsub(/-/, "\\-", text)
    gsub(/'/, "\\(aq", text)
    return "\\&" text
}

function print_option(o,    words) {
    words = roff(usage[o])
    gsub(/\|/, "|\\:", words)
    printf ".TP\n\\fB%s\\fR\n%s\n", words, roff(help[o])
}

function print_command(c,    o, shared) {
    printf ".SS %s\n\\fB%s\\fR\n.PP\n%s.PP\n.EX\n%s.EE\n", name[c], synopsis[c], about[c], examples[c]
    for (o = 1; o <= options; o++) {
        if (owner[o] != c) continue
        if (uses[usage[o], help[o]] == 1) print_option(o)
        else shared = shared (shared ? ", " : "") "\\%\\fB" roff(flag[o]) "\\fR"
    }
    if (shared) printf ".PP\nIt takes these of the OPTIONS below:\n%s.\n", shared
}

/^Usage: / {
    name[++commands] = $3
    synopsis[commands] = roff(substr($0, 8))
    heading = ""
    next
}
/^$/ { next }
/^[A-Z].*:$/ && (heading || $0 == "Examples:") { heading = substr($0, 1, length($0) - 1); next }
heading == "" { about[commands] = about[commands] roff($0) "\n"; next }
heading == "Examples" { examples[commands] = examples[commands] roff(substr($0, 3)) "\n"; next }
/^  -/ {
    $0 = substr($0, 3)
    end = index($0 "  ", "  ")
    owner[++options] = commands
    section[options] = heading
    usage[options] = substr($0, 1, end - 1)
    flag[options] = $1 ~ /,$/ ? $2 : $1
    $0 = substr($0, end)
}
{
    sub(/^ +/, "")
    help[options] = help[options] (help[options] == "" ? "" : " ") $0
}

END {
    if (!commands) exit 1
    for (o = 1; o <= options; o++) {
        if (++uses[usage[o], help[o]] != 2) continue
        if (!(section[o] in members)) sections[++section_count] = section[o]
        members[section[o]] = members[section[o]] " " o
    }
    print ".SH COMMANDS"
    for (c = 1; c <= commands; c++) print_command(c)
    print ".SH OPTIONS"
    for (s = 1; s <= section_count; s++) {
        print ".SS " sections[s]
        count = split(members[sections[s]], listed, " ")
        for (m = 1; m <= count; m++) print_option(listed[m])
    }
}
