/*
 * An emulated adapter, backpack and LCD, driven by USB requests on a virtual clock.
 * Written from the datasheets: nothing under mock/ shares a table or a constant with the driver.
 */
#pragma once

#include "base/names.h"

/* The LCD's lines. DB0 to DB7 are lines 0 to 7. */
enum mock_line {
    MOCK_DB4 = 4,
    MOCK_RS = 8,
    MOCK_RW,
    MOCK_E,
    MOCK_E2,
    MOCK_BL,
    MOCK_RED,
    MOCK_GREEN,
    MOCK_BLUE,
    MOCK_LINES
};

#define MOCK_LAMPS (MOCK_LINES - MOCK_BL)

#define MOCK_UNWIRED 0xff

enum mock_rom { MOCK_A00, MOCK_A02, MOCK_CYRILLIC, MOCK_WESTERN, MOCK_ST7032 };

/* What answers on the I2C bus. The last is the controller itself. */
enum mock_backpack { MOCK_NO_BACKPACK, MOCK_PCF8574, MOCK_MCP23008, MOCK_MCP23017, MOCK_OWN_I2C };

#define MOCK_USUAL_LIGHT 0x62 /* the address of a Grove display's light chip */

#define MOCK_MAX_KEYS 12

struct mock_key {
    char name[17];
    uint8_t pin;
};

/* What is on the board. */
struct mock_shape {
    char module[16];
    uint8_t cols;
    uint8_t rows;
    bool split; /* one row on the glass, two lines in the controller */
    enum mock_rom rom;
    enum mock_backpack backpack;
    bool active_low[MOCK_LAMPS];
    uint8_t pin[MOCK_LINES]; /* D0-D7 are 0-7 and C0-C7 are 8-15; on a backpack, P0-P7 */
    uint8_t address;         /* of the backpack; 0 for whichever it has */
    struct mock_key keys[MOCK_MAX_KEYS];
    uint8_t key_count;
    bool gpio; /* the pins are the numbers of a GPIO chip's lines */
    /* The module runs at 5 V, which neither a GPIO chip nor an ST7032's booster can take. */
    bool five_volts;
    uint8_t light_address; /* of the light chip that a new board has; or 0 */
};

enum mock_chip { MOCK_FT232H, MOCK_FT2232H, MOCK_FT232R, MOCK_I2C_DEV, MOCK_GPIO };

/* As the chip's "set bit mode" request numbers them. */
enum mock_mode { MOCK_UART = 0, MOCK_ASYNC_BITBANG = 1, MOCK_MPSSE = 2, MOCK_SYNC_BITBANG = 4 };

enum mock_result { MOCK_OK, MOCK_TIMED_OUT, MOCK_REFUSED, MOCK_GONE };

enum mock_counter {
    MOCK_TRANSFERS,
    MOCK_CONTROL_TRANSFERS,
    MOCK_BYTES_OUT,
    MOCK_STROBES,
    MOCK_LOST_STROBES,
    MOCK_INSTRUCTIONS,
    MOCK_DATA_WRITES,
    MOCK_DATA_READS,
    MOCK_STATUS_READS,
    MOCK_BLANKINGS,
    MOCK_VISIBLE_REDEFINITIONS,
    MOCK_BACKLIGHT_CHANGES,
    MOCK_PORT_BYTES,
    MOCK_VIOLATIONS,
    MOCK_EXCUSED_VIOLATIONS,
    MOCK_ELAPSED_NS,
    MOCK_FRAME_NS,
    MOCK_FRAME_INSTRUCTIONS,
    MOCK_FRAME_PORT_BYTES,
    MOCK_COUNTERS
};

extern const char *const mock_counter_names[MOCK_COUNTERS];

/* The faults whose effects are counted. The counts are stored in this order. */
enum mock_effect {
    EFFECT_STATE,
    EFFECT_REPLUG,
    EFFECT_POWER_LOSS,
    EFFECT_STRAY_STROBE,
    EFFECT_PRESS,
    EFFECT_LOST_STROBE,
    EFFECT_SPIKE,
    EFFECT_KILL,
    EFFECT_UNPLUG,
    EFFECT_HALF_COMMAND,
    EFFECT_MODE,
    EFFECT_SLOW,
    EFFECT_RW_GROUNDED,
    EFFECT_OPEN,
    EFFECT_STUCK,
    EFFECT_DEAD,
    EFFECT_SHORT,
    EFFECT_BRIDGE,
    EFFECT_SWAP,
    EFFECT_NO_LCD,
    EFFECT_BAD_RAM,
    EFFECT_ADDRESS,
    EFFECT_NEIGHBOUR,
    EFFECT_DRIVER,
    EFFECT_ADAPTER,
    EFFECT_FORGETFUL,
    EFFECT_PULL_DOWN,
    EFFECT_SET_BITS,
    EFFECT_CHIP,
    EFFECT_EXPANDER,
    EFFECT_LIGHT,
    EFFECT_GPIO,
    EFFECT_I2C_CLOCK,
    EFFECT_I2C_MESSAGE,
    EFFECT_I2C_NACK,
    EFFECT_BIT6_SET,
    EFFECT_BIT6_KEPT,
    EFFECT_FUNCTION_BITS,
    EFFECT_SLOW_STATUS,
    EFFECT_NEVER_BUSY,
    EFFECT_LAST_ANSWER,
    EFFECT_PINS_DROPPED,
    EFFECT_PINS_REFUSED,
    EFFECT_PINS_HIGH,
    EFFECT_RESET_NEEDED,
    EFFECT_LEVELS_DROPPED,
    EFFECT_LATENCY_DROPPED,
    MOCK_EFFECTS
};

