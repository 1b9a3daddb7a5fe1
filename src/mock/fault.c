/* Everything that can be done to the board between runs. */
#include "base/parse.h"
#include "mock/model.h"

const struct faults fault_none = {
    .slowness = 1, .set_bits_ns = 50, .i2c_khz = 100, .i2c_message = 8192};

struct injection {
    struct mock *mock;
    const char *const *words;
    size_t count;
    struct error *error;
};

static const char *const line_names[MOCK_LINES] = {"db0", "db1", "db2",   "db3", "db4", "db5",
                                                   "db6", "db7", "rs",    "rw",  "e",   "e2",
                                                   "bl",  "red", "green", "blue"};

/* The first word as a number, or `fallback` if it was left out. */
static bool take_number(const struct injection *job, unsigned fallback, unsigned most,
                        unsigned *value)
{
    *value = fallback;
    return !job->count || parse_range("the number", job->words[0], 1, most, value, job->error);
}

static bool take_lines(const struct injection *job, size_t count, uint16_t *lines)
{
    *lines = 0;
    for (size_t i = 0; i < count; i++) {
        const int line = names_choose("line", job->words[i], NAMES(line_names), job->error);
        if (line < 0)
            return false;
        if (job->mock->shape.pin[line] == MOCK_UNWIRED)
            return fail(job->error, ERROR_USAGE, "%s is not wired", line_names[line]);
        *lines |= (uint16_t)LINE_BIT(line);
    }
    return true;
}

static bool replug(const struct injection *job)
{
    job->mock->faults.presence = PRESENT;
    board_replug(job->mock);
    return true;
}

static bool power_loss(const struct injection *job)
{
    if (!job->count)
        board_cut_power(job->mock);
    return take_number(job, 0, 1000000, &job->mock->faults.cut_transfer);
}

static bool stray_strobe(const struct injection *job)
{
    board_glitch(job->mock);
    job->mock->now_ns += 20 * MS;
    return true;
}

static bool lost_strobe(const struct injection *job)
{
    job->mock->faults.excused |= 1u << VIOLATION_BUSY;
    return take_number(job, 20, 1000000, &job->mock->faults.lose_strobe);
}

static bool spike(const struct injection *job)
{
    job->mock->faults.excused |= 1u << VIOLATION_BUSY;
    return take_number(job, 21, 1000000, &job->mock->faults.double_strobe);
}

static bool kill_at(const struct injection *job)
{
    return take_number(job, 2, 1000000, &job->mock->faults.kill_packet);
}

static bool unplug_at(const struct injection *job)
{
    return take_number(job, 7, 1000000, &job->mock->faults.unplug_transfer);
}

static bool half_command(const struct injection *job)
{
    unsigned opcode;
    if (!take_number(job, 0x80, 0xff, &opcode))
        return false;
    if (job->mock->ftdi.mode != MOCK_MPSSE)
        ftdi_set_mode(job->mock, MOCK_MPSSE, 0);
    job->mock->ftdi.command_size = 0;
    job->mock->ftdi.payload_left = 0;
    mpsse_take(job->mock, (uint8_t)opcode);
    job->mock->faults.excused = EVERY_VIOLATION;
    return true;
}

static bool other_mode(const struct injection *job)
{
    static const struct {
        const char *name;
        enum mock_mode mode;
    } modes[] = {{"uart", MOCK_UART},
                 {"bitbang", MOCK_ASYNC_BITBANG},
                 {"syncbb", MOCK_SYNC_BITBANG},
                 {"mpsse", MOCK_MPSSE}};
    const int index = names_choose("mode", job->words[0], NAMES(modes), job->error);
    if (index < 0)
        return false;
    ftdi_set_mode(job->mock, MOCK_UART, 0);
    job->mock->now_ns += MS;
    job->mock->ftdi.bitbang_latch = 0;
    ftdi_set_mode(job->mock, modes[index].mode, 0xff);
    job->mock->now_ns += 20 * MS;
    /* Both I2C lines were left low, and no change of mode can release one before the other. So that
     * violation is excused. */
    job->mock->faults.excused |= 1u << VIOLATION_SDA_SETUP;
    /* Bitbang mode cannot hold an ACBUS pin while it releases the others, so such a wiring's
     * violations are excused too. */
    for (size_t line = MOCK_RS; line <= MOCK_E2; line++)
        if (job->mock->shape.pin[line] != MOCK_UNWIRED && job->mock->shape.pin[line] >= 8)
            job->mock->faults.excused |=
                1u << VIOLATION_ADDRESS_SETUP | 1u << VIOLATION_ADDRESS_HOLD;
    return true;
}

