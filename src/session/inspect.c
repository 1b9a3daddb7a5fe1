#include "session/inspect.h"

static struct status explain(const struct geometry *geometry, unsigned controller, bool in_ddram,
                             unsigned shift, uint8_t byte)
{
    struct status status = {.busy = byte & HD_BUSY, .address = byte % HD_BUSY};
    const struct location location = {(uint8_t)controller, status.address};
    status.on_glass = in_ddram && geometry_find(geometry, location, shift, &status.position);
    return status;
}

static bool points_at_ddram(const struct image *image)
{
    return !image->address || address_is_ddram(image->address);
}

static bool read_status(struct panel *panel, struct screen *screen, const struct evidence *found,
                        void *data, struct error *error)
{
    struct status_query *query = data;
    const unsigned controller = screen_locate(screen, screen_cursor_position(screen)).controller;
    const struct image *image = &screen->images[controller];
    uint8_t byte;
    panel_status(panel, controller, query->wait, &byte);
    panel_check_address(panel, controller);
    if (!panel_finish(panel, error))
        return false;
    /* Reports where the counter was before the probe moved it. */
    if (found->health == HEALTH_MOVED)
        byte = found->counters[controller];
    query->status = explain(&panel_setup(panel)->geometry, controller, points_at_ddram(image),
                            image_shift(image), byte);
    return true;
}

struct update inspect_status(struct status_query *query)
{
    return (struct update){.inspect = read_status, .data = query, .scope = SCOPE_NONE};
}

static bool read_ram(struct panel *panel, struct screen *screen, const struct evidence *found,
                     void *data, struct error *error)
{
    struct read_query *query = data;
    (void)found;
    struct address_set text[MAX_CONTROLLERS] = {0};
    struct address_set slots[MAX_CONTROLLERS] = {0};
    struct image images[MAX_CONTROLLERS];
    for (unsigned i = 0; i < MAX_CONTROLLERS; i++)
        image_init(&images[i], &screen->geometry);
    if (!query->slots)
        screen_select_glass(screen, text);
    if (!panel_fetch(panel, text, images, error))
        return false;
    for (unsigned i = 0; i < panel_setup(panel)->geometry.controllers; i++)
        image_select_slots(&slots[i], query->slots | image_shown_slots(&images[i]));
    if (!panel_fetch(panel, slots, images, error))
        return false;
    query->screen = *screen;
    screen_absorb_ram(&query->screen, images, RAM_FOUND);
    if (!query->slots) {
        *screen = query->screen;
        panel_assume_ram(panel, screen->images);
    }
    return true;
}

struct update inspect_ram(struct read_query *query)
{
    return (struct update){.inspect = read_ram, .data = query, .scope = SCOPE_NONE};
}

static void follow(struct screen *screen, const struct panel *panel, unsigned last_controller)
{
    struct image images[MAX_CONTROLLERS];
    for (unsigned i = 0; i < screen->geometry.controllers; i++)
        images[i] = *panel_image(panel, i);
    screen_absorb_ram(screen, images, RAM_WRITTEN);
    for (unsigned i = 0; i < screen->geometry.controllers; i++) {
        screen->images[i] = images[i];
        image_set_shift(&screen->images[i], image_shift(&images[i]));
    }
    const struct image *image = &images[last_controller];
    screen->display = image->control & HD_CONTROL_DISPLAY;
    screen->style = (enum cursor_style)(image->control & CURSOR_BOTH);
    screen_follow_address(screen, last_controller, image->address);
}

static void take_step(struct panel *panel, struct screen *screen, struct raw_step *step)
{
    const struct image *image = panel_image(panel, step->controller);
    if (step->kind == RAW_DATA && !points_at_ddram(image))
        screen->user_slots |= (uint8_t)(1u << image_status(image) / HD_GLYPH_ROWS);
    if (step->kind == RAW_COMMAND)
        panel_instruct(panel, step->controller, step->value);
    else if (step->kind == RAW_DATA)
        panel_write(panel, step->controller, step->value);
    else if (step->kind == RAW_READ)
        panel_read(panel, step->controller, &step->value);
    else
        panel_sample_status(panel, step->controller, 0, &step->value);
    step->in_ddram = points_at_ddram(image);
    step->shift = image_shift(image);
}

static bool run_raw(struct panel *panel, struct screen *screen, const struct evidence *found,
                    void *data, struct error *error)
{
    const struct raw_script *script = data;
    (void)found;
    bool after_function_set[MAX_CONTROLLERS] = {0};
    for (struct raw_step *step = script->steps; step < script->steps + script->count; step++) {
        if (step->kind != RAW_STATUS)
            after_function_set[step->controller] =
                step->kind == RAW_COMMAND && hd_is_function_set(step->value);
        take_step(panel, screen, step);
    }
    /* A vacuum fluorescent display takes a byte of data straight after Function Set for its
     * brightness. So a harmless instruction follows, or the next run's first character would be
     * lost. */
    for (unsigned i = 0; i < screen->geometry.controllers; i++)
        if (after_function_set[i] && !panel_notes(panel).wrong_width)
            panel_instruct(panel, i, panel_image(panel, i)->entry);
    if (!panel_finish(panel, error))
        return false;
    for (size_t i = 0; i < script->count; i++) {
        struct raw_step *step = &script->steps[i];
        if (step->kind == RAW_STATUS)
            step->status = explain(&panel_setup(panel)->geometry, step->controller, step->in_ddram,
                                   step->shift, step->value);
    }
    follow(screen, panel, script->steps[script->count - 1].controller);
    return true;
}

struct update inspect_raw(struct raw_script *script)
{
    return (struct update){.inspect = run_raw, .data = script};
}
