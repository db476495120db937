/* Finding and parsing a description and its imports. */
#include "syntax/grammar.h"

#include <errno.h>
#include <sys/stat.h>

/* The later passes recurse over terms, and compare each name with those beside it. */
enum { TALLEST_TERM = 2000, MOST_PARTS = 10000 };

typedef struct {
    Diagnostics *diagnostics;
    Strings folders;
    Modules modules;
} Loader;

Module *parse_module(Diagnostics *diagnostics, const SourceFile *file) {
    Module *module = NEW(diagnostics->pool, Module);
    module->file = file;
    grammar_parse(&(Parser){diagnostics->pool, diagnostics, module, file->text.data, DIALECT_PLAIN});
    return module;
}

static bool is_same_file(const char *a, const char *b) {
    struct stat first;
    struct stat second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

/* Parses a file, unless it has been parsed. NULL if it cannot be read. */
static Module *module_at(Loader *loader, const char *path) {
    Pool *pool = loader->diagnostics->pool;
    EACH (module, loader->modules)
        if (is_same_file((*module)->file->path, path))
            return *module;
    const SourceFile *file = source_read(pool, path);
    if (!file)
        return NULL;
    Module *module = parse_module(loader->diagnostics, file);
    PUSH(pool, loader->modules, module);
    return module;
}

static Module *find_import(Loader *loader, const Declaration *import) {
    Pool *pool = loader->diagnostics->pool;
    const char *importer = import->span.file->path;
    const char *slash = import->name[0] == '/' ? NULL : strrchr(importer, '/');
    int folder_length = slash ? (int)(slash - importer) + 1 : 0;
    Module *module = module_at(loader, pool_format(pool, "%.*s%s", folder_length, importer, import->name));
    EACH (folder, loader->folders)
        if (!module && errno == ENOENT)
            module = module_at(loader, pool_format(pool, "%s/%s", *folder, import->name));
    if (!module)
        report(loader->diagnostics, import->span, "cannot import this file: %s",
               errno == ENOENT ? "it is not beside this one, in a folder of -I, or installed" : strerror(errno));
    return module;
}

static void check_width(Diagnostics *diagnostics, const Term *term) {
    if (term->parts.count > MOST_PARTS)
        report(diagnostics, term_part(term, MOST_PARTS)->span, "this is one more than the limit of %d parts",
               MOST_PARTS);
    EACH (part, term->parts)
        check_width(diagnostics, *part);
}

static void finish_declaration(Loader *loader, Declaration *declaration) {
    bool too_tall = declaration->body && declaration->body->height > TALLEST_TERM;
    EACH (parameter, declaration->parameters)
        too_tall |= (*parameter)->height > TALLEST_TERM;
    if (too_tall)
        report(loader->diagnostics, declaration->span, "this is nested more than %d levels deep", TALLEST_TERM);
    else if (declaration->body)
        check_width(loader->diagnostics, declaration->body);
    if (declaration->kind == DECLARE_IMPORT)
        declaration->imported = find_import(loader, declaration);
}

Modules load_modules(Diagnostics *diagnostics, const char *path, Strings folders) {
    Loader loader = {diagnostics, folders, {0}};
    module_at(&loader, path);
    for (size_t i = 0; i < loader.modules.count; i++) {
        const Module *module = loader.modules.items[i];
        if (module->declarations.count > MOST_PARTS)
            report(diagnostics, module->declarations.items[MOST_PARTS]->span,
                   "this is one more than the limit of %d declarations in a file", MOST_PARTS);
        EACH (declaration, module->declarations)
            finish_declaration(&loader, *declaration);
    }
    return loader.modules;
}
