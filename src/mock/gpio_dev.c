/*
 * A Raspberry Pi's GPIO chip behind the kernel's character device. The lines of a call change one
 * at a time, and a call takes next to no time, so only the clock can make a wait.
 */
#include <errno.h>
#include <linux/gpio.h>

#include "mock/model.h"

#define PULLED_UP_AT_RESET UINT64_C(0x1ff)
/* Four time constants of 50 kOhm and the 100 pF of a metre of wire. */
#define KEY_RISE_NS (20 * US)
#define DIRECTIONS (GPIO_V2_LINE_FLAG_INPUT | GPIO_V2_LINE_FLAG_OUTPUT)
#define PULLS (GPIO_V2_LINE_FLAG_BIAS_PULL_UP | GPIO_V2_LINE_FLAG_BIAS_PULL_DOWN)

static void set_bit(uint64_t *bits, unsigned pin, bool on)
{
    *bits = (*bits & ~(UINT64_C(1) << pin)) | (uint64_t)on << pin;
}

void gpio_dev_power_on(struct mock *mock)
{
    mock->gpio = (struct gpio_chip){
        .pulled_down = mock->faults.gpio == GPIO_NO_PULLS ? 0 : ~PULLED_UP_AT_RESET};
}

unsigned gpio_dev_lines(const struct mock *mock, uint64_t pins)
{
    unsigned lines = 0;
    for (unsigned line = 0; line < MOCK_LINES; line++)
        if (mock->shape.pin[line] < GPIO_LINES)
            lines |= (unsigned)(pins >> mock->shape.pin[line] & 1) << line;
    return lines;
}

static void follow(struct mock *mock)
{
    const unsigned high = gpio_dev_lines(mock, mock->gpio.outputs & mock->gpio.values);
    mock_count_effect(mock, EFFECT_SET_BITS, mock->faults.set_bits_ns != fault_none.set_bits_ns);
    mock_sleep(mock, mock->faults.set_bits_ns);
    if (mock->shape.five_volts && (high & LINE_BIT(MOCK_RW)))
        run_violate(mock, VIOLATION_VOLTAGE, "R/W went high on a 5 V module");
    board_settle(mock);
}

/* Lets a waiting write reach the pins. They change from the last to the first, which is the hard
 * case, since the first should be E. */
static void deliver_write(struct mock *mock)
{
    for (size_t i = mock->run.claimed_count; i--;) {
        if (!(mock->run.posted_lines >> i & 1))
            continue;
        set_bit(&mock->gpio.values, mock->run.claimed[i], mock->run.posted_values >> i & 1);
        follow(mock);
    }
    mock->run.posted_lines = 0;
}

/* Ends a run's claim. Violations are excused, since no program can help what the LCD makes of lines
 * that start to float. */
void gpio_dev_release(struct mock *mock)
{
    const bool keeps = mock->faults.gpio == GPIO_KEEPS || mock->faults.gpio == GPIO_BUNCHES;
    deliver_write(mock);
    mock->faults.excused = EVERY_VIOLATION;
    for (size_t i = 0; i < mock->run.claimed_count && !keeps; i++) {
        set_bit(&mock->gpio.outputs, mock->run.claimed[i], false);
        follow(mock);
    }
    mock->run.claimed_count = 0;
}

/* The first attribute of that kind that covers the line. */
static const struct gpio_v2_line_attribute *attribute_of(const struct gpio_v2_line_config *config,
                                                         unsigned id, size_t index)
{
    for (size_t i = 0; i < config->num_attrs; i++)
        if (config->attrs[i].attr.id == id && (config->attrs[i].mask >> index & 1))
            return &config->attrs[i].attr;
    return NULL;
}

static uint64_t flags_of(const struct gpio_v2_line_config *config, size_t index)
{
    const struct gpio_v2_line_attribute *own =
        attribute_of(config, GPIO_V2_LINE_ATTR_ID_FLAGS, index);
    return own ? own->flags : config->flags;
}

static bool is_zero(const __u32 *padding, size_t count)
{
    while (count && !padding[count - 1])
        count--;
    return !count;
}

static int configure(struct mock *mock, const struct gpio_v2_line_config *config)
{
    if (config->num_attrs > GPIO_V2_LINE_NUM_ATTRS_MAX ||
        !is_zero(config->padding, COUNT(config->padding)))
        return EINVAL;
    for (size_t i = 0; i < mock->run.claimed_count; i++) {
        const uint64_t flags = flags_of(config, i);
        if ((flags & ~(uint64_t)(DIRECTIONS | PULLS)) || (flags & DIRECTIONS) == DIRECTIONS ||
            (flags & PULLS) == PULLS || (flags && !(flags & DIRECTIONS)))
            return EINVAL;
    }
    for (size_t i = 0; i < mock->run.claimed_count; i++) {
        const unsigned pin = mock->run.claimed[i];
        const uint64_t flags = flags_of(config, i);
        const struct gpio_v2_line_attribute *stated =
            attribute_of(config, GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES, i);
        if (!flags)
            continue;
        set_bit(&mock->gpio.outputs, pin, flags & GPIO_V2_LINE_FLAG_OUTPUT);
        set_bit(&mock->gpio.values, pin, stated && (stated->values >> i & 1));
        const uint64_t low_keys = keys_low_pins(mock, 0) & mock->gpio.pulled_down;
        if ((flags & GPIO_V2_LINE_FLAG_BIAS_PULL_UP) && (low_keys >> pin & 1))
            mock->run.keys_lifted_ns = mock->now_ns + KEY_RISE_NS;
        if ((flags & PULLS) && mock->faults.gpio != GPIO_NO_PULLS)
            set_bit(&mock->gpio.pulled_down, pin, flags & GPIO_V2_LINE_FLAG_BIAS_PULL_DOWN);
        follow(mock);
    }
    return 0;
}

