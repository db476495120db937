#include "forest/moves.h"

#include <stdlib.h>

const char pads_forest_shell_help[] =
    "down, up               along the path of `e :: s`\n"
    "into, out, next, prev  among the parts of a directory, a comprehension or an option\n"
    "goto NAME..., root     to an entry or an element; to the top\n"
    "add NAME               to an element of `matches`, which is made if need be\n"
    "where                  show the place\n"
    "fetch [file|dir|path|comp|opt|pred]  show what is here\n"
    "store TEXT             give a file these bytes, or a link this target\n"
    "store dir NAME...      give a folder these names\n"
    "create, remove         make the path that leads on from here; remove what is here\n"
    "get [PATH], set PATH=VALUE...  as the commands of those names, from here\n"
    "verify                 check the paths that this transaction has gone down\n"
    "manifest               show what a commit would do\n"
    "begin, commit, abort   without `begin`, each command is a transaction\n"
    "help, quit\n"
    "A word in double quotes may have blanks, \\n, \\r, \\t, \\\" and \\\\.\n";

static pads_buffer *out_of(const move *now) { return &now->self->said.out; }

static bool arrive(move *now, pads_zipper *zipper) {
    now->zipper = zipper ? zipper : now->zipper;
    return zipper != NULL;
}

static bool go_to(move *now) {
    pads_zipper *zipper = now->zipper;
    for (size_t i = 0; i < now->word_count; i++)
        zipper = pads_zipper_goto(zipper, now->words[i], &now->error);
    return arrive(now, zipper);
}

static bool add(move *now) { return arrive(now, pads_zipper_add(now->zipper, now->words[0], &now->error)); }

static bool root(move *now) { return arrive(now, pads_zipper_root(now->transaction, now->self->spec, &now->error)); }

static void put_line(const move *now, pads_string text) {
    pads_put_escaped(out_of(now), text, 0, SIZE_MAX);
    pads_buffer_put_byte(out_of(now), '\n');
}

static bool where(move *now) {
    static const char *const kinds[] = {"a file",    "a link",      "a parsed file",
                                        "an option", "a directory", "a comprehension"};
    pads_buffer line = {0};
    pads_string path;
    pads_zipper_path(now->zipper, &line);
    pads_buffer_put(&line, line.length ? ": " : "the root: ");
    if (pads_fetch_path(now->zipper, &path, NULL))
        pads_buffer_printf(&line, "the path %.*s, above ", (int)path.length, path.data);
    pads_buffer_put(&line, kinds[pads_zipper_spec(now->zipper)->core->kind]);
    put_line(now, pads_buffer_string(&line));
    pads_buffer_release(&line);
    return true;
}

static bool fetch_file(move *now) {
    pads_bytes bytes;
    if (!pads_fetch_file(now->zipper, &bytes, &now->error))
        return false;
    pads_buffer_put_string(out_of(now), bytes);
    pads_buffer_put(out_of(now), bytes.length && bytes.data[bytes.length - 1] != '\n' ? "\n" : "");
    return true;
}

static bool fetch_path(move *now) {
    pads_string path;
    if (!pads_fetch_path(now->zipper, &path, &now->error))
        return false;
    put_line(now, path);
    return true;
}

static bool put_names(move *now, bool (*fetch)(pads_zipper *, pads_names *, pads_error *)) {
    pads_names names = {NULL, 0};
    bool is_fetched = fetch(now->zipper, &names, &now->error);
    for (size_t i = 0; is_fetched && i < names.length; i++)
        put_line(now, names.items[i]);
    return is_fetched;
}

static bool put_truth(move *now, bool (*fetch)(pads_zipper *, bool *, pads_error *)) {
    bool truth = false;
    bool is_fetched = fetch(now->zipper, &truth, &now->error);
    pads_buffer_put(out_of(now), !is_fetched ? "" : truth ? "true\n" : "false\n");
    return is_fetched;
}

static bool fetch(move *now) {
    static const char *const usual[] = {"file", "file", "file", "opt", "dir", "comp"};
    const char *what = now->word_count ? now->words[0] : usual[pads_zipper_spec(now->zipper)->core->kind];
    if (strcmp(what, "file") == 0 || strcmp(what, "path") == 0)
        return *what == 'f' ? fetch_file(now) : fetch_path(now);
    if (strcmp(what, "dir") == 0 || strcmp(what, "comp") == 0)
        return put_names(now, *what == 'd' ? pads_fetch_dir : pads_fetch_comp);
    if (strcmp(what, "opt") == 0 || strcmp(what, "pred") == 0)
        return put_truth(now, *what == 'o' ? pads_fetch_opt : pads_fetch_pred);
    return pads_fail(&now->error, PADS_ERROR_USAGE, "fetch takes file, dir, path, comp, opt or pred");
}

