#include "text/reader.h"

#include <stdio.h>
#include <utf8proc.h>

static void emit(const struct text_reader *reader, enum token_kind kind, struct cell cell)
{
    const struct token token = {kind, cell};
    reader->sink.put(reader->sink.data, &token);
}

static void count_substitution(struct text_reader *reader, uint32_t character)
{
    if (!reader->substituted++)
        reader->first_substituted = character;
}

/* Returns whether the character had to be substituted. */
static bool emit_character(struct text_reader *reader, uint32_t character)
{
    const size_t index = character % COUNT(reader->cache);
    if (reader->cache[index].character != character) {
        reader->cache[index].character = character;
        reader->cache[index].mapping = map_character(reader->charset, character);
    }
    const struct mapping *mapping = &reader->cache[index].mapping;
    for (unsigned i = 0; i < mapping->count; i++)
        emit(reader, TOKEN_CELL, mapping->cells[i]);
    return mapping->substituted;
}

/* Composes what can be composed. Returns how many characters are left. */
static size_t compose(uint32_t *cluster, size_t size)
{
    utf8proc_int32_t buffer[CLUSTER_LIMIT];
    utf8proc_ssize_t count = 0;
    for (size_t i = 0; i < size; i++)
        if (!utf8proc_get_property((utf8proc_int32_t)cluster[i])->ignorable)
            buffer[count++] = (utf8proc_int32_t)cluster[i];
    count = utf8proc_normalize_utf32(buffer, count, UTF8PROC_COMPOSE | UTF8PROC_STABLE);
    for (utf8proc_ssize_t i = 0; i < count; i++)
        cluster[i] = (uint32_t)buffer[i];
    return count > 0 ? (size_t)count : 0;
}

static void finish_cluster(struct text_reader *reader)
{
    uint32_t *cluster = reader->cluster;
    size_t size = reader->cluster_size;
    reader->cluster_size = 0;
    if (size > 1)
        size = compose(cluster, size);
    if (!size)
        return;
    bool substituted = emit_character(reader, cluster[0]);
    for (size_t i = 1; i < size; i++) {
        /* The half-width voicing marks are letters of the ROM. Any other mark is lost. */
        if (cluster[i] == 0xff9e || cluster[i] == 0xff9f)
            emit_character(reader, cluster[i]);
        else
            substituted = true;
    }
    if (substituted)
        count_substitution(reader, cluster[0]);
}

static void take_printing(struct text_reader *reader, uint32_t character)
{
    /* No two characters below the combining marks belong together. */
    const bool plain = character < 0x300 && reader->last < 0x300;
    if (plain || !reader->cluster_size)
        reader->break_state = 0;
    if (plain ||
        utf8proc_grapheme_break_stateful((utf8proc_int32_t)reader->last,
                                         (utf8proc_int32_t)character, &reader->break_state))
        finish_cluster(reader);
    if (reader->cluster_size < CLUSTER_LIMIT)
        reader->cluster[reader->cluster_size++] = character;
    reader->last = character;
}

static enum token_kind control_of(uint32_t character)
{
    switch (character) {
    case '\n':
    case '\v':
    case 0x85:
    case 0x2028:
    case 0x2029:
        return TOKEN_NEWLINE;
    case '\r':
        return TOKEN_RETURN;
    case '\t':
        return TOKEN_TAB;
    case '\b':
        return TOKEN_BACKSPACE;
    case '\f':
        return TOKEN_FORM_FEED;
    default:
        return TOKEN_CELL;
    }
}

static void take_plain(struct text_reader *reader, uint32_t character)
{
    const enum token_kind kind = control_of(character);
    /* A CR waits for the next character, so that CRLF is exactly a newline. */
    if (reader->after_return && kind != TOKEN_NEWLINE)
        emit(reader, TOKEN_RETURN, (struct cell){0});
    reader->after_return = kind == TOKEN_RETURN;
    if (kind == TOKEN_CELL) {
        take_printing(reader, character);
        return;
    }
    finish_cluster(reader);
    reader->last = character;
    if (kind != TOKEN_RETURN)
        emit(reader, kind, (struct cell){0});
}

static void take_token(struct text_reader *reader, enum token_kind kind, struct cell cell)
{
    take_plain(reader, 0);
    finish_cluster(reader);
    emit(reader, kind, cell);
}

/* It stays in the text as it was typed, for those who carry on. */
static void keep_escape(struct text_reader *reader)
{
    reader->escape_size = 0;
    for (const char *at = reader->escape; *at; at++)
        take_plain(reader, (uint32_t)*at);
}

