AM_CPPFLAGS = -D_GNU_SOURCE -DSYSCONFDIR='"$(sysconfdir)"' -I$(srcdir)/src -Isrc \
	$(FTDI_CFLAGS) $(TEXT_CFLAGS)
AM_CFLAGS = -std=gnu11 -Wall -Wextra
ARFLAGS = cr

# Everything but main(), so that the test programs can link the same code.
noinst_LIBRARIES = liblcdctl.a
liblcdctl_a_SOURCES = \
	src/base/buffer.c src/base/buffer.h src/base/codec.c src/base/codec.h src/base/decode.c \
	src/base/decode.h src/base/error.c src/base/error.h src/base/file.c src/base/file.h \
	src/base/interrupt.c src/base/interrupt.h src/base/parse.c src/base/parse.h \
	src/base/util.c src/base/util.h src/mock/board.c src/mock/fault.c src/mock/format.c \
	src/mock/ftdi.c src/mock/glass.c src/mock/hd44780.c src/mock/lcd_pins.c src/mock/mock.h \
	src/mock/model.h src/mock/mpsse.c src/mock/pcf8574.c src/mock/run.c src/mock/store.c \
	src/mock/usb.c src/mock/vcd.c src/port/device.c src/port/device.h src/port/libftdi_port.c \
	src/port/mock_port.c src/port/port.c src/port/port.h src/port/usb_find.c \
	src/port/usb_find.h src/bus/backend.h src/bus/bitbang.c src/bus/bus.c src/bus/bus.h \
	src/bus/i2c.c src/bus/i2c_master.c src/bus/i2c_master.h src/bus/mpsse.c src/bus/stream.c \
	src/bus/stream.h src/bus/wiring.c src/bus/wiring.h src/hd44780/geometry.c \
	src/hd44780/geometry.h src/hd44780/image.c src/hd44780/image.h src/hd44780/instruction.h \
	src/hd44780/module.c src/hd44780/module.h src/hd44780/paint.c src/hd44780/paint.h \
	src/hd44780/panel.c src/hd44780/panel.h src/hd44780/sync.c src/hd44780/sync.h \
	src/screen/cell.h src/screen/layout.c src/screen/layout.h src/screen/screen.c \
	src/screen/screen.h src/screen/slots.c src/screen/slots.h src/screen/terminal.c \
	src/screen/terminal.h src/screen/widgets.c src/screen/widgets.h src/glyph/bdf.c \
	src/glyph/font.c src/glyph/font.h src/glyph/formats.h src/glyph/glyph_file.c \
	src/glyph/glyph_file.h src/glyph/lexer.c src/glyph/lexer.h src/glyph/list.c \
	src/glyph/pbm.c src/glyph/picture.c src/glyph/rows.c src/glyph/rows.h src/glyph/xbm.c \
	src/text/ansi.c src/text/ansi.h src/text/map.c src/text/map.h src/text/readback.c \
	src/text/readback.h src/text/reader.c src/text/reader.h src/text/rom.c src/text/rom.h \
	src/session/bench.c src/session/bench.h src/session/inspect.c src/session/inspect.h \
	src/session/internal.h src/session/recover.c src/session/session.c src/session/session.h \
	src/session/setup.h src/session/state.c src/session/state.h src/session/store.c \
	src/session/store.h src/session/turn.c src/session/turn.h src/session/update.c \
	src/doctor/controller.c src/doctor/diagnosis.c src/doctor/doctor.c src/doctor/doctor.h \
	src/doctor/lines.c src/doctor/tests.h src/doctor/wires.c

FONT_PICTURES = $(srcdir)/data/font.txt $(srcdir)/data/icons.txt
src/glyph/font.inc: $(srcdir)/src/glyph/font.awk $(FONT_PICTURES)
	$(AM_V_GEN)$(MKDIR_P) src/glyph && \
	$(AWK) -f $(srcdir)/src/glyph/font.awk $(FONT_PICTURES) >$@.tmp && mv $@.tmp $@
src/glyph/font.$(OBJEXT): src/glyph/font.inc

CLEANFILES = src/glyph/font.inc
EXTRA_DIST = LICENSE src/glyph/font.awk data/font.txt data/icons.txt
