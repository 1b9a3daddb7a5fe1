/*
 * The link to a controller with I2C of its own: an AiP31068 or an ST7032. It takes whole bytes and
 * is never read, so nothing shows that it has lost power. Every reset therefore sends the whole
 * power-up sequence. Only RESET_PATIENT also makes that sequence's longest waits.
 */
#include "bus/i2c/light_chip.h"
#include "hd44780/link.h"

/* The byte that comes before each instruction, and before each byte of data. */
enum { CONTROL_INSTRUCTION = 0x00, CONTROL_DATA = 0x40 };

/* The wait after an AiP31068's first Function Sets, as working drivers have it. */
#define AIP31068_FUNCTION_NS (5 * MS)

/* The ST7032's second instruction set, which a bit of Function Set selects. */
enum {
    ST7032_EXTENDED = 0x01,
    ST7032_OSCILLATOR = 0x14, /* 1/5 bias, and the usual frequency */
    ST7032_CONTRAST_LOW = 0x70,
    ST7032_POWER = 0x50, /* with the contrast's two high bits */
    ST7032_BOOSTER = 0x04,
    ST7032_FOLLOWER_ON = 0x6c,
};

struct i2c_link {
    struct panel panel;
    struct stream stream;
    struct i2c_master *master;
    uint64_t ready_ns;
    const struct light_chip *light_chip; /* or NULL */
    bool light_set_up;
    rgb shown; /* the colour that the light has, as far as is known */
};

static struct i2c_link *link_of(struct panel *panel)
{
    return (struct i2c_link *)panel;
}

static void wait_until(struct i2c_link *self, uint64_t until_ns)
{
    self->master->ops->idle(self->master, until_ns);
}

/* The display is addressed first. Only if it answers are the light chips' addresses tried, which on
 * a shared bus may be other chips'. */
static void find_light_chip(struct i2c_link *self)
{
    const uint8_t address = self->stream.port->address;
    self->master->ops->write(self->master, i2c_target(address, I2C_NO_REGISTER),
                             CONTROL_INSTRUCTION);
    self->master->ops->flush(self->master);
    self->light_chip = light_chip_find(self->master);
}

static bool open_link(struct panel *panel, struct port *port, enum bus_trust trust,
                      struct error *error)
{
    struct i2c_link *self = link_of(panel);
    const struct wiring *wiring = &panel->setup.wiring;
    panel->width_bit = HD_FUNCTION_8BIT;
    port->address = wiring->address;
    self->stream.port = port;
    self->master = i2c_new(&self->stream, wiring->clock_hz);
    self->light_chip = wiring->light_chip;
    if (!stream_failed(&self->stream))
        self->master->ops->begin(self->master, trust);
    /* An adapter on USB may have been plugged in, along with the display, only just now. */
    if (port->kind == PORT_FTDI && !stream_failed(&self->stream))
        wait_until(self, self->stream.now_ns + panel->setup.variant->power_up_ns);
    if (wiring->finds_light_chip && !stream_failed(&self->stream))
        find_light_chip(self);
    panel->notes.unlit = !self->light_chip;
    return stream_report(&self->stream, error);
}

static void close_link(struct panel *panel)
{
    free(link_of(panel)->master);
}

static bool attach(struct panel *panel, enum bus_trust trust, struct bus_found *found,
                   struct error *error)
{
    struct i2c_link *self = link_of(panel);
    *found = (struct bus_found){.parked = trust == BUS_TRUSTING, .blind = true};
    self->shown = colour_of_light(panel->light);
    self->stream.error.kind = ERROR_NONE;
    if (trust == BUS_FORCEFUL)
        self->master->ops->begin(self->master, trust);
    /* A run that was killed may just have turned the controller's voltage converter on, so that is
     * waited out too. */
    if (!found->parked)
        wait_until(self, self->stream.now_ns + max_u64(panel->setup.variant->power_up_ns,
                                                       panel->setup.variant->power_on_ns));
    return stream_report(&self->stream, error);
}

/* Each byte goes in a message of its own, since a stream of them would come too fast. A message may
 * start while the controller is still busy, for the time that its address and control byte take. */