static void take_icon(struct text_reader *reader)
{
    char name[sizeof reader->escape];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(reader->escape + 3, "}"), reader->escape + 3);
    const size_t at = hash_bytes(name, strlen(name)) % COUNT(reader->icons);
    struct icon icon;
    struct error error;
    if (!*name || strcmp(reader->icons[at].name, name) != 0) {
        if (!font_find_icon(reader->charset->font, name, &icon, &error)) {
            if (reader->error.kind == ERROR_NONE)
                error_set(&reader->error, ERROR_DATA, "%s", error.message);
            keep_escape(reader);
            return;
        }
        memcpy(reader->icons[at].name, name, sizeof name);
        reader->icons[at].cell = map_icon(reader->charset, &icon);
    }
    take_token(reader, TOKEN_CELL, reader->icons[at].cell);
}

static void reject_escape(struct text_reader *reader)
{
    if (reader->error.kind == ERROR_NONE)
        error_set(
            &reader->error, ERROR_DATA,
            "bad escape '%s'; -e knows \\n, \\t, \\r, \\b, \\f, \\\\, \\0-\\7, \\xHH and \\g{NAME}",
            reader->escape);
    keep_escape(reader);
}

static void take_escape(struct text_reader *reader, uint32_t character)
{
    static const char letters[] = "ntrbf\\";
    static const char meanings[] = "\n\t\r\b\f\\";
    char *escape = reader->escape;
    escape[reader->escape_size++] = (char)character;
    escape[reader->escape_size] = '\0';
    const size_t size = reader->escape_size;
    const bool hex = escape[1] == 'x' && (size == 2 || str_hex_digit(escape[size - 1]) >= 0);
    const bool named =
        escape[1] == 'g' && (size == 2 || escape[2] == '{') && size + 1 < sizeof reader->escape;
    if (size == 1 || (hex && size < 4) || (named && character != '}'))
        return;

    reader->escape_size = 0;
    const char *letter = strchr(letters, escape[1]);
    if (letter)
        take_plain(reader, (uint32_t)meanings[letter - letters]);
    else if (escape[1] >= '0' && escape[1] <= '7')
        take_token(reader, TOKEN_CELL, cell_of_code((uint8_t)(escape[1] - '0')));
    else if (hex)
        take_token(
            reader, TOKEN_CELL,
            cell_of_code((uint8_t)(str_hex_digit(escape[2]) * 16 + str_hex_digit(escape[3]))));
    else if (named)
        take_icon(reader);
    else
        reject_escape(reader);
}

static void take(void *data, uint32_t character)
{
    struct text_reader *reader = data;
    enum token_kind action;
    if (ansi_swallows(&reader->ansi, character, &action)) {
        if (action != TOKEN_CELL)
            take_token(reader, action, (struct cell){0});
        return;
    }
    if (reader->escape_size && (character < ' ' || character > '~'))
        reject_escape(reader);
    if (reader->escape_size || (reader->escapes && character == '\\'))
        take_escape(reader, character);
    else
        take_plain(reader, character);
}

void reader_init(struct text_reader *reader, const struct charset *charset, bool escapes,
                 struct token_sink sink)
{
    *reader = (struct text_reader){.charset = charset,
                                   .escapes = escapes,
                                   .sink = sink,
                                   .decoder = {.emit = take, .data = reader}};
}

/* ASCII that every ROM has, and that starts no escape. */
static bool is_simple(uint8_t byte)
{
    return byte >= ' ' && byte <= 'z' && byte != '\\';
}

/* Whether `byte`, just read, went through as nothing but a character, and awaits an accent. */
static bool is_waiting(const struct text_reader *reader, uint8_t byte)
{
    return reader->cluster_size == 1 && reader->cluster[0] == byte && !reader->escape_size &&
           reader->ansi.state == ANSI_TEXT && reader->decoder.encoding == ENCODING_UTF8;
}

/* Within a run of simple bytes, each but the last is a whole cell. Most of any flood is such runs.
 */
void reader_feed(struct text_reader *reader, const void *data, size_t size)
{
    const uint8_t *bytes = data;
    struct token token = {TOKEN_CELL, cell_of_code(0)};
    for (size_t i = 0; i < size; i++) {
        decoder_feed(&reader->decoder, &bytes[i], 1);
        if (!is_simple(bytes[i]) || !is_waiting(reader, bytes[i]))
            continue;
        for (; i + 1 < size && is_simple(bytes[i + 1]); i++) {
            token.cell.character = token.cell.code = bytes[i];
            reader->sink.put(reader->sink.data, &token);
        }
        reader->last = reader->cluster[0] = bytes[i];
    }
}

void reader_pause(struct text_reader *reader)
{
    decoder_pause(&reader->decoder);
    finish_cluster(reader);
}

void reader_end(struct text_reader *reader)
{
    decoder_end(&reader->decoder);
    if (reader->escape_size)
        reject_escape(reader);
    take_plain(reader, 0);
    finish_cluster(reader);
    reader->ansi = (struct ansi){0};
}
