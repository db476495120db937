#include "link/installation.h"

#include "link/configured.h"
#include "link/link.h"
#include "support/process.h"

#include <libgen.h>
#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

static const char *setting(const char *variable, const char *otherwise) {
    const char *value = getenv(variable);
    return value && value[strspn(value, " \t\n\v\f\r")] ? value : otherwise;
}

/* The folder that the variable names; or else the one under `uninstalled/` beside the running program, as in a build
 * tree; or else the configured one. */
static const char *folder(Pool *pool, const char *variable, const char *uninstalled, const char *installed) {
    char program[PATH_MAX];
    if (!realpath("/proc/self/exe", program))
        return setting(variable, installed);
    const char *beside = pool_format(pool, "%s/uninstalled/%s", dirname(program), uninstalled);
    return setting(variable, access(beside, F_OK) == 0 ? beside : installed);
}

static const char *include_folder(Pool *pool) {
    return folder(pool, "PADS_INCLUDEDIR", "include", CONFIGURED_INCLUDEDIR);
}

const char *link_import_folder(Pool *pool) { return folder(pool, "PADS_DATADIR", "share", CONFIGURED_DATADIR); }

const char *installation_re2c(void) {
    return setting("RE2C", access(CONFIGURED_RE2C, X_OK) == 0 ? CONFIGURED_RE2C : "re2c");
}

Strings installation_compiler(Pool *pool) {
    Strings command = {0};
    split_words(pool, &command, setting("CC", CONFIGURED_CC));
    split_words(pool, &command, CONFIGURED_FLAGS);
    split_words(pool, &command, setting("CPPFLAGS", ""));
    split_words(pool, &command, setting("CFLAGS", "-O2"));
    PUSH(pool, command, pool_format(pool, "-I%s", include_folder(pool)));
    return command;
}

void installation_add_libraries(Pool *pool, Strings *command) {
    const char *libraries = folder(pool, "PADS_LIBDIR", "lib", CONFIGURED_LIBDIR);
    split_words(pool, command, CONFIGURED_LINK_FLAGS);
    split_words(pool, command, setting("LDFLAGS", ""));
    PUSH(pool, *command, pool_format(pool, "%s/pads/libpadstools.a", libraries));
    PUSH(pool, *command, pool_format(pool, "%s/libpads.a", libraries));
    split_words(pool, command, setting("LDLIBS", ""));
    split_words(pool, command, CONFIGURED_LIBS);
}

Strings installation_tool_names(Pool *pool) {
    Strings names = {0};
    split_words(pool, &names, CONFIGURED_TOOL_NAMES);
    return names;
}
