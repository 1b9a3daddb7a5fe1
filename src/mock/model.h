/* The state of everything on the board, and how its parts call each other. */
#pragma once

#include <stdio.h>

#include "base/codec.h"
#include "mock/mock.h"

#define LINE_BIT(line) (1u << (line))
#define DATA_LINES 0xffu
#define ADDRESS_LINES (LINE_BIT(MOCK_RS) | LINE_BIT(MOCK_RW))
#define ENABLE_LINES (LINE_BIT(MOCK_E) | LINE_BIT(MOCK_E2))

/* The rules of the bus. A fault can excuse only the first sixteen, since the mock's file has 16
 * bits for that. */
enum violation {
    VIOLATION_POWER_UP,
    VIOLATION_BUSY,
    VIOLATION_E_CYCLE,
    VIOLATION_E_HIGH,
    VIOLATION_ADDRESS_SETUP,
    VIOLATION_ADDRESS_HOLD,
    VIOLATION_DATA_SETUP,
    VIOLATION_DATA_HOLD,
    VIOLATION_READ_DELAY,
    VIOLATION_CONTENTION,
    VIOLATION_SCL_HIGH,
    VIOLATION_SCL_LOW,
    VIOLATION_SDA_SETUP,
    VIOLATION_START_STOP,
    VIOLATION_IDLE_CLOCK,
    VIOLATION_INSTRUCTION,
    VIOLATION_NEIGHBOUR,
    VIOLATION_VOLTAGE,
};

#define EVERY_VIOLATION 0xffffu

/* The controller behind its pins. */
struct hd44780 {
    uint8_t ddram[128];
    uint8_t cgram[64];
    uint8_t counter;
    uint8_t counter_before; /* what a status read gives until the counter has settled */
    uint8_t data_register;
    uint8_t shift;
    uint8_t function_sets; /* how many there have been since power-up, counted up to 2 */
    bool in_cgram;
    bool eight_bit;
    bool two_lines;
    bool display;
    bool cursor;
    bool blink;
    bool increment;
    bool shift_on_write;
    uint8_t function_bits; /* the two low bits of the last Function Set */
    bool after_function;   /* the last instruction was a Function Set */
    bool kept_bit6;        /* bit 6 of the counter when that was last in DDRAM */
    uint64_t executed_ns;  /* when the last instruction began */
    bool converter;        /* a WS0010's voltage converter is on; without it, it is dark */
    bool graphic;
    /* These are an ST7032's, which is dark until its voltage follower is on: */
    bool follower;
    bool booster;
    uint8_t contrast;
    uint64_t powered_ns;
    uint64_t busy_until_ns;
};

/* The controller's bus interface. */
struct lcd_pins {
    uint16_t levels; /* data, RS and R/W, with this controller's enable as E */
    uint8_t first_nibble;
    bool second_nibble;
    uint8_t zeros; /* nibbles of 0 in a row, which a WS0010 counts */
    bool ignoring; /* the strobe under way began while busy */
    bool wrote;    /* the last strobe was a write */
    bool driving;
    uint8_t output;
    uint64_t rose_ns;
    uint64_t fell_ns;
    uint64_t address_ns;
    uint64_t data_ns;
};

enum i2c_phase { I2C_IDLE, I2C_ADDRESS, I2C_WRITING, I2C_READING };

enum mcp_register { IODIR, IPOL, IOCON = 5, GPPU, INTF, INTCAP, GPIO, OLAT, MCP_REGISTERS };

struct expander_chip {
    enum mock_backpack kind; /* as fitted, which may not be as the shape says */
    uint8_t address;
    uint8_t port;                        /* a PCF8574's */
    uint8_t registers[2][MCP_REGISTERS]; /* an MCP23008 has only the first port */
    uint8_t pointer;
    bool pointed;   /* this message has had its first byte */
    uint8_t called; /* the address of this message, which may be a neighbour's */

    /* Its end of the two wires. */
    enum i2c_phase phase;
    uint8_t bit;
    uint8_t shifter;
    bool pulling_sda;
    bool scl;
    bool sda;
    bool started; /* the last change of SDA was a START */
    uint64_t scl_ns;
    uint64_t sda_ns;
};

/* What a controller with I2C of its own has besides `struct hd44780`. */
struct i2c_lcd {
    uint8_t control; /* the last control byte */
    bool hung;       /* it was read, and answers no more until its power is cut */
};

