/* Naming the likely cause when records fail alike: another delimiter, another encoding or line end, or title lines. */
#include "driver.h"

#include <inttypes.h>
#include <pads/runtime/grammar.h>

enum { MOST_EXAMINED = 200, MOST_TITLES = 10, FEWEST_ALIKE = 3, FEWEST_LETTERS = 4, LONGEST_TITLE = 200 };

static const char delimiters[] = ",;\t|: ";

static bool is_delimiter(char byte) { return byte && strchr(delimiters, byte); }

static void note_fault(void *self, pads_place *place, const void *value, const pads_pd *pd) {
    (void)value;
    evidence *facts = self;
    const pads_fault *fault = pd ? pads_pd_fault(pd) : NULL;
    if (!fault)
        return;
    if (!facts->fault || fault->at < facts->fault->at) {
        facts->fault = fault;
        facts->path = place->path;
    }
    bool wants_delimiter = pd->code == PADS_SYN && fault->text.length == 1 && is_delimiter(*fault->text.data);
    if (wants_delimiter && (!facts->delimiter_fault || fault->at < facts->delimiter_fault->at))
        facts->delimiter_fault = fault;
}

static const pads_hooks fault_hooks = {
    .record = note_fault, .constructor = note_fault, .list = note_fault, .base = note_fault, .unread = note_fault};

static size_t count_byte(pads_string text, char byte) {
    size_t count = 0;
    for (size_t i = 0; i < text.length; i++)
        count += text.data[i] == byte;
    return count;
}

/* The delimiter that a record seems to have instead of `expected`, or 0. Blanks and colons are common in values,
 * so they count only where they stand in the very place. */
static char delimiter_instead(pads_string text, const char *at, char expected) {
    char best = 0;
    size_t most = count_byte(text, expected);
    if (at >= text.data && at < text.data + text.length && is_delimiter(*at) && count_byte(text, *at) > most)
        best = *at;
    for (const char *each = delimiters; *each != ':'; each++) {
        size_t count = count_byte(text, *each);
        if (count > most) {
            best = *each;
            most = count;
        }
    }
    return best;
}

/* The description's delimiter if it has just one, or 0. A field that fails after taking the whole line has no
 * fault that names it. */
static char sole_delimiter(const pads_description *description) {
    const char *first = strpbrk(description->grammar->delimiters, delimiters);
    return first && !strpbrk(first + 1, delimiters) ? *first : '\0';
}

/* Boyer and Moore's vote: a candidate with a majority ends with a lead. True if the ballot becomes the candidate. */
static bool vote(size_t *lead, bool agrees) {
    bool takes_over = *lead == 0;
    *lead = agrees || takes_over ? *lead + 1 : *lead - 1;
    return takes_over;
}

static bool has_lone_cr(pads_string text) {
    for (size_t i = 0; i + 1 < text.length; i++)
        if (text.data[i] == '\r' && text.data[i + 1] != '\n')
            return true;
    return false;
}

static bool is_at_trailing_blanks(const char *at, const char *end) {
    const char *after = at;
    while (after < end && (*after == ' ' || *after == '\t'))
        after++;
    return after > at && (after == end || *after == '\r' || *after == '\n');
}

static void examine_line_ends(pads_driver *driver, pads_string text) {
    evidence *facts = &driver->evidence;
    const pads_form *form = pads_reader_form(driver->lanes->worker.reader); /* settled once a CR has been parsed */
    facts->with_lone_cr += has_lone_cr(text) && !pads_string_equal(form->line_end, pads_string_of("\r"));
    facts->with_trailing_blanks += facts->fault && is_at_trailing_blanks(facts->fault->at, text.data + text.length);
}

static void examine(pads_driver *driver, const pads_record *record) {
    evidence *facts = &driver->evidence;
    pads_string text = pads_string_between(record->begin, record->end);
    facts->examined++;
    if (!driver->description->binary && (!pads_utf8_is_valid(text) || count_byte(text, '\0')))
        facts->undecodable++;

    facts->fault = facts->delimiter_fault = NULL;
    pads_walk(facts->walker, record->value, record->pd);
    if (facts->fault &&
        vote(&facts->alike.count, facts->fault->message == facts->alike.message && facts->path == facts->alike.path)) {
        facts->alike.message = facts->fault->message;
        facts->alike.path = facts->path;
    }
    if (!driver->description->binary)
        examine_line_ends(driver, text);
    const pads_fault *fault = facts->delimiter_fault ? facts->delimiter_fault : facts->fault;
    char expected = facts->delimiter_fault ? *fault->text.data : sole_delimiter(driver->description);
    if (!fault || !expected || driver->description->binary)
        return;
    char found = delimiter_instead(text, fault->at, expected);
    if (found &&
        vote(&facts->delimiter.count, found == facts->delimiter.found && expected == facts->delimiter.expected)) {
        facts->delimiter.expected = expected;
        facts->delimiter.found = found;
    }
}

