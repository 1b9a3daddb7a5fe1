#include "number/picker.h"

/* Holds the start of the line, without the padding of its columns, and ends at a whole character.
 */
static void hold_excerpt(struct picker *picker, const char *line)
{
    char excerpt[PICKER_EXCERPT_SIZE];
    size_t length = 0;
    for (line = str_skip_space(line); *line; line++) {
        if (length + 1 == sizeof excerpt || (length + 5 > sizeof excerpt && (*line & 0xc0) != 0x80))
            break;
        if (*line != ' ' || (line[1] && line[1] != ' '))
            excerpt[length++] = *line;
    }
    excerpt[length] = '\0';
    buffer_add(&picker->held, excerpt, length + 1);
}

/* Whether the line is a comment, and is being searched for a text that does not ask for one. */
static bool is_comment(const struct number_pick *pick, const char *line)
{
    const char *sought = pick->match ? pick->match : pick->kind == PICK_AFTER ? pick->text : NULL;
    return sought && *sought != '#' && *str_skip_space(line) == '#';
}

void picker_add(struct picker *picker, const char *line)
{
    const struct number_pick *pick = picker->pick;
    struct extraction found = {.fit = KEY_WHOLE};
    if (pick->match && !strstr(line, pick->match))
        return;
    if (pick->kind != PICK_NONE)
        extract_number(pick, line, &found);
    if (found.fit != KEY_NONE && is_comment(pick, line))
        found.fit = KEY_IN_COMMENT;
    if (found.fit > picker->fit) {
        picker->fit = found.fit;
        picker->count = picker->held.size = picker->given = 0;
    }
    if (found.fit < picker->fit || (pick->kind != PICK_NONE && !*found.number) ||
        (picker->count++ && picker->keeps_first))
        return;
    if (pick->kind == PICK_NONE && pick->words != WORDS_UNREAD)
        extract_respell(pick, line, &picker->held);
    else
        buffer_add_text(&picker->held, pick->kind == PICK_NONE ? line : found.number);
    buffer_fill(&picker->held, 0, 1);
    buffer_add(&picker->held, found.word, strlen(found.word) + 1);
    hold_excerpt(picker, extract_is_choosy(pick) ? line : "");
}

static const char *next_text(struct picker *picker)
{
    const char *text = buffer_text(&picker->held) + picker->given;
    picker->given += strlen(text) + 1;
    return text;
}

bool picker_next(struct picker *picker, struct picked *picked)
{
    if (picker->given == picker->held.size) {
        picker->given = picker->held.size = 0;
        return false;
    }
    picked->value = next_text(picker);
    picked->word = next_text(picker);
    picked->excerpt = next_text(picker);
    return true;
}

void picker_free(struct picker *picker)
{
    buffer_free(&picker->held);
}
