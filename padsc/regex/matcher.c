/* Writing regexes as re2c's input, and having re2c turn that into C. */
#include "regex/tree.h"

#include "link/installation.h"
#include "support/c_text.h"
#include "support/process.h"

static const char settings[] = "#include <pads/runtime/regex.h>\n"
                               "/*!re2c\n"
                               "re2c:api:style = free-form;\n"
                               "re2c:define:YYCTYPE = pads_char;\n"
                               "re2c:define:YYSKIP = \"at = unit.end;\";\n"
                               "re2c:define:YYBACKUP = \"matched = at;\";\n"
                               "re2c:define:YYRESTORE = \"at = matched;\";\n"
                               "re2c:indent:string = \"    \";\n"
                               "re2c:indent:top = 1;\n"
                               "re2c:yych:emit = 0;\n"
                               "re2c:yyfill:enable = 0;\n"
                               "*/\n";

static void put_node(pads_buffer *out, const RegexNode *node);

static void put_set(pads_buffer *out, UnitSet set) {
    pads_buffer_put_byte(out, '[');
    EACH (range, set)
        pads_buffer_printf(out, "\\U%08X-\\U%08X", range->first, range->last);
    pads_buffer_put_byte(out, ']');
}

static void put_group(pads_buffer *out, const RegexNode *node) {
    pads_buffer_printf(out, node->parts.count ? "(" : "(\"\"");
    EACH (part, node->parts) {
        if (part != node->parts.items)
            pads_buffer_put_byte(out, node->kind == PADS_REGEX_CHOICE ? '|' : ' ');
        put_node(out, *part);
    }
    pads_buffer_put_byte(out, ')');
}

static void put_node(pads_buffer *out, const RegexNode *node) {
    if (node->kind == PADS_REGEX_SET)
        put_set(out, node->set);
    else
        put_group(out, node);
    if (node->kind == PADS_REGEX_REPEAT && node->most == UNBOUNDED)
        pads_buffer_printf(out, "{%d,}", node->least);
    else if (node->kind == PADS_REGEX_REPEAT)
        pads_buffer_printf(out, "{%d,%d}", node->least, node->most);
}

static void put_matcher(pads_buffer *out, NamedRegex named) {
    pads_buffer_printf(out,
                       "\nstatic const char *%s_match(pads_input *in, const char *at, bool in_line) {\n"
                       "    pads_regex_unit unit = {PADS_UNIT_END, at};\n"
                       "    const char *start = at, *matched = at;\n"
                       "    pads_char yych = 0;\n"
                       "    (void)in, (void)in_line, (void)start, (void)matched, (void)yych;\n"
                       "/*!re2c\n"
                       "re2c:define:YYPEEK = \"(unit = pads_regex_%s_unit(in, at, in_line)).value\";\n",
                       named.name, named.regex->binary ? "binary" : "text");
    put_node(out, named.regex->tree);
    pads_buffer_printf(
        out, " { return pads_regex_result(in, at, at, unit.end); }\n%s*/\n}\n",
        regex_matches_empty(named.regex) ? "" : "\"\" { return pads_regex_result(in, NULL, start, unit.end); }\n");
}

static size_t count_nodes(const RegexNode *node) {
    size_t count = 1 + node->set.count;
    EACH (part, node->parts)
        count += count_nodes(*part);
    return count;
}

static void put_tree(pads_buffer *out, const RegexNode *node, int depth) {
    static const char *const kinds[] = {"SET", "SEQUENCE", "CHOICE", "REPEAT"};
    pads_buffer_printf(out, "\n%*s{PADS_REGEX_%s, %zu, %d, %d},", 4 * depth, "", kinds[node->kind], count_nodes(node),
                       node->least, node->most);
    EACH (range, node->set)
        pads_buffer_printf(out, " {PADS_REGEX_RANGE, 1, %#x, %#x},", range->first, range->last);
    EACH (part, node->parts)
        put_tree(out, *part, depth + 1);
}

static void put_descriptor(Pool *pool, pads_buffer *out, NamedRegex named) {
    pads_buffer_printf(out, "\nstatic const pads_regex %s = {\n    %s,\n    %s_match,\n    {", named.name,
                       c_string_literal(pool, named.regex->source), named.name);
    for (unsigned byte = 0; byte <= LAST_BYTE; byte += 8) {
        unsigned bits = 0;
        for (unsigned bit = 0; bit < 8; bit++)
            if (regex_matches_empty(named.regex) || regex_may_start_with(named.regex, (unsigned char)(byte + bit)))
                bits |= 1U << bit;
        pads_buffer_printf(out, "%s0x%02X", byte == 0 ? "" : byte == 0x80 ? ",\n     " : ", ", bits);
    }
    pads_buffer_printf(out, "},\n    (const pads_regex_node[]){");
    put_tree(out, named.regex->tree, 2);
    pads_buffer_printf(out, "\n    },\n};\n");
}

static const char *run_re2c(Pool *pool, pads_string input, const char **problem) {
    static const char *const flags[] = {"--unicode",    "--bit-vectors",        "--input",         "custom",
                                        "--no-version", "--no-generation-date", "--no-debug-info", "-"};
    Strings command = {0};
    PUSH(pool, command, installation_re2c());
    for (size_t i = 0; i < COUNT_OF(flags); i++)
        PUSH(pool, command, flags[i]);
    Outcome outcome = process_run(pool, command, input);
    if (!outcome.failure)
        return outcome.output + strcspn(outcome.output, "#"); /* without re2c's banner */
    *problem = pool_format(pool, "regexes need re2c, but %s%s%s", outcome.failure, *outcome.errors ? ":\n" : "",
                           outcome.errors);
    return NULL;
}

/* The descriptors hold users' text, so they do not pass through re2c. */
const char *regex_emit(Pool *pool, const NamedRegex *regexes, size_t count, const char **problem) {
    if (count == 0)
        return "";
    pads_buffer matchers = pool_buffer(pool);
    pads_buffer descriptors = pool_buffer(pool);
    pads_buffer_printf(&matchers, "%s", settings);
    for (size_t i = 0; i < count; i++) {
        put_matcher(&matchers, regexes[i]);
        put_descriptor(pool, &descriptors, regexes[i]);
    }
    const char *code = run_re2c(pool, pads_buffer_string(&matchers), problem);
    return code ? pool_format(pool, "%s%s", code, pads_buffer_c_string(&descriptors)) : NULL;
}