extern const char *const mock_effect_names[MOCK_EFFECTS];

struct mock_stats {
    uint64_t runs;
    uint64_t last[MOCK_COUNTERS];
    uint64_t total[MOCK_COUNTERS];
    uint32_t effects[MOCK_EFFECTS]; /* the times that each fault has made a difference */
};

#define MOCK_MAX_CELLS 160

struct mock_cell {
    bool driven; /* false on a line that the controller does not scan */
    bool underline;
    bool blink;
    uint8_t code;
    bool is_glyph;
    uint8_t pattern[8]; /* the glyph's rows */
};

/* What a person looking at the panel would see. */
struct mock_glass {
    struct mock_shape shape; /* with the ROM that is selected now */
    bool backlight;
    bool coloured;    /* the backlight is more than a plain light */
    uint32_t colour;  /* of the backlight, as 0xRRGGBB */
    uint8_t contrast; /* of an ST7032 */
    struct mock_cell cells[MOCK_MAX_CELLS];
};

struct mock;

enum mock_access {
    MOCK_EXCLUSIVE, /* fails with ERROR_BUSY while another process has it */
    MOCK_SNAPSHOT,  /* never waits and is never written back */
};

/* What becomes of a stored panel whose shape is not the one asked for. */
enum mock_if_different {
    MOCK_REPLACE,
    MOCK_KEEP,
    MOCK_SPARE, /* keep it; if it is wired differently, use a new panel for this run only */
};

struct mock_request {
    const char *path; /* NULL keeps it in memory */
    const struct mock_shape *shape;
    enum mock_if_different if_different;
    enum mock_access access;
};

struct mock *mock_load(const struct mock_request *request, struct error *error);

/* Writes the mock back to its file if it was loaded exclusively, and frees it. */
bool mock_release(struct mock *mock, struct error *error);

/* A run lasts from a program's claim of the adapter to its release. */
bool mock_begin_run(struct mock *mock, const char *trace_path, struct error *error);

/* Ends the run. Fails, and names the datasheet's parameter, if the run broke a rule of the bus. */
bool mock_end_run(struct mock *mock, struct error *error);

enum mock_request_kind {
    MOCK_RESET,
    MOCK_FLUSH_IN,
    MOCK_FLUSH_OUT,
    MOCK_SET_BAUD,
    MOCK_SET_LATENCY,
    MOCK_SET_MODE, /* value: mode << 8 | directions */
    MOCK_GET_PINS,
    MOCK_GET_STRING,
};

/* One USB transfer each. A read returns one packet's payload, which may be empty. */
enum mock_result mock_control(struct mock *mock, enum mock_request_kind kind, uint32_t value,
                              uint8_t *reply);
enum mock_result mock_write(struct mock *mock, const uint8_t *bytes, size_t size);
enum mock_result mock_read(struct mock *mock, uint8_t *bytes, size_t capacity, size_t *size);

/* With MOCK_I2C_DEV: one message on a Linux I2C bus. Each returns 0 or the kernel's errno. */
int mock_i2c_select(struct mock *mock, uint8_t address);
int mock_i2c_transfer(struct mock *mock, uint8_t address, bool read, uint8_t *bytes, size_t size);

/* With MOCK_GPIO: one ioctl, on the chip or on the lines that this run has. Gives 0 or an errno. */
int mock_gpio_call(struct mock *mock, unsigned long request, void *argument);

void mock_sleep(struct mock *mock, uint64_t duration_ns);

/* `words` are as typed after "mock fault". */
bool mock_inject(struct mock *mock, const char *const *words, size_t count, struct error *error);

/* Counts an effect of the fault if it `happened`, and returns `happened`. */
bool mock_count_effect(struct mock *mock, enum mock_effect effect, bool happened);

struct mock_fault_help {
    const char *name;
    const char *arguments;
    const char *summary;
};

extern const struct names mock_fault_names;
const struct mock_fault_help *mock_fault_at(size_t index);

enum mock_chip mock_chip(const struct mock *mock);
uint8_t mock_address(const struct mock *mock); /* of the backpack; 0 if there is none */
size_t mock_packet_bytes(const struct mock *mock);
uint64_t mock_now_ns(const struct mock *mock);

/* A number that differs for each new panel. */
uint32_t mock_instance(const struct mock *mock);

const struct mock_stats *mock_stats(const struct mock *mock);
void mock_look(const struct mock *mock, struct mock_glass *glass);