static bool slow(const struct injection *job)
{
    unsigned factor;
    if (!take_number(job, 3, 100, &factor))
        return false;
    job->mock->faults.slowness = (uint8_t)factor;
    return true;
}

static bool open_line(const struct injection *job)
{
    return take_lines(job, 1, &job->mock->faults.open);
}

static bool dead_line(const struct injection *job)
{
    return take_lines(job, 1, &job->mock->faults.dead);
}

static bool stuck_line(const struct injection *job)
{
    static const char *const levels[] = {"low", "high"};
    struct faults *faults = &job->mock->faults;
    const int high = names_choose("level", job->words[1], NAMES(levels), job->error);
    return high >= 0 && take_lines(job, 1, high ? &faults->stuck_high : &faults->stuck_low);
}

static bool short_lines(const struct injection *job)
{
    return take_lines(job, 2, &job->mock->faults.shorted);
}

static bool bridge_lines(const struct injection *job)
{
    return take_lines(job, 2, &job->mock->faults.bridged);
}

static bool swap_lines(const struct injection *job)
{
    return take_lines(job, 2, &job->mock->faults.swapped);
}

static bool ground_rw(const struct injection *job)
{
    job->mock->faults.dead |= LINE_BIT(MOCK_RW);
    return true;
}

static bool no_lcd(const struct injection *job)
{
    job->mock->faults.no_lcd = true;
    return true;
}

static bool bad_ram(const struct injection *job)
{
    job->mock->faults.bad_ram = true;
    return true;
}

static bool take_address(const struct injection *job, uint8_t *address)
{
    unsigned number;
    if (!take_number(job, 0, 0x7f, &number))
        return false;
    *address = (uint8_t)number;
    return true;
}

static bool move_backpack(const struct injection *job)
{
    return take_address(job, &job->mock->backpack.address);
}

static bool add_neighbour(const struct injection *job)
{
    uint8_t *neighbours = job->mock->faults.neighbours;
    memmove(neighbours + 1, neighbours, sizeof job->mock->faults.neighbours - 1);
    return take_address(job, neighbours);
}

static bool add_driver(const struct injection *job)
{
    return take_address(job, &job->mock->faults.kernel_held);
}

static bool other_expander(const struct injection *job)
{
    static const char *const kinds[] = {"pcf8574", "mcp23008", "mcp23017"};
    const int index = names_choose("expander", job->words[0], NAMES(kinds), job->error);
    if (index < 0)
        return false;
    if (!job->mock->shape.backpack)
        return fail(job->error, ERROR_USAGE, "there is no backpack; add --wiring i2c");
    job->mock->backpack.kind = (enum mock_backpack)(MOCK_PCF8574 + index);
    return replug(job);
}

static bool take_word(const struct injection *job, uint16_t most, uint16_t *value)
{
    unsigned number;
    const bool good = take_number(job, 0, most, &number);
    *value = (uint16_t)number;
    return good;
}

static bool i2c_clock(const struct injection *job)
{
    return take_word(job, 1000, &job->mock->faults.i2c_khz);
}

static bool i2c_message(const struct injection *job)
{
    return take_word(job, fault_none.i2c_message, &job->mock->faults.i2c_message);
}

static bool i2c_nack(const struct injection *job)
{
    const int index = names_choose("error", job->words[0], i2c_dev_nacks, job->error);
    job->mock->faults.nack = (uint8_t)index;
    return index >= 0;
}

static bool deny(const struct injection *job)
{
    static const char *const reasons[] = {"absent", "denied", "held"};
    const int index = names_choose("reason", job->words[0], NAMES(reasons), job->error);
    job->mock->faults.presence = (enum presence)(ABSENT + index);
    return index >= 0;
}

static bool pull_down(const struct injection *job)
{
    job->mock->faults.pull_down = true;
    return replug(job);
}

static bool forgetful(const struct injection *job)
{
    job->mock->faults.forgetful = true;
    return true;
}

static bool set_bits(const struct injection *job)
{
    uint64_t duration_ns;
    if (!parse_duration(job->words[0], 0, &duration_ns) || duration_ns < 50 ||
        duration_ns > 50 * US)
        return fail(job->error, ERROR_USAGE, "set-bits takes a time from 50ns to 50us");
    job->mock->faults.set_bits_ns = (uint32_t)duration_ns;
    return true;
}

