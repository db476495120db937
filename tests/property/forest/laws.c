/* The laws of filestores, for any spec of random.pads. It prints each one that fails.
 * Usage: laws SPEC load-store STORE      loading and then storing changes nothing
 *        laws SPEC copy FROM TO          stores in TO the value of FROM
 *        laws SPEC zipper STORE SEED     Lemmas 17 and 18 of "Transactional Forest", along a random walk */
#include <pads/zipper.h>
#include <stdio.h>
#include <stdlib.h>

enum { STEPS = 60, VALUE_ROOM = 1 << 12 };

typedef struct {
    _Alignas(max_align_t) char value[VALUE_ROOM], md[4 * VALUE_ROOM];
} loaded;

extern const pads_description random_description;

static pads_error error;
static const char *store;

static void require(bool holds, const char *law, const pads_zipper *place) {
    if (holds)
        return;
    pads_buffer path = {0};
    if (place)
        pads_zipper_path(place, &path);
    printf("%s fails at `%s`; the last error was: %s\n", law, pads_buffer_c_string(&path), error.message);
    exit(1);
}

static pads_transaction *begin(const char *folder) {
    pads_transaction *transaction = pads_transaction_begin(folder, NULL, &error);
    require(transaction, "begin", NULL);
    return transaction;
}

static void hash_change(void *context, pads_change_kind kind, const char *path, pads_bytes bytes) {
    uint64_t hash = kind + 1;
    for (; *path; path++)
        hash = hash * 1000003 + (unsigned char)*path;
    for (size_t i = 0; i < bytes.length; i++)
        hash = hash * 1000033 + (unsigned char)bytes.data[i];
    *(uint64_t *)context += hash;
}

/* Ends a transaction, and returns a hash of its manifest: 0 if that is empty. */
static uint64_t end(pads_transaction *transaction) {
    uint64_t hash = 0;
    pads_transaction_manifest(transaction, hash_change, &hash);
    pads_transaction_end(transaction);
    return hash;
}

static void load_then_store(const pads_spec *spec) {
    pads_transaction *transaction = begin(store);
    loaded all;
    require(pads_load(transaction, spec, all.value, all.md, &error) &&
                pads_stage(transaction, spec, all.value, all.md, &error) && end(transaction) == 0,
            "LoadStore", NULL);
}

static void copy(const pads_spec *spec, const char *folder) {
    pads_transaction *from = begin(store), *to = begin(folder);
    loaded all;
    require(pads_load(from, spec, all.value, NULL, &error) && pads_stage(to, spec, all.value, NULL, &error) &&
                pads_transaction_commit(to, &error),
            "storing", NULL);
    end(from);
    end(to);
}

typedef pads_zipper *move(pads_zipper *zipper, pads_error *error);

static void check_undoing(pads_zipper *place, move *there, move *back, const char *law) {
    pads_zipper *moved = there(place, NULL);
    require(!moved || back(moved, &error) == place, law, place);
}

/* A move to a sibling lands above its paths, and one to a part starts below them. */
static void check_moves(pads_zipper *place) {
    check_undoing(place, pads_zipper_down, pads_zipper_up, "Down; Up");
    if (!pads_zipper_up(place, NULL)) {
        check_undoing(place, pads_zipper_next, pads_zipper_prev, "Next; Prev");
        check_undoing(place, pads_zipper_prev, pads_zipper_next, "Prev; Next");
    }
    if (!pads_fetch_path(place, &(pads_string){0}, NULL))
        check_undoing(place, pads_zipper_into, pads_zipper_out, "Into; Out");
}

/* The same place in a transaction of its own. */
static pads_zipper *afresh(const pads_zipper *place, pads_transaction **transaction) {
    pads_zipper *zipper = pads_zipper_follow(*transaction = begin(store), place, &error);
    require(zipper, "following", place);
    return zipper;
}

static void check_file(pads_zipper *place) {
    const pads_bytes first = pads_string_of("1\n"), second = pads_string_of("second");
    pads_transaction *one = NULL, *other = NULL;
    pads_bytes bytes;
    if (pads_fetch_file(place, &bytes, NULL))
        require(pads_store_file(afresh(place, &one), bytes, &error) && end(one) == 0, "File-Load-Store", place);
    pads_zipper *here = afresh(place, &one);
    if (!pads_store_file(here, first, NULL)) {
        end(one);
        return;
    }
    require(pads_fetch_file(here, &bytes, &error) && pads_string_equal(bytes, first), "File-Store-Load", place);
    require(pads_store_file(here, second, &error) && pads_store_file(afresh(place, &other), second, &error) &&
                end(one) == end(other),
            "File-Store-Store", place);
}

static void check_folder(pads_zipper *place) {
    const pads_string some[] = {pads_string_of("k1"), pads_string_of("new")};
    pads_transaction *one = NULL;
    pads_names names;
    if (pads_fetch_dir(place, &names, NULL))
        require(pads_store_dir(afresh(place, &one), names, &error) && end(one) == 0, "Dir-Load-Store", place);
    pads_zipper *here = afresh(place, &one);
    if (pads_store_dir(here, (pads_names){some, 2}, NULL))
        require(pads_fetch_dir(here, &names, &error) && names.length == 2 &&
                    pads_string_equal(names.items[0], some[0]) && pads_string_equal(names.items[1], some[1]),
                "Dir-Store-Load", place);
    end(one);
}

static void check_path(pads_zipper *place) {
    pads_transaction *one = NULL, *other = NULL;
    pads_zipper *here = afresh(place, &one);
    if (pads_create_path(here, NULL))
        require(pads_create_path(here, &error) && pads_create_path(afresh(place, &other), &error) &&
                    end(one) == end(other),
                "CreatePath-Store-Store", place);
    else
        end(one);
}

/* Theorem 4 of "Incremental Forest": a cursor is a zipper. */
static void check_cursor(pads_zipper *place) {
    pads_transaction *one = NULL;
    pads_zipper *here = afresh(place, &one);
    loaded part;
    require(pads_zipper_load(here, part.value, part.md, &error) &&
                pads_zipper_stage(here, part.value, part.md, &error) && end(one) == 0,
            "iLoadStore", place);
}

static void walk(const pads_spec *spec, uint64_t seed) {
    static move *const moves[] = {pads_zipper_down, pads_zipper_down, pads_zipper_into,
                                  pads_zipper_into, pads_zipper_next, pads_zipper_next,
                                  pads_zipper_prev, pads_zipper_up,   pads_zipper_out};
    pads_transaction *transaction = begin(store);
    pads_zipper *place = pads_zipper_root(transaction, spec, &error);
    for (int step = 0; step < STEPS; step++) {
        seed = seed * 6364136223846793005U + 1442695040888963407U;
        pads_zipper *moved = moves[(seed >> 33) % (sizeof moves / sizeof *moves)](place, NULL);
        if (!moved)
            continue;
        check_moves(place = moved);
        check_file(place);
        check_folder(place);
        check_path(place);
        check_cursor(place);
    }
    require(end(transaction) == 0, "walking", NULL);
}

int main(int argc, char **argv) {
    require(argc >= 4, "the usage", NULL);
    const pads_spec *const *spec = random_description.specs;
    while (strcmp((*spec)->name, argv[1]) != 0)
        spec++;
    store = argv[3];
    if (strcmp(argv[2], "load-store") == 0)
        load_then_store(*spec);
    else if (strcmp(argv[2], "copy") == 0)
        copy(*spec, argv[4]);
    else
        walk(*spec, strtoull(argv[4], NULL, 10));
    return 0;
}