static void send(struct panel *panel, unsigned controller, struct step step, uint64_t duration_ns)
{
    struct i2c_link *self = link_of(panel);
    const int control = step.is_data ? CONTROL_DATA : CONTROL_INSTRUCTION;
    (void)controller;
    wait_until(self, self->ready_ns - min_u64(self->ready_ns, 2 * self->master->byte_ns));
    self->master->ops->write(self->master, i2c_target(self->stream.port->address, control),
                             step.byte);
    self->ready_ns = self->stream.now_ns + duration_ns;
}

/* Sends one instruction of a reset. The image is not updated. */
static void instruct(struct panel *panel, unsigned instruction, uint64_t least_ns)
{
    send(panel, 0, (struct step){false, (uint8_t)instruction},
         max_u64(least_ns, panel->setup.timing.short_ns));
}

static void show_light(struct i2c_link *self, bool reset)
{
    if (!self->light_chip)
        return;
    if (!self->light_set_up)
        light_chip_set_up(self->master, self->light_chip, reset);
    self->light_set_up = true;
    self->shown = colour_of_light(self->panel.light);
    light_chip_show(self->master, self->light_chip, self->shown);
}

static void restart_light(struct panel *panel, enum reset reset)
{
    link_of(panel)->light_set_up = false;
    show_light(link_of(panel), reset == RESET_PATIENT);
}

/* A quiet reset waits only as long as an HD44780's sheet asks, to keep an ordinary run short. */
static void reset_aip31068(struct panel *panel, enum reset reset)
{
    const uint8_t function = link_function_set(panel);
    instruct(panel, function, reset == RESET_QUIET ? HD_RESET_FIRST_WAIT_NS : AIP31068_FUNCTION_NS);
    restart_light(panel, reset);
    instruct(panel, function,
             reset == RESET_QUIET ? HD_RESET_SECOND_WAIT_NS : AIP31068_FUNCTION_NS);
    instruct(panel, function, 0);
    link_note_reset(panel, 0);
}

static void reset_st7032(struct panel *panel, enum reset reset)
{
    const uint8_t function = link_function_set(panel);
    const struct contrast *contrast = &panel->setup.contrast;
    instruct(panel, function, 0);
    instruct(panel, function | ST7032_EXTENDED, 0);
    instruct(panel, ST7032_OSCILLATOR, 0);
    instruct(panel, ST7032_CONTRAST_LOW | (contrast->level & 0x0fu), 0);
    instruct(panel, ST7032_POWER | (contrast->boosted ? ST7032_BOOSTER : 0) | contrast->level >> 4u,
             0);
    instruct(panel, ST7032_FOLLOWER_ON,
             reset == RESET_PATIENT ? panel->setup.variant->power_on_ns : 0);
    /* Back to the usual instruction set. In the second one, a shift or a CGRAM address would set
     * the oscillator or the contrast. */
    instruct(panel, function, 0);
    restart_light(panel, reset);
    link_note_reset(panel, 0);
}

static void pause_link(struct panel *panel, uint64_t duration_ns)
{
    wait_until(link_of(panel), link_of(panel)->stream.now_ns + duration_ns);
}

static void update_light(struct panel *panel)
{
    if (link_of(panel)->shown != colour_of_light(panel->light))
        show_light(link_of(panel), false);
}

static void park(struct panel *panel, enum bus_mark mark)
{
    (void)mark;
    wait_until(link_of(panel), link_of(panel)->ready_ns);
}

static bool finish(struct panel *panel, struct error *error)
{
    struct i2c_link *self = link_of(panel);
    self->master->ops->flush(self->master);
    return stream_report(&self->stream, error);
}

#define I2C_LINK(reset_controller)                                                                 \
    {                                                                                              \
        .size = sizeof(struct i2c_link), .open = open_link, .close = close_link, .attach = attach, \
        .reset = (reset_controller), .send = send, .pause = pause_link,                            \
        .show_light = update_light, .park = park, .finish = finish                                 \
    }

const struct link_ops i2c_link_aip31068 = I2C_LINK(reset_aip31068);
const struct link_ops i2c_link_st7032 = I2C_LINK(reset_st7032);