static bool other_chip(const struct injection *job)
{
    static const char *const chips[] = {[MOCK_FT232H] = "ft232h",
                                        [MOCK_FT2232H] = "ft2232h",
                                        [MOCK_FT232R] = "ft232r",
                                        [MOCK_I2C_DEV] = "i2c-dev"};
    const int index = names_choose("chip", job->words[0], NAMES(chips), job->error);
    if (index < 0)
        return false;
    if (job->mock->shape.gpio)
        return fail(job->error, ERROR_USAGE, "this wiring is for GPIO pins, and no other adapter");
    if (index == MOCK_I2C_DEV && !job->mock->shape.backpack)
        return fail(job->error, ERROR_USAGE, "an I2C bus needs a backpack; add --wiring i2c");
    job->mock->ftdi.chip = (enum mock_chip)index;
    return replug(job);
}

static bool other_gpio(const struct injection *job)
{
    static const char *const kinds[] = {[GPIO_RELEASES] = "releases",
                                        [GPIO_KEEPS] = "keeps",
                                        [GPIO_NO_PULLS] = "no-pulls",
                                        [GPIO_V1] = "v1",
                                        [GPIO_BUNCHES] = "bunches"};
    const int index = names_choose("kind", job->words[0], NAMES(kinds), job->error);
    if (index < 0)
        return false;
    if (!job->mock->shape.gpio)
        return fail(job->error, ERROR_USAGE, "there is no GPIO chip; add --wiring pi-spy");
    job->mock->faults.gpio = (enum gpio_kind)index;
    return replug(job);
}

static bool add_quirk(const struct injection *job)
{
    const char *quirks[QUIRKS + 1] = {[QUIRKS] = "none"};
    memcpy(quirks, mock_effect_names + EFFECT_BIT6_SET, QUIRKS * sizeof *quirks);
    uint16_t *present = &job->mock->faults.quirks;
    const int quirk = names_choose("quirk", job->words[0], NAMES(quirks), job->error);
    if (quirk >= 0)
        *present = quirk == QUIRKS ? 0 : (uint16_t)(*present | 1u << quirk);
    return quirk >= 0;
}

static bool other_light(const struct injection *job)
{
    const int index = names_choose("light", job->words[0], light_driver_addresses, job->error);
    if (index < 0)
        return false;
    if (job->mock->shape.backpack != MOCK_OWN_I2C)
        return fail(job->error, ERROR_USAGE, "there is no light chip; add --wiring i2c-grove");
    job->mock->light.address = (uint8_t)strtoul(job->words[0], NULL, 16);
    return replug(job);
}

static bool press_key(const struct injection *job)
{
    return keys_press(job->mock, job->words[0], job->error);
}

static bool repair(const struct injection *job)
{
    struct mock *mock = job->mock;
    mock->faults = (struct faults){.slowness = 1,
                                   .quirks = mock->faults.quirks,
                                   .pull_down = mock->faults.pull_down,
                                   .set_bits_ns = mock->faults.set_bits_ns,
                                   .nack = mock->faults.nack,
                                   .gpio = mock->faults.gpio,
                                   .i2c_khz = mock->faults.i2c_khz,
                                   .i2c_message = mock->faults.i2c_message};
    mock->backpack.address = mock->shape.address;
    return true;
}

