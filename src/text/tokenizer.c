#include "text/tokenizer.h"

#include <stdio.h>
#include <utf8proc.h>

static void emit(const struct tokenizer *tokenizer, enum token_kind kind, struct cell cell)
{
    const struct token token = {kind, cell};
    tokenizer->sink.put(tokenizer->sink.data, &token);
}

static void count_substitution(struct tokenizer *tokenizer, uint32_t character)
{
    if (!tokenizer->substituted++)
        tokenizer->first_substituted = character;
}

/* Returns whether the character had to be substituted. */
static bool emit_character(struct tokenizer *tokenizer, uint32_t character)
{
    const size_t index = character % COUNT(tokenizer->cache);
    if (tokenizer->cache[index].character != character) {
        tokenizer->cache[index].character = character;
        tokenizer->cache[index].mapping = map_character(tokenizer->charset, character);
    }
    const struct mapping *mapping = &tokenizer->cache[index].mapping;
    for (unsigned i = 0; i < mapping->count; i++)
        emit(tokenizer, TOKEN_CELL, mapping->cells[i]);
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

static void finish_cluster(struct tokenizer *tokenizer)
{
    uint32_t *cluster = tokenizer->cluster;
    size_t size = tokenizer->cluster_size;
    tokenizer->cluster_size = 0;
    if (size > 1)
        size = compose(cluster, size);
    if (!size)
        return;
    bool substituted = emit_character(tokenizer, cluster[0]);
    for (size_t i = 1; i < size; i++) {
        /* The half-width voicing marks are letters of the ROM. Any other mark is lost. */
        if (cluster[i] == 0xff9e || cluster[i] == 0xff9f)
            emit_character(tokenizer, cluster[i]);
        else
            substituted = true;
    }
    if (substituted)
        count_substitution(tokenizer, cluster[0]);
}

static void take_printing(struct tokenizer *tokenizer, uint32_t character)
{
    /* Two characters that both come before the combining marks are never one grapheme, which saves
     * asking utf8proc. */
    const bool plain = character < 0x300 && tokenizer->last < 0x300;
    if (plain || !tokenizer->cluster_size)
        tokenizer->break_state = 0;
    if (plain ||
        utf8proc_grapheme_break_stateful((utf8proc_int32_t)tokenizer->last,
                                         (utf8proc_int32_t)character, &tokenizer->break_state))
        finish_cluster(tokenizer);
    if (tokenizer->cluster_size < CLUSTER_LIMIT)
        tokenizer->cluster[tokenizer->cluster_size++] = character;
    tokenizer->last = character;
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

/* Looks for escapes that were meant and not understood: \n without -e, and C's \337. */
static void watch_for_slips(struct tokenizer *tokenizer, uint32_t character)
{
    const bool goes_on = tokenizer->octal && character >= '0' && character <= '7';
    tokenizer->kept_newline |= !tokenizer->escapes && tokenizer->last == '\\' && character == 'n';
    tokenizer->octal = goes_on ? 8 * tokenizer->octal + character - '0' : 0;
    if (tokenizer->octal >= 0100) {
        if (tokenizer->octal <= UINT8_MAX)
            tokenizer->octal_code = (uint8_t)tokenizer->octal;
        tokenizer->octal = 0;
    }
}

static void take_plain(struct tokenizer *tokenizer, uint32_t character)
{
    const enum token_kind kind = control_of(character);
    watch_for_slips(tokenizer, character);
    /* A CR waits for the next character, so that CRLF is exactly a newline. */
    if (tokenizer->after_return && kind != TOKEN_NEWLINE)
        emit(tokenizer, TOKEN_RETURN, (struct cell){0});
    tokenizer->after_return = kind == TOKEN_RETURN;
    if (kind == TOKEN_CELL) {
        take_printing(tokenizer, character);
        return;
    }
    finish_cluster(tokenizer);
    tokenizer->last = character;
    if (kind != TOKEN_RETURN)
        emit(tokenizer, kind, (struct cell){0});
}

static void take_token(struct tokenizer *tokenizer, enum token_kind kind, struct cell cell)
{
    take_plain(tokenizer, 0);
    finish_cluster(tokenizer);
    emit(tokenizer, kind, cell);
}

/* A bad escape stays in the text as it was typed, for live commands, which report it and carry
 * on. */
static void keep_escape(struct tokenizer *tokenizer)
{
    tokenizer->escape_size = 0;
    for (const char *at = tokenizer->escape; *at; at++)
        take_plain(tokenizer, (uint32_t)*at);
}

static void take_icon(struct tokenizer *tokenizer)
{
    char name[sizeof tokenizer->escape];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(tokenizer->escape + 3, "}"),
             tokenizer->escape + 3);
    const size_t at = hash_bytes(name, strlen(name)) % COUNT(tokenizer->icons);
    struct icon icon;
    struct error error;
    if (!*name || strcmp(tokenizer->icons[at].name, name) != 0) {
        if (!font_find_icon(tokenizer->charset->font, name, &icon, &error)) {
            if (tokenizer->error.kind == ERROR_NONE)
                error_set(&tokenizer->error, ERROR_DATA, "%s", error.message);
            keep_escape(tokenizer);
            return;
        }
        memcpy(tokenizer->icons[at].name, name, sizeof name);
        tokenizer->icons[at].cell = map_icon(tokenizer->charset, &icon);
    }
    take_token(tokenizer, TOKEN_CELL, tokenizer->icons[at].cell);
}

static void take_code(struct tokenizer *tokenizer, int code)
{
    take_token(tokenizer, TOKEN_CELL, cell_of_code((uint8_t)code));
    if (hd_code_is_slot((uint8_t)code))
        tokenizer->named_slots |= (uint8_t)(1u << code % HD_SLOTS);
    tokenizer->octal = tokenizer->escape[1] == 'x' ? 0 : (unsigned)code;
}

static void reject_escape(struct tokenizer *tokenizer)
{
    if (tokenizer->error.kind == ERROR_NONE)
        error_set(
            &tokenizer->error, ERROR_DATA,
            "bad escape '%s'; -e knows \\n, \\t, \\r, \\b, \\f, \\\\, \\0-\\7, \\xHH and \\g{NAME}",
            tokenizer->escape);
    keep_escape(tokenizer);
}

static void take_escape(struct tokenizer *tokenizer, uint32_t character)
{
    static const char letters[] = "ntrbf\\";
    static const char meanings[] = "\n\t\r\b\f\\";
    char *escape = tokenizer->escape;
    escape[tokenizer->escape_size++] = (char)character;
    escape[tokenizer->escape_size] = '\0';
    const size_t size = tokenizer->escape_size;
    const bool hex = escape[1] == 'x' && (size == 2 || str_hex_digit(escape[size - 1]) >= 0);
    const bool named =
        escape[1] == 'g' && (size == 2 || escape[2] == '{') && size + 1 < sizeof tokenizer->escape;
    if (size == 1 || (hex && size < 4) || (named && character != '}'))
        return;

    tokenizer->escape_size = 0;
    const char *letter = strchr(letters, escape[1]);
    if (letter)
        take_plain(tokenizer, (uint32_t)meanings[letter - letters]);
    else if (escape[1] >= '0' && escape[1] <= '7')
        take_code(tokenizer, escape[1] - '0');
    else if (hex)
        take_code(tokenizer, str_hex_digit(escape[2]) * 16 + str_hex_digit(escape[3]));
    else if (named)
        take_icon(tokenizer);
    else
        reject_escape(tokenizer);
}

static void take(void *data, uint32_t character)
{
    struct tokenizer *tokenizer = data;
    enum token_kind action;
    if (ansi_swallows(&tokenizer->ansi, character, &action)) {
        if (action != TOKEN_CELL)
            take_token(tokenizer, action, (struct cell){0});
        return;
    }
    if (tokenizer->escape_size && (character < ' ' || character > '~'))
        reject_escape(tokenizer);
    if (tokenizer->escape_size || (tokenizer->escapes && character == '\\'))
        take_escape(tokenizer, character);
    else
        take_plain(tokenizer, character);
}

void tokenizer_init(struct tokenizer *tokenizer, const struct charset *charset, bool escapes,
                    struct token_sink sink)
{
    *tokenizer = (struct tokenizer){.charset = charset,
                                    .escapes = escapes,
                                    .sink = sink,
                                    .decoder = {.emit = take, .data = tokenizer}};
}

/* ASCII that every ROM has, and that starts no escape. */
static bool is_simple(uint8_t byte)
{
    return byte >= ' ' && byte <= 'z' && byte != '\\';
}

/* Whether `byte`, which has just been fed, was taken as a plain character and is now waiting for a
 * possible accent. */
static bool is_waiting(const struct tokenizer *tokenizer, uint8_t byte)
{
    return tokenizer->cluster_size == 1 && tokenizer->cluster[0] == byte &&
           !tokenizer->escape_size && !tokenizer->octal && tokenizer->ansi.state == ANSI_TEXT &&
           tokenizer->decoder.encoding == ENCODING_UTF8;
}

/* The inner loop is a short cut, since most of any flood is plain ASCII. Within a run of simple
 * bytes, each but the last is a whole cell. */
void tokenizer_feed(struct tokenizer *tokenizer, const void *data, size_t size)
{
    const uint8_t *bytes = data;
    struct token token = {TOKEN_CELL, cell_of_code(0)};
    for (size_t i = 0; i < size; i++) {
        decoder_feed(&tokenizer->decoder, &bytes[i], 1);
        if (!is_simple(bytes[i]) || !is_waiting(tokenizer, bytes[i]))
            continue;
        for (; i + 1 < size && is_simple(bytes[i + 1]); i++) {
            token.cell.character = token.cell.code = bytes[i];
            tokenizer->sink.put(tokenizer->sink.data, &token);
        }
        tokenizer->last = tokenizer->cluster[0] = bytes[i];
    }
}

void tokenizer_pause(struct tokenizer *tokenizer)
{
    decoder_pause(&tokenizer->decoder);
    finish_cluster(tokenizer);
}

void tokenizer_end(struct tokenizer *tokenizer)
{
    decoder_end(&tokenizer->decoder);
    if (tokenizer->escape_size)
        reject_escape(tokenizer);
    take_plain(tokenizer, 0);
    finish_cluster(tokenizer);
    tokenizer->ansi = (struct ansi){0};
}
