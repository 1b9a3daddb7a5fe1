#include "tests/soak/rigs.h"

const struct rig rigs[] = {
    {"4bit", 16, 2, .mode = "mpsse"},
    {"rw=none", 16, 2, .mode = "mpsse"},
    {"4bit", 16, 2, .mode = "bitbang"},
    {"rw=none", 20, 4, .mode = "bitbang"},
    {"8bit", 16, 2, .mode = "mpsse"},
    {"i2c", 16, 2, .mode = "mpsse"},
    {"lcdproc", 20, 4, .mode = "mpsse"},
    {"e2=C4", 40, 4, .mode = "mpsse"},
    {"8bit,rw=none", 20, 2, .mode = "mpsse"},
    {"lcdproc", 20, 4, .mode = "bitbang"},
    {"i2c,rw=none", 16, 2, .mode = "mpsse"},
    {"4bit", 16, 1, .mode = "mpsse"},
    {"rs=C1,e=C2", 40, 2, .mode = "mpsse"},
    {"rw=none", 40, 2, .mode = "mpsse"},
    {"8bit", 20, 1, .mode = "mpsse"},
    {"i2c-mjkdz", 20, 4, .mode = "mpsse"},
    {"i2c", 16, 2, .mode = "mpsse", .i2c_khz = "400"},
    {"4bit", 16, 2, .mode = "mpsse", .module = "ws0010"},
    {"i2c-adafruit", 20, 4, .mode = "mpsse", .i2c_khz = "100"},
    {"rw=none", 16, 2, .mode = "mpsse", .module = "ws0010"},
    {"i2c-adafruit", 16, 2, .mode = "mpsse"},
    {"i2c,expander=mcp23008", 20, 4, .mode = "mpsse", .i2c_khz = "400"},
    {"i2c", 20, 2, .mode = "mpsse", .module = "ws0010", .i2c_khz = "400"},
    {"pi-spy", 16, 2, .mode = "mpsse", .gpio = "releases"},
    {"pi-adafruit,rw=4,bl=5", 20, 4, .mode = "mpsse", .gpio = "keeps"},
    {"pi-spy,rw=4:3v3", 20, 4, .mode = "mpsse", .gpio = "releases"},
    {"pi-spy,db0=5,db1=6,db2=12,db3=13", 16, 2, .mode = "mpsse", .gpio = "no-pulls"},
    {"pi-adafruit,rw=4:3v3,bl=5", 16, 2, .mode = "mpsse", .gpio = "bunches"},
    {"red=C0,green=C1:low,blue=C2,key-ok=C3", 16, 2, .mode = "mpsse"},
    {"i2c-plate", 16, 2, .mode = "mpsse", .i2c_khz = "400"},
    {"i2c-plate", 20, 4, .mode = "mpsse"},
    {"i2c-grove", 16, 2, .mode = "mpsse", .i2c_khz = "400"},
    {"i2c-grove,light=0x6b", 16, 2, .mode = "mpsse"},
    {"i2c-grove,light=0x30", 20, 4, .mode = "mpsse", .module = "st7032", .i2c_khz = "400"},
};

bool rig_is_write_only(const struct rig *rig)
{
    return strstr(rig->wiring, "rw=none") || strstr(rig->wiring, "grove") ||
           strstr(rig->wiring, "adafruit") || (rig->gpio && !strstr(rig->wiring, ":3v3"));
}