static bool is_held(const struct mock *mock, unsigned pin)
{
    return mock->faults.kernel_held && pin == mock->faults.kernel_held;
}

static int claim(struct mock *mock, const struct gpio_v2_line_request *request)
{
    if (!request->num_lines || request->num_lines > GPIO_LINES ||
        !is_zero(request->padding, COUNT(request->padding)))
        return EINVAL;
    for (size_t i = 0; i < request->num_lines; i++) {
        if (request->offsets[i] >= GPIO_LINES)
            return EINVAL;
        if (mock_count_effect(mock, EFFECT_DRIVER, is_held(mock, request->offsets[i])))
            return EBUSY;
        mock->run.claimed[i] = (uint8_t)request->offsets[i];
    }
    mock->run.claimed_count = request->num_lines;
    return configure(mock, &request->config);
}

static int set_values(struct mock *mock, const struct gpio_v2_line_values *values)
{
    for (size_t i = 0; i < mock->run.claimed_count; i++)
        if ((values->mask >> i & 1) && !(mock->gpio.outputs >> mock->run.claimed[i] & 1))
            return EPERM;
    mock->run.posted_lines = values->mask;
    mock->run.posted_values = values->bits;
    return values->mask ? 0 : EINVAL;
}

static int get_values(struct mock *mock, struct gpio_v2_line_values *values)
{
    unsigned asked = 0;
    for (size_t i = 0; i < mock->run.claimed_count; i++)
        asked |= gpio_dev_lines(mock, (values->mask >> i & 1) << mock->run.claimed[i]);
    /* A run's first read of the lines may find the LCD in a read that nobody asked for, so it is no
     * violation. */
    const unsigned levels = board_sample_levels(mock, asked, mock->run.count[MOCK_STROBES]);
    if (mock->now_ns < mock->run.keys_lifted_ns)
        run_violate(mock, VIOLATION_READ_DELAY, "a key was read before its pull-up had lifted it");
    values->bits = 0;
    for (size_t i = 0; i < mock->run.claimed_count; i++) {
        const uint64_t pin = UINT64_C(1) << mock->run.claimed[i];
        if (!(~levels & gpio_dev_lines(mock, pin)) &&
            !(pin & keys_low_pins(mock, ~mock->gpio.pulled_down)))
            values->bits |= values->mask & UINT64_C(1) << i;
    }
    return values->mask ? 0 : EINVAL;
}

static int describe(const struct mock *mock, struct gpio_v2_line_info *line)
{
    if (is_held(mock, line->offset)) {
        line->flags = GPIO_V2_LINE_FLAG_USED;
        snprintf(line->consumer, sizeof line->consumer, "%s",
                 line->offset == 7   ? "spi0 CS1"
                 : line->offset == 8 ? "spi0 CS0"
                                     : "gpioset");
    }
    return line->offset < GPIO_LINES ? 0 : EINVAL;
}

static int serve(struct mock *mock, unsigned long request, void *argument)
{
    if (request == GPIO_GET_CHIPINFO_IOCTL) {
        *(struct gpiochip_info *)argument =
            (struct gpiochip_info){"gpiochip0", "pinctrl-bcm2835", GPIO_LINES};
        return 0;
    }
    if (mock->faults.gpio == GPIO_V1)
        return EINVAL;
    if (!mock->run.claimed_count)
        return request == GPIO_V2_GET_LINE_IOCTL       ? claim(mock, argument)
               : request == GPIO_V2_GET_LINEINFO_IOCTL ? describe(mock, argument)
                                                       : EINVAL;
    return request == GPIO_V2_LINE_SET_CONFIG_IOCTL   ? configure(mock, argument)
           : request == GPIO_V2_LINE_SET_VALUES_IOCTL ? set_values(mock, argument)
           : request == GPIO_V2_LINE_GET_VALUES_IOCTL ? get_values(mock, argument)
                                                      : EINVAL;
}

int mock_gpio_call(struct mock *mock, unsigned long request, void *argument)
{
    if (!run_begin_transfer(mock))
        return ENODEV;
    mock_count_effect(mock, EFFECT_GPIO, mock->faults.gpio != GPIO_RELEASES);
    /* A Pi 5's writes cross PCIe, where one can wait until the next call, and arrive with it. */
    const bool waits = mock->faults.gpio == GPIO_BUNCHES && !mock->run.posted_lines;
    deliver_write(mock);
    const int number = serve(mock, request, argument);
    if (!waits)
        deliver_write(mock);
    if (effect_of_countdown(mock, EFFECT_KILL, &mock->faults.kill_packet))
        run_kill(mock);
    return number;
}