struct light_driver {
    uint8_t address; /* 0 if there is none */
    uint8_t registers[0x30];
    uint8_t applied[3]; /* an SN3193's colours, as of its last update */
    uint8_t pointer;
    uint8_t count; /* of the bytes in this message */
    uint64_t ready_ns;
};

#define FIFO_CAPACITY 4096

struct fifo {
    uint8_t bytes[FIFO_CAPACITY];
    size_t start;
    size_t size;
};

static inline void fifo_put(struct fifo *fifo, uint8_t byte)
{
    fifo->bytes[(fifo->start + fifo->size++) % FIFO_CAPACITY] = byte;
}

static inline uint8_t fifo_take(struct fifo *fifo)
{
    const uint8_t byte = fifo->bytes[fifo->start];
    fifo->start = (fifo->start + 1) % FIFO_CAPACITY;
    fifo->size--;
    return byte;
}

struct ftdi {
    enum mock_chip chip;
    enum mock_mode mode;
    uint16_t value;
    uint16_t direction;
    uint16_t open_drain;
    uint8_t bitbang_latch;
    uint8_t latency_ms;
    uint32_t baud;
    uint16_t divisor;
    bool divide_by_5;
    bool three_phase;
    bool loopback;
    uint8_t command[3]; /* an MPSSE command as far as it has come */
    uint8_t command_size;
    uint32_t payload_left; /* bytes that a shift command has yet to move */

    /* Work under way, which the end of a run drops, so it is not stored. */
    struct fifo out;
    struct fifo in;
    uint32_t idle_left;
    bool send_now;
    uint64_t packet_ns;
    uint64_t host_ns;
};

#define GPIO_LINES 54

/* A bit for each line. */
struct gpio_chip {
    uint64_t outputs;
    uint64_t values;
    uint64_t pulled_down;
};

/* Ways in which kernels and GPIO chips differ. */
enum gpio_kind { GPIO_RELEASES, GPIO_KEEPS, GPIO_NO_PULLS, GPIO_V1, GPIO_BUNCHES };

#define FINGER_LOOKS 128

/* What the keys do, look by look: a bit for each that is down. A look is a run with no strobe. */
struct finger {
    uint16_t down[FINGER_LOOKS];
    uint8_t count;
};

enum presence { PRESENT, ABSENT, DENIED, HELD };

/* Ways in which real chips may differ, within what the sheets promise. They are in the order of
 * their effects, from EFFECT_BIT6_SET on. */
enum quirk {
    QUIRK_BIT6_SET,      /* bit 6 of the status is set while the counter is in CGRAM */
    QUIRK_BIT6_KEPT,     /* in CGRAM, that bit stays as it was in DDRAM */
    QUIRK_FUNCTION_BITS, /* a VFD: Function Set's low bits, or data after it, dim the glass */
    QUIRK_SLOW_STATUS,   /* an ST7066U: the status is valid 80 us after an instruction */
    QUIRK_NEVER_BUSY,    /* a PT6314: the busy flag always reads 0 */
    QUIRK_LAST_ANSWER,   /* if R/W rises while E is high, the LCD drives its last answer */
    /* These are the FTDI chip's: */
    QUIRK_PINS_DROPPED,    /* it is a UART again after each run */
    QUIRK_PINS_REFUSED,    /* it refuses the request that reads the pins */
    QUIRK_PINS_HIGH,       /* that request gives all ones, except in a bitbang mode */
    QUIRK_RESET_NEEDED,    /* it does not go straight from a bitbang mode to MPSSE */
    QUIRK_LEVELS_DROPPED,  /* a change of directions in bitbang mode sets every output low */
    QUIRK_LATENCY_DROPPED, /* opening it sets the latency timer back to 16 ms */
    QUIRKS
};

_Static_assert(EFFECT_BIT6_SET + QUIRKS == MOCK_EFFECTS, "each quirk has an effect");

