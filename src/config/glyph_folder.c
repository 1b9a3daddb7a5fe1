#include "config/glyph_folder.h"

#include <dirent.h>
#include <stdio.h>
#include <sys/stat.h>

#include "config/library.h"
#include "config/settings.h"
#include "glyph/pick.h"

#define SET_LIMIT 4096 /* glyphs in one file */

/* Where a name comes from, from the weakest claim on it to the strongest. */
enum origin {
    ORIGIN_LONG_SET, /* one of the names in a set that is over the limit */
    ORIGIN_BAD_FILE, /* the name of a file that is not one good glyph */
    ORIGIN_SET,      /* one of the names in a file of several glyphs */
    ORIGIN_FILE,     /* the name of a file of one glyph */
};

struct claim {
    char *name;
    /* The claims of one file share this. The claim on the file's own name frees it. */
    char *path;
    bool is_users;
    enum origin origin;
    bool names_set; /* the name is that of an icon set's file, and so is not meant as a glyph's */
    bool listed;    /* glyph_folder_list has chosen this claim for its name */
    struct bitmap glyph;
    enum error_kind trouble;
    char *complaint; /* why there is no glyph; NULL if there is one */
};

/* Every name that the folders' files define. A command that keeps running reads the files again
 * only when the fingerprint of their names, sizes and times has changed. */
static struct {
    bool kept;
    uint64_t fingerprint;
    struct buffer claims;
    struct claim **index; /* the claims in the order of by_name, and then a NULL */
} folders;

static size_t claim_count(void)
{
    return folders.claims.size / sizeof(struct claim);
}

static struct claim *claim_at(size_t index)
{
    return (struct claim *)(void *)folders.claims.data + index;
}

static bool is_in_set(const struct claim *claim)
{
    return claim->origin == ORIGIN_SET || claim->origin == ORIGIN_LONG_SET;
}

static char *copy_of(struct span text)
{
    return memcpy(allocate(text.length + 1), text.text, text.length);
}

/* Records that a file defines this name. `failure` says why it has no glyph, or is NULL. */
static void add_claim(struct claim claim, struct span name, const struct error *failure)
{
    claim.name = copy_of(name);
    claim.trouble = failure ? failure->kind : ERROR_NONE;
    claim.complaint = failure ? copy_of(span_of(failure->message)) : NULL;
    buffer_add(&folders.claims, &claim, sizeof claim);
}

static bool is_member(const struct glyph_entry *entry)
{
    return entry->rank != RANK_UNLIKELY && !span_equal(entry->name, span_of(CATALOG_NO_NAME));
}

static bool fail_on_length(const char *path, struct error *error)
{
    return fail(error, ERROR_DATA, "%s: an icon set may have at most %d glyphs; split it", path,
                SET_LIMIT);
}

/* Records each glyph of an icon set, and returns how many the file has. Returns 0 if it is not a
 * set, as a font is not, nor a page of notes in which the scanner finds only flawed glyphs. */
static size_t add_members(struct claim claim, const struct catalog *catalog)
{
    size_t glyphs = 0;
    size_t good = 0;
    for (size_t i = 0; i < catalog_count(catalog); i++) {
        glyphs += catalog_at(catalog, i)->rank != RANK_UNLIKELY;
        good += is_member(catalog_at(catalog, i)) && !catalog_at(catalog, i)->flaw;
    }
    if (catalog->is_font || glyphs < 2 || !good)
        return 0;
    claim.origin = glyphs > SET_LIMIT ? ORIGIN_LONG_SET : ORIGIN_SET;
    for (size_t i = 0; i < catalog_count(catalog); i++) {
        const struct glyph_entry *entry = catalog_at(catalog, i);
        struct error flaw;
        if (entry->flaw)
            error_set(&flaw, ERROR_DATA, "%s", catalog_flaw(catalog, entry));
        claim.glyph = entry->glyph;
        if (is_member(entry))
            add_claim(claim, span_of(catalog_name(entry).text), entry->flaw ? &flaw : NULL);
    }
    return glyphs;
}