static const struct fault {
    struct mock_fault_help help;
    /* NULL for `state`, which the command itself applies. */
    bool (*apply)(const struct injection *job);
} faults[] = {
    {{"state", "missing|stale|truncated|corrupt", "damage the remembered state"}, NULL},
    {{"replug", "", "adapter and LCD lose power and come back"}, replug},
    {{"power-loss", "[N]",
      "the LCD alone loses power and comes back; now, or at transfer N of the next run"},
     power_loss},
    {{"stray-strobe", "", "a spike on E, now"}, stray_strobe},
    {{"press", "KEY", "a key is pressed, and bounces, over the next nine looks"}, press_key},
    {{"lost-strobe", "[N]", "the LCD misses strobe N of the next run"}, lost_strobe},
    {{"spike", "[N]", "E bounces, so strobe N of the next run counts twice"}, spike},
    {{"kill", "[N]", "the next run is killed after USB packet or system call N"}, kill_at},
    {{"unplug", "[N]", "the adapter vanishes at transfer N of the next run"}, unplug_at},
    {{"half-command", "[OPCODE]", "an MPSSE command awaits its operands"}, half_command},
    {{"mode", "uart|bitbang|syncbb|mpsse", "another program left this mode"}, other_mode},
    {{"slow", "[FACTOR]", "a clone that is slower than its module's times"}, slow},
    {{"rw-grounded", "", "the LCD's R/W pin is tied to ground"}, ground_rw},
    {{"open", "LINE", "a wire is off"}, open_line},
    {{"stuck", "LINE low|high", "a wire touches a supply rail"}, stuck_line},
    {{"dead", "LINE", "a line is low inside the LCD only"}, dead_line},
    {{"short", "LINE LINE", "two wires touch"}, short_lines},
    {{"bridge", "LINE LINE", "two lines are joined inside the LCD only"}, bridge_lines},
    {{"swap", "LINE LINE", "two wires are crossed"}, swap_lines},
    {{"no-lcd", "", "nothing is at the far end of the wires"}, no_lcd},
    {{"bad-ram", "", "one bit of each RAM stays 0"}, bad_ram},
    {{"address", "ADDRESS", "the backpack answers at this address"}, move_backpack},
    {{"neighbour", "ADDRESS", "another chip, of up to four, which must be left alone"},
     add_neighbour},
    {{"driver", "ADDRESS|LINE", "a kernel driver holds this address, or this GPIO line"},
     add_driver},
    {{"adapter", "absent|denied|held", "the adapter cannot be opened"}, deny},
    {{"forgetful", "", "entering MPSSE always resets the pins"}, forgetful},
    {{"clear", "", "repair all of the above"}, repair},
    {{"pull-down", "", "fit the pull-down on E, and replug"}, pull_down},
    {{"set-bits", "TIME", "how long a set-bits command or a GPIO line takes (50ns)"}, set_bits},
    {{"chip", "ft232h|ft2232h|ft232r|i2c-dev", "plug in this adapter instead"}, other_chip},
    {{"expander", "pcf8574|mcp23008|mcp23017",
      "the backpack has this chip, whatever the wiring says"},
     other_expander},
    {{"light", "none|0x62|0x60|0x30|0x6b|0x2d", "a Grove display has this light chip (0x62)"},
     other_light},
    {{"gpio", "releases|keeps|no-pulls|v1|bunches",
      "after a run the kernel makes inputs of the lines, or keeps them driven; the chip has no "
      "pulls; the kernel is too old; or writes reach the pins in pairs, as on a Pi 5"},
     other_gpio},
    {{"i2c-clock", "KHZ", "of i2c-dev (100)"}, i2c_clock},
    {{"i2c-message", "BYTES", "the longest message that i2c-dev takes (8192)"}, i2c_message},
    {{"i2c-nack", "eremoteio|enxio|eio|etimedout|ecomm", "how i2c-dev reports a missing ACK"},
     i2c_nack},
    {{"quirk", "NAME|none",
      "the controller differs in this way too: bit6-set, bit6-kept, function-bits, slow-status, "
      "never-busy or last-answer; or the FTDI chip does: pins-dropped, pins-refused, pins-high, "
      "reset-needed, levels-dropped or latency-dropped"},
     add_quirk},
};

const struct names mock_fault_names = NAMES_OF(faults);

const struct mock_fault_help *mock_fault_at(size_t index)
{
    return &faults[index].help;
}

bool mock_inject(struct mock *mock, const char *const *words, size_t count, struct error *error)
{
    const int index = names_choose("fault", words[0], NAMES(faults), error);
    if (index < 0)
        return false;
    const struct fault *fault = &faults[index];
    const struct injection job = {mock, words + 1, count - 1, error};
    const struct arity arity = parse_usage(fault->help.arguments);
    if (job.count < arity.least || job.count > arity.most)
        return fail(error, ERROR_USAGE, "usage: mock fault %s %s", fault->help.name,
                    fault->help.arguments);
    const struct faults before = mock->faults;
    const uint64_t board_before = effect_hash_board(mock);
    if (fault->apply && !fault->apply(&job)) {
        mock->faults = before;
        return false;
    }
    board_settle(mock);
    /* These faults act at once, so they are counted here. The others are counted where they act. */
    static const enum mock_effect instant[] = {
        EFFECT_REPLUG, EFFECT_POWER_LOSS, EFFECT_STRAY_STROBE, EFFECT_HALF_COMMAND, EFFECT_MODE};
    for (size_t i = 0; i < COUNT(instant); i++)
        mock_count_effect(mock, instant[i],
                          strcmp(mock_effect_names[instant[i]], fault->help.name) == 0 &&
                              effect_hash_board(mock) != board_before);
    return true;
}
