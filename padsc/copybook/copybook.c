#include "copybook/copybook.h"

#include "copybook/item.h"

#include <errno.h>

enum { TRANSLATED = 0, HAS_ERRORS = 1, CANNOT_RUN = 2 };

/* Sets `index` to the place of `value` among `choices`, which end with NULL and start with the default. */
static bool choose(const char *flag, const char *value, const char *const *choices, size_t *index) {
    for (*index = 0; choices[*index]; ++*index)
        if (!value || strcmp(value, choices[*index]) == 0)
            return true;
    fprintf(stderr, "padsc: error: %s must be ", flag);
    for (size_t i = 0; choices[i]; i++)
        fprintf(stderr, "%s%s", i == 0 ? "" : choices[i + 1] ? ", " : " or ", choices[i]);
    fprintf(stderr, ", not `%s`\n", value);
    return false;
}

static bool read_dialect(const CopybookOptions *options, Dialect *dialect) {
    static const char *const framings[] = {"fixed", "rdw", "rdw-data", "rdw-data-le", NULL};
    static const char *const charsets[] = {"ebcdic", "ascii", NULL};
    static const char *const floats[] = {"ibm", "ieee", NULL};
    size_t framing = 0;
    size_t charset = 0;
    size_t float_form = 0;
    bool known = choose("--record-format", options->record_format, framings, &framing) &&
                 choose("--charset", options->charset, charsets, &charset) &&
                 choose("--floats", options->floats, floats, &float_form);
    *dialect = (Dialect){(Framing)framing, .is_ascii = charset == 1, .has_ieee_floats = float_form == 1};
    return known;
}

/* Nothing marks a copybook's form, so each is tried. If none reads it, the one that got furthest says why. */
static Item *read_in_any_form(Diagnostics *diagnostics, const SourceFile *file) {
    size_t furthest = 0;
    for (SourceForm form = 0; form < FORM_COUNT; form++) {
        Diagnostics attempt = {.pool = diagnostics->pool};
        Words words = words_read(&attempt, file, form);
        Item *outermost = attempt.errors.count ? NULL : entries_read(&attempt, words);
        if (attempt.errors.count == 0) {
            *diagnostics = attempt;
            return outermost;
        }
        size_t reached = outermost && !item_is_group(outermost) ? 0 : attempt.errors.items[0].span.begin;
        if (form == 0 || reached >= furthest) {
            furthest = reached;
            *diagnostics = attempt;
        }
    }
    return NULL;
}

int copybook_translate(Pool *pool, const char *path, const CopybookOptions *options) {
    Dialect dialect;
    if (!read_dialect(options, &dialect))
        return CANNOT_RUN;
    const SourceFile *file = source_read(pool, path);
    if (!file) {
        fprintf(stderr, "padsc: error: cannot read %s: %s\n", path, strerror(errno));
        return CANNOT_RUN;
    }
    Diagnostics diagnostics = {.pool = pool};
    Item *outermost = read_in_any_form(&diagnostics, file);
    Item *record = outermost ? layout_record(&diagnostics, outermost) : NULL;
    diagnostics_print(&diagnostics, stderr);
    if (diagnostics.errors.count)
        return HAS_ERRORS;
    name_items(pool, record);
    if (fputs(describe_record(pool, record, dialect), stdout) != EOF && fflush(stdout) == 0)
        return TRANSLATED;
    fprintf(stderr, "padsc: error: cannot write the description: %s\n", strerror(errno));
    return CANNOT_RUN;
}