/* A file that is not `plain` is not opened, since a pipe could make that wait for ever. */
static void read_file(const char *path, bool is_users, bool plain)
{
    const char *name = strrchr(path, '/') + 1;
    struct claim claim = {.path = copy_of(span_of(path)), .is_users = is_users};
    struct catalog catalog = {0};
    struct pick pick = {.set.end = GLYPH_SET_LIMIT};
    struct error error;
    const bool read = (plain || fail(&error, ERROR_DATA, "%s: this is not a plain file", path)) &&
                      library_read_unkept(path, (struct catalog_style){0}, &catalog, &error);
    const size_t members = read ? add_members(claim, &catalog) : 0;
    const bool alone = read && pick_glyphs(&pick, &catalog, &error) &&
                       (pick.set.count == 1 ||
                        fail(&error, ERROR_DATA, "%s: it holds %u glyphs, %s", path, pick.set.count,
                             members ? "which go by their own names"
                                     : "and is no icon set, since they have no names"));
    if (members > SET_LIMIT)
        fail_on_length(path, &error);
    claim.origin = alone ? ORIGIN_FILE : ORIGIN_BAD_FILE;
    claim.names_set = members && members <= SET_LIMIT && !alone;
    claim.glyph = pick.set.items[0].glyph;
    add_claim(claim, (struct span){name, strcspn(name, ".")}, alone ? NULL : &error);
    catalog_free(&catalog);
    buffer_free(&pick.warnings);
}

/* Hidden files and editors' backups are skipped. */
static int is_glyph_file(const struct dirent *file)
{
    const char *name = file->d_name;
    return !strchr(".#", *name) && name[strlen(name) - 1] != '~';
}

/* Adds each file's name, size and time to `marks`. If that is NULL, it reads the files instead. */
static void visit_folder(const char *folder, bool is_users, struct buffer *marks)
{
    struct dirent **names = NULL;
    const int count = scandir(folder, &names, is_glyph_file, alphasort);
    for (int i = 0; i < count; i++) {
        char path[PATH_MAX + NAME_MAX + 1];
        struct stat info = {0};
        snprintf(path, sizeof path, "%s/%s", folder, names[i]->d_name);
        free(names[i]);
        /* A dead link is opened all the same, so that the error names the cause. */
        const bool plain = stat(path, &info) != 0 || S_ISREG(info.st_mode);
        if (marks)
            buffer_printf(marks, "%s %llu %lld %lld.%ld\n", path, (unsigned long long)info.st_ino,
                          (long long)info.st_size, (long long)info.st_ctim.tv_sec,
                          (long)info.st_ctim.tv_nsec);
        else if (!S_ISDIR(info.st_mode))
            read_file(path, is_users, plain);
    }
    free((void *)names);
}

static void visit_folders(struct buffer *marks)
{
    char own[PATH_MAX] = "";
    settings_user_file("glyphs", own);
    visit_folder(own, true, marks);
    visit_folder(SYSCONFDIR "/lcdctl/glyphs", false, marks);
}

static int fold(char letter)
{
    return letter == '_' ? '-' : tolower((unsigned char)letter);
}

/* Compares as strcmp does, but whatever the letter case, and with _ for -. */
static int compare_names(const char *a, const char *b)
{
    for (; *a && fold(*a) == fold(*b); a++)
        b++;
    return fold(*a) - fold(*b);
}

/* Names that count as the same come together, and among them those that are spelt the same. */
static int by_name(const void *a, const void *b)
{
    const char *left = (*(struct claim *const *)a)->name;
    const char *right = (*(struct claim *const *)b)->name;
    const int order = compare_names(left, right);
    return order ? order : strcmp(left, right);
}

static void make_index(void)
{
    free((void *)folders.index);
    folders.index = (struct claim **)allocate((claim_count() + 1) * sizeof(struct claim *));
    for (size_t i = 0; i < claim_count(); i++)
        folders.index[i] = claim_at(i);
    qsort((void *)folders.index, claim_count(), sizeof(struct claim *), by_name);
}