struct faults {
    uint16_t quirks; /* a bit for each */
    enum presence presence;
    bool no_lcd;
    bool bad_ram;
    bool pull_down;
    bool forgetful; /* entering MPSSE resets the pins even from MPSSE */
    uint8_t slowness;
    uint32_t set_bits_ns;
    uint16_t i2c_khz;
    uint16_t i2c_message;  /* the most bytes that the adapter takes in one message */
    uint8_t nack;          /* what i2c-dev makes of a missing ACK: an index into i2c_dev_nacks */
    uint8_t neighbours[4]; /* the addresses of other people's chips; or 0 */
    uint8_t kernel_held;   /* an address or a GPIO line that a kernel driver holds; or 0 */
    enum gpio_kind gpio;
    uint16_t open;
    uint16_t stuck_low;
    uint16_t stuck_high;
    uint16_t dead;
    uint16_t shorted;
    uint16_t bridged;
    uint16_t swapped;
    /* Countdowns for the next run; 0 is off. */
    uint32_t lose_strobe;
    uint32_t double_strobe;
    uint32_t kill_packet;
    uint32_t unplug_transfer;
    uint32_t cut_transfer;
    uint16_t excused; /* violations that an injected fault may cause in the next run */
};

/* The counters at some point in a run. A frame is measured from the address set before the run's
 * first RAM write to the end of its last. */
struct frame_mark {
    uint64_t ns;
    uint64_t instructions;
    uint64_t port_bytes;
};

struct run {
    uint64_t began_ns;
    uint64_t count[MOCK_COUNTERS];
    struct frame_mark byte_start;
    struct frame_mark frame_start;
    uint8_t claimed[GPIO_LINES]; /* lines, in the order of the request */
    size_t claimed_count;
    /* A write that has not reached the pins yet, with a bit for each place in `claimed`. */
    uint64_t posted_lines;
    uint64_t posted_values;
    uint64_t keys_lifted_ns; /* when a key's line, which was pulled down, will have risen */
    bool gone;
    bool fighting;
    bool strobed[2]; /* each controller has had a strobe */
    bool astray;     /* it writes to a controller that a fault has put out of step */
    struct error violation;
    FILE *trace;
    uint32_t traced;
    uint64_t traced_ns;
};

struct mock {
    struct mock_shape shape;
    uint32_t instance;
    uint64_t now_ns;
    uint16_t levels; /* of the LCD's lines, at the adapter's end of the wires */
    struct ftdi ftdi;
    struct gpio_chip gpio;
    struct expander_chip backpack;
    struct i2c_lcd i2c_lcd;
    struct light_driver light;
    struct hd44780 lcd[2];
    struct lcd_pins pins[2];
    struct finger finger;
    struct faults faults;
    struct mock_stats stats;

    /* For each bank of eight pins, the lines that any set of them has; made from `shape`. */
    uint16_t lines_on[2][256];
    struct run run;
    char *path;
    int lock;
};

static inline unsigned controller_count(const struct mock *mock)
{
    return mock->shape.pin[MOCK_E2] == MOCK_UNWIRED ? 1 : 2;
}

static inline bool has_quirk(const struct mock *mock, enum quirk quirk)
{
    return mock->faults.quirks >> quirk & 1;
}

static inline bool is_ws0010(const struct mock_shape *shape)
{
    return strcmp(shape->module, "ws0010") == 0;
}

static inline bool is_st7032(const struct mock_shape *shape)
{
    return strcmp(shape->module, "st7032") == 0;
}

/* How many cells of DDRAM there are. In two-line mode each line has half of them. */
static inline unsigned ram_cells(const struct mock_shape *shape)
{
    return is_ws0010(shape) ? 128 : 80;
}

/* Whether the adapter's pins are an I2C bus. */
static inline bool has_i2c_pins(const struct mock *mock)
{
    return mock->shape.backpack && mock->ftdi.chip != MOCK_I2C_DEV;
}

/* Who holds which line, as masks of lines or of pins. */
struct drive {
    unsigned low;
    unsigned high;
};

/* hd44780.c */
uint64_t hd44780_power_up_ns(const struct mock *mock);
void hd44780_power_on(struct mock *mock, struct hd44780 *lcd);
void hd44780_command(struct mock *mock, struct hd44780 *lcd, uint8_t byte);
void hd44780_write(struct mock *mock, struct hd44780 *lcd, uint8_t byte);
void hd44780_finish_read(struct mock *mock, struct hd44780 *lcd);
bool hd44780_status_is_early(const struct mock *mock, const struct hd44780 *lcd);
uint8_t hd44780_status(const struct mock *mock, const struct hd44780 *lcd);

/* glass.c */
bool glass_shows_slot(const struct mock *mock, const struct hd44780 *lcd, unsigned slot);