/* A title has words and next to no digits, where a damaged record would have its numbers. */
static bool is_wordy(pads_string text) {
    size_t letters = 0, digits = 0;
    for (size_t i = 0; i < text.length && i < LONGEST_TITLE; i++) {
        letters += (text.data[i] | 0x20) >= 'a' && (text.data[i] | 0x20) <= 'z';
        digits += text.data[i] >= '0' && text.data[i] <= '9';
    }
    return letters >= FEWEST_LETTERS && letters > digits;
}

static bool looks_like_title(const pads_record *record) {
    return !pads_pd_is_good(record->pd) && is_wordy(pads_string_between(record->begin, record->end));
}

static void count_titles(evidence *facts, const pads_batch *batch) {
    for (size_t i = 0; i < batch->count && !facts->line_after_them && facts->titles <= MOST_TITLES; i++) {
        if (looks_like_title(&batch->records[i]))
            facts->titles++;
        else
            facts->line_after_them = pads_batch_locate(batch, batch->records[i].begin).line;
    }
}

void pads_evidence_begin(pads_driver *driver, const pads_root *root) {
    evidence *facts = &driver->evidence;
    *facts = (evidence){.walker = facts->walker, .has_titled_head = !pads_pd_is_good(root->pd) && is_wordy(root->head)};
    if (!facts->walker)
        facts->walker = pads_walker_new(driver->description->record, &fault_hooks, facts, NULL);
    if (!facts->walker)
        pads_worker_fail(&driver->model, "out of memory");
}

void pads_evidence_add(pads_driver *driver, const pads_batch *batch) {
    evidence *facts = &driver->evidence;
    facts->records += batch->count;
    facts->bad_records += batch->bad_count;
    if (!driver->description->binary)
        count_titles(facts, batch);
    for (size_t i = 0; batch->bad_count && i < batch->count && facts->examined < MOST_EXAMINED; i++)
        if (!pads_pd_is_good(batch->records[i].pd))
            examine(driver, &batch->records[i]);
}

static const char *name_delimiter(char delimiter, char name[static 4]) {
    name[0] = name[2] = '`';
    name[1] = delimiter;
    name[3] = '\0';
    return delimiter == '\t' ? "a tab" : delimiter == ' ' ? "a blank" : name;
}

static void explain_majority(pads_driver *driver, const char *source) {
    const evidence *facts = &driver->evidence;
    char found[4], expected[4];
    if (facts->delimiter.count * 2 > facts->examined)
        pads_console_say(driver, "%s: note: most records fail alike: the lines have %s where %s is expected", source,
                         name_delimiter(facts->delimiter.found, found),
                         name_delimiter(facts->delimiter.expected, expected));
    else if (facts->undecodable * 2 > facts->examined)
        pads_console_say(driver,
                         "%s: note: most records fail, and their bytes are not UTF-8 text: name their "
                         "encoding with --encoding",
                         source);
    else if (facts->with_trailing_blanks * 2 > facts->examined)
        pads_console_say(driver,
                         "%s: note: most records fail alike: the lines end in blanks, which `Any_blanks` of "
                         "std/text.pads would allow",
                         source);
    else if (facts->alike.count * 2 > facts->examined && facts->examined >= FEWEST_ALIKE)
        pads_console_say(driver, "%s: note: most records fail alike%s%s: the description may not fit this input",
                         source, *facts->alike.path ? ", at " : "", facts->alike.path);
}

void pads_evidence_judge(pads_driver *driver, const char *source) {
    const evidence *facts = &driver->evidence;
    bool starts_badly = facts->titles && facts->line_after_them > 1;
    uint64_t later = facts->records - facts->titles, later_bad = facts->bad_records - facts->titles;
    if (driver->stopped || driver->request.options.split > 1)
        return;
    if (facts->with_lone_cr * 2 > facts->examined && facts->bad_records * 2 >= facts->records &&
        facts->undecodable == 0)
        pads_console_say(
            driver, "%s: note: a CR alone ends no line in an input that also has LF: `tr '\\r' '\\n'` makes it one",
            source);
    else if (facts->has_titled_head && later_bad * 2 <= later && !driver->description->binary)
        pads_console_say(driver, "%s: note: if the input begins with title lines, --skip passes over them", source);
    else if (starts_badly && later_bad * 2 < later)
        pads_console_say(
            driver, "%s: note: if what stands before line %" PRIu64 " is a title, --skip %" PRIu64 " passes over it",
            source, facts->line_after_them, facts->line_after_them - 1);
    else if (facts->bad_records * 2 > facts->records)
        explain_majority(driver, source);
}

void pads_evidence_release(pads_driver *driver) { pads_walker_free(driver->evidence.walker); }