static void refresh(void)
{
    struct buffer marks = {0};
    if (folders.index && folders.kept)
        return;
    visit_folders(&marks);
    const uint64_t fingerprint = hash_bytes(marks.data, marks.size);
    buffer_free(&marks);
    if (folders.index && fingerprint == folders.fingerprint)
        return;
    for (size_t i = 0; i < claim_count(); i++) {
        free(claim_at(i)->name);
        free(claim_at(i)->complaint);
        free(is_in_set(claim_at(i)) ? NULL : claim_at(i)->path);
    }
    buffer_free(&folders.claims);
    folders.fingerprint = fingerprint;
    visit_folders(NULL);
    make_index();
}

void glyph_folder_keep(void)
{
    folders.kept = true;
}

/* Where the claims on this name begin in the index, if there are any. */
static struct claim **find(const char *name)
{
    size_t low = 0;
    for (size_t high = claim_count(); low < high;) {
        const size_t middle = (low + high) / 2;
        if (compare_names(folders.index[middle]->name, name) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return folders.index + low;
}

static bool is_on(const struct claim *claim, const char *name)
{
    return claim && compare_names(claim->name, name) == 0;
}

/* Ranks the claims on a name. The user's folder beats the system's; then come the origin, a match
 * in letter case, and having a good glyph. */
static unsigned strength(const struct claim *claim, const char *wanted)
{
    return 16u * claim->is_users + 4u * claim->origin + 2u * (strcmp(claim->name, wanted) == 0) +
           !claim->complaint;
}

/* The strongest claim on the name, or of equals the one that was read first. NULL if none. */
static struct claim *strongest(const char *wanted, enum origin least)
{
    struct claim *best = NULL;
    for (struct claim **at = find(wanted); is_on(*at, wanted); at++)
        if ((*at)->origin >= least &&
            (!best || strength(*at, wanted) + (*at < best) > strength(best, wanted)))
            best = *at;
    return best;
}

/* A set gives way to a file of one glyph, whichever folder that is in. */
static struct claim *choose(const char *wanted)
{
    struct claim *best = strongest(wanted, ORIGIN_LONG_SET);
    struct claim *alone = best && is_in_set(best) ? strongest(wanted, ORIGIN_FILE) : NULL;
    return alone ? alone : best;
}

static bool check(const struct claim *claim, struct error *error)
{
    if (claim->complaint)
        return fail(error, claim->trouble, "%s", claim->complaint);
    if (claim->origin != ORIGIN_SET)
        return claim->origin != ORIGIN_LONG_SET || fail_on_length(claim->path, error);
    for (struct claim **at = find(claim->name); is_on(*at, claim->name); at++)
        if ((*at)->path == claim->path && (*at)->origin == ORIGIN_SET &&
            strcmp((*at)->name, claim->name) == 0 && !bitmap_equal(&(*at)->glyph, &claim->glyph))
            return fail(error, ERROR_DATA, "%s: ambiguous: more than one glyph is called %s",
                        claim->path, claim->name);
    return true;
}

bool glyph_folder_find(const char *name, struct bitmap *glyph, struct error *error)
{
    refresh();
    const struct claim *claim = choose(name);
    if (claim)
        *glyph = claim->glyph;
    return claim && check(claim, error);
}

void glyph_folder_list(struct buffer *names, bool with_bad)
{
    struct error ignored;
    refresh();
    for (struct claim **at = folders.index; *at; at++) {
        struct claim *chosen = at[1] && !by_name(at, at + 1) ? NULL : choose((*at)->name);
        if (chosen && strcmp(chosen->name, (*at)->name) == 0)
            chosen->listed = !chosen->names_set && chosen->origin != ORIGIN_LONG_SET &&
                             (with_bad || check(chosen, &ignored));
    }
    for (size_t i = 0; i < claim_count(); i++)
        if (claim_at(i)->listed)
            buffer_add(names, claim_at(i)->name, strlen(claim_at(i)->name) + 1);
}