/* lcd_pins.c */
void lcd_pins_change(struct mock *mock, unsigned controller, unsigned levels);
void lcd_pins_take_byte(struct mock *mock, bool is_data, uint8_t byte);
bool lcd_pins_refresh(struct mock *mock, unsigned controller);
bool lcd_pins_valid(struct mock *mock, unsigned controller, bool complain);

/* board.c */
void board_cut_power(struct mock *mock);
void board_replug(struct mock *mock);
void board_wire(struct mock *mock);
void board_settle(struct mock *mock);
void board_follow_adapter(struct mock *mock);
void board_glitch(struct mock *mock);
unsigned board_sample_levels(struct mock *mock, unsigned lines, bool complain);
unsigned board_sample_lines(struct mock *mock, unsigned bank, bool complain);
uint8_t board_sample(struct mock *mock, unsigned bank, bool complain);
bool board_enables_lcd(const struct mock *mock);
bool board_ignores_clock(const struct mock *mock);

/* expander.c */
void expander_power_on(struct mock *mock);
bool expander_start(struct mock *mock, uint8_t address, bool read);
bool expander_acknowledges(const struct mock *mock, uint8_t byte);
void expander_write(struct mock *mock, uint8_t byte);
uint8_t expander_read(struct mock *mock);
struct drive expander_pins(const struct mock *mock);

/* mcp230xx.c */
void mcp230xx_write(struct expander_chip *chip, uint8_t byte);
uint8_t mcp230xx_read(struct expander_chip *chip, unsigned pins);

/* i2c_dev.c */
extern const struct names i2c_dev_nacks;

/* gpio_dev.c */
void gpio_dev_power_on(struct mock *mock);
void gpio_dev_release(struct mock *mock);
unsigned gpio_dev_lines(const struct mock *mock, uint64_t pins);

/* light_driver.c */
extern const struct names light_driver_addresses;
void light_driver_power_on(struct light_driver *chip);
bool light_driver_resets(const struct light_driver *chip, uint8_t byte);
void light_driver_write(struct mock *mock, uint8_t byte);
uint32_t light_driver_colour(const struct light_driver *chip);

/* keys.c */
bool keys_press(struct mock *mock, const char *name, struct error *error);
void keys_end_run(struct mock *mock);
uint64_t keys_low_pins(const struct mock *mock, uint64_t pulled_up);
void keys_check(struct mock *mock, uint64_t driven_high);

/* i2c_pins.c */
void i2c_pins_change(struct mock *mock, bool scl, bool sda);

/* ftdi.c */
void ftdi_power_on(struct mock *mock);
void ftdi_on_open(struct mock *mock);
void ftdi_on_close(struct mock *mock);
enum mock_result ftdi_report_pins(struct mock *mock, uint8_t *pins);
void ftdi_set_mode(struct mock *mock, enum mock_mode mode, uint8_t directions);
bool ftdi_step(struct mock *mock);
size_t ftdi_out_capacity(const struct mock *mock);

/* mpsse.c */
void mpsse_take(struct mock *mock, uint8_t byte);
bool mpsse_continue(struct mock *mock);

/* run.c */
bool run_begin_transfer(struct mock *mock);
void run_kill(struct mock *mock);
void run_violate(struct mock *mock, enum violation kind, const char *format, ...) PRINTF_LIKE(3, 4);
void run_require_time(struct mock *mock, enum violation kind, uint64_t since_ns, uint64_t least_ns);

/* fault.c */
extern const struct faults fault_none;

/* effect.c */
/* True as it reaches 0. */
bool effect_of_countdown(struct mock *mock, enum mock_effect effect, uint32_t *left);
/* True if the mock has the quirk and it `matters` now, which counts as an effect. */
bool effect_of_quirk(struct mock *mock, enum quirk quirk, bool matters);
void effect_of_wires(struct mock *mock, struct drive host, struct drive lcd);
void effect_of_status_read(struct mock *mock, const struct hd44780 *lcd);
void effect_of_message(struct mock *mock, uint8_t address);
/* A hash of the board, without the clock, the counters and the faults that have yet to act. */
uint64_t effect_hash_board(const struct mock *mock);

/* vcd.c */
void vcd_begin(struct mock *mock);
void vcd_record(struct mock *mock);

/* format.c */
extern const struct codec_format mock_format;
