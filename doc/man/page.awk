# Turns a program's --help into its manual page. The environment gives PAGE, VERSION, TOOLS and DOCDIR.
#
# The help has usage lines, a summary, and then paragraphs. A line that ends in a colon starts a section, whose indented
# lines are text, or a term and its meaning with two blanks between them. "Word: text" is a section of one line.

function escaped(text,    result, i, c) {
    for (i = 1; i <= length(text); i++) {
        c = substr(text, i, 1)
        result = result (c == "\\" ? "\\e" : c == "-" ? "\\-" : c == "`" ? "\\(ga" : c == "'" ? "\\(aq" : c)
    }
    return (text ~ /^\./ ? "\\&" : "") result
}

# The first word, or two flags, in bold, and the rest in italics.
function term(text) {
    if (match(text, /^[^ ,]*(, [^ ,]*)*/) && RLENGTH == length(text))
        return "\\fB" escaped(text) "\\fR"
    return "\\fB" escaped(substr(text, 1, RLENGTH)) "\\fR \\fI" escaped(substr(text, RLENGTH + 2)) "\\fR"
}

function section(title) {
    print ".SH " toupper(title)
    wants_paragraph = 0
}

function put_text(text) {
    if (wants_paragraph)
        print ".PP"
    wants_paragraph = 0
    print escaped(text)
}

function put_opening(summary,    i) {
    print ".TH " toupper(page) " 1 \"\" \"PADS " ENVIRON["VERSION"] "\" \"User Commands\""
    print ".nh\n.ad l"
    section("Name")
    print escaped(page) " \\- " escaped(tolower(substr(summary, 1, 1)) substr(summary, 2, length(summary) - 2))
    section("Synopsis")
    for (i = 1; i <= usage_count; i++)
        print (i > 1 ? ".br\n" : "") term(usages[i])
    section("Description")
    if (page != "padsc")
        put_text("padsc makes this tool from a description: NAME.pads gives " program ".")
    put_text(summary)
}

BEGIN { page = ENVIRON["PAGE"] }

sub(/^(Usage|  or): +/, "") { usages[++usage_count] = $0; program = $1; next }
NR == usage_count + 1 { put_opening($0); next }
/^Manual: / { next }
/^$/ { wants_paragraph = 1; next }
sub(/:$/, "") { section($0); next }

match($0, /^[A-Z][a-z ]*: /) {
    section(substr($0, 1, RLENGTH - 2))
    $0 = substr($0, RLENGTH + 1)
}

sub(/^ +/, "") && match($0, /  +/) {
    meaning = substr($0, RSTART + RLENGTH)
    print ".TP\n" term(substr($0, 1, RSTART - 1)) "\n" escaped(meaning)
    next
}

{ put_text($0) }

END {
    if (usage_count == 0)
        exit 1
    section("See also")
    count = split("padsc " ENVIRON["TOOLS"], others)
    for (i = 1; i <= count; i++)
        if (others[i] != page)
            links = links (links ? ",\n" : "") ".BR " escaped(others[i]) " (1)"
    print links "\n.PP\nThe manual, with examples, is in\n\\fI" escaped(ENVIRON["DOCDIR"]) "\\fR."
}