static bool store_dir(move *now) {
    pads_string *names = calloc(now->word_count, sizeof *names);
    for (size_t i = 1; names && i < now->word_count; i++)
        names[i - 1] = pads_string_of(now->words[i]);
    bool is_stored = names ? pads_store_dir(now->zipper, (pads_names){names, now->word_count - 1}, &now->error)
                           : pads_fail_memory(&now->error);
    free(names);
    return is_stored;
}

static bool store(move *now) {
    if (!pads_spec_is_leaf(pads_zipper_spec(now->zipper)) && strcmp(now->words[0], "dir") == 0)
        return store_dir(now);
    if (now->word_count > 2 || (now->word_count == 2 && strcmp(now->words[0], "file") != 0))
        return pads_fail(&now->error, PADS_ERROR_USAGE, "store takes one text; put it in double quotes");
    return pads_store_file(now->zipper, pads_string_of(now->words[now->word_count - 1]), &now->error);
}

static bool create(move *now) { return pads_create_path(now->zipper, &now->error); }

/* An element that is removed is no place to stay. */
static bool remove_here(move *now) {
    pads_zipper *outer = pads_zipper_out(now->zipper, NULL);
    bool is_element = outer && pads_zipper_spec(outer)->core->kind == PADS_SPEC_COMPREHENSION;
    return pads_remove_path(now->zipper, &now->error) && (!is_element || arrive(now, outer));
}

static bool get(move *now) {
    return pads_forest_put_values(now->self, now->transaction, now->zipper, now->word_count ? now->words[0] : "",
                                  &now->error);
}

static bool set(move *now) { return pads_zipper_assign(now->zipper, now->words, now->word_count, &now->error); }

static bool verify(move *now) {
    pads_consistency verdict;
    if (!pads_verify(now->zipper, &verdict, pads_forest_note_finding, now->self, &now->error))
        return false;
    pads_buffer_put(out_of(now), !verdict.holds     ? "inconsistent\n"
                                 : verdict.is_total ? "consistent\n"
                                                    : "consistent as far as it was visited\n");
    return true;
}

static void put_change(void *now, pads_change_kind kind, const char *path, pads_bytes bytes) {
    static const char *const verbs[] = {"write ", "folder ", "link ", "remove "};
    (void)bytes;
    pads_buffer_put(out_of(now), verbs[kind]);
    put_line(now, pads_string_of(path));
}

static bool manifest(move *now) {
    pads_transaction_manifest(now->transaction, put_change, now);
    return true;
}

bool pads_forest_move(move *now, const char *name) {
    static const struct {
        const char *name;
        size_t least, most; /* words */
        bool (*act)(move *now);
        pads_zipper *(*step)(pads_zipper *zipper, pads_error *error);
    } moves[] = {
        {"down", .step = pads_zipper_down},
        {"up", .step = pads_zipper_up},
        {"into", .step = pads_zipper_into},
        {"out", .step = pads_zipper_out},
        {"next", .step = pads_zipper_next},
        {"prev", .step = pads_zipper_prev},
        {"goto", 1, SIZE_MAX, .act = go_to},
        {"add", 1, 1, .act = add},
        {"root", .act = root},
        {"where", .act = where},
        {"fetch", 0, 1, .act = fetch},
        {"store", 1, SIZE_MAX, .act = store},
        {"create", .act = create},
        {"remove", .act = remove_here},
        {"get", 0, 1, .act = get},
        {"set", 1, SIZE_MAX, .act = set},
        {"verify", .act = verify},
        {"manifest", .act = manifest},
    };
    for (size_t i = 0; i < sizeof moves / sizeof *moves; i++) {
        if (strcmp(moves[i].name, name) != 0)
            continue;
        if (now->word_count < moves[i].least || now->word_count > moves[i].most)
            return pads_fail(&now->error, PADS_ERROR_USAGE, "%s is given too %s words; see help", name,
                             now->word_count < moves[i].least ? "few" : "many");
        return moves[i].act ? moves[i].act(now) : arrive(now, moves[i].step(now->zipper, &now->error));
    }
    return pads_fail(&now->error, PADS_ERROR_USAGE, "%s is not a command; see help", name);
}
