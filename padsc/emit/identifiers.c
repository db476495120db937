/* Keeping C identifiers apart. */
#include "emit/writer.h"

#include <ctype.h>
#include <stdlib.h>

struct NameEntry {
    const char *name, *value;
};

static struct NameEntry *entry_for(const Names *names, const char *name) {
    size_t hash = 0;
    for (const char *at = name; *at; at++)
        hash = hash * 31 + (unsigned char)*at;
    for (;; hash++) {
        struct NameEntry *entry = &names->entries[hash % names->capacity];
        if (!entry->name || strcmp(entry->name, name) == 0)
            return entry;
    }
}

const char *names_find(const Names *names, const char *name) {
    return names && names->count ? entry_for(names, name)->value : NULL;
}

void names_put(Pool *pool, Names *names, const char *name, const char *value) {
    if (2 * names->count >= names->capacity) {
        Names larger = {NULL, names->count, 4 * names->capacity + 17};
        larger.entries = pool_allocate(pool, larger.capacity * sizeof *larger.entries);
        for (size_t i = 0; i < names->capacity; i++)
            if (names->entries[i].name)
                *entry_for(&larger, names->entries[i].name) = names->entries[i];
        *names = larger;
    }
    struct NameEntry *entry = entry_for(names, name);
    names->count += !entry->name;
    *entry = (struct NameEntry){name, value};
}

/* A claimed name's value is the number that its last namesake got. */
const char *names_claim(Pool *pool, Names *names, const Names *others, const char *wanted) {
    const char *last = names_find(names, wanted);
    unsigned long number = last ? strtoul(last, NULL, 10) : 1;
    const char *name = wanted;
    while (names_find(names, name) || names_find(others, name))
        name = pool_format(pool, "%s_%lu", wanted, ++number);
    names_put(pool, names, name, "1");
    names_put(pool, names, wanted, pool_format(pool, "%lu", number));
    return name;
}

static const char reserved[] =
    /* The keywords of C and C++, and the macros that stand for them. */
    " alignas alignof and and_eq asm auto bitand bitor bool break case catch char class co_await co_return co_yield"
    " compl complex concept const const_cast consteval constexpr constinit continue decltype default delete do double"
    " dynamic_cast enum explicit export float for friend goto imaginary inline int long mutable namespace new noexcept"
    " noreturn not_eq nullptr operator or_eq private protected public register reinterpret_cast requires restrict"
    " return short signed sizeof static static_assert static_cast struct switch template this thread_local throw try"
    " typedef typeid typename typeof typeof_unqual union unsigned using virtual void volatile while xor xor_eq"
    /* The macros of compilers and of common system headers. */
    " d_fileno errno h_addr h_errno i386 linux math_errhandling mips powerpc s6_addr sa_handler sa_sigaction"
    " sched_priority si_addr si_band si_fd si_int si_pid si_ptr si_status si_uid si_value sparc st_atime st_ctime"
    " st_mtime stderr stdin stdout sun unix ";

const char *c_identifier(Pool *pool, const char *name) {
    size_t length = strlen(name);
    if (name[0] == '_' && (name[1] == '_' || isupper((unsigned char)name[1])))
        return pool_format(pool, "u%s", name);
    bool is_taken = strstr(reserved, pool_format(pool, " %s ", name)) || strncmp(name, "pads_", 5) == 0 ||
                    (length > 2 && strcmp(name + length - 2, "_t") == 0);
    return is_taken ? pool_format(pool, "%s_", name) : name;
}
