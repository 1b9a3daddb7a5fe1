AM_CPPFLAGS = -D_GNU_SOURCE -DSYSCONFDIR='"$(sysconfdir)"' -I$(srcdir)/src -Isrc -I$(srcdir) \
	$(FTDI_CFLAGS) $(TEXT_CFLAGS) $(PNG_CFLAGS)
AM_CFLAGS = -std=gnu11 -Wall -Wextra
ARFLAGS = cr

# Everything but main(), so that the test programs can link the same code.
noinst_LIBRARIES = liblcdctl.a
liblcdctl_a_SOURCES = \
	src/base/buffer.c \
	src/base/buffer.h \
	src/base/clock.c \
	src/base/clock.h \
	src/base/codec.c \
	src/base/codec.h \
	src/base/colour.c \
	src/base/colour.h \
	src/base/decoder.c \
	src/base/decoder.h \
	src/base/error.c \
	src/base/error.h \
	src/base/file.c \
	src/base/file.h \
	src/base/hash.c \
	src/base/interrupt.c \
	src/base/interrupt.h \
	src/base/names.c \
	src/base/names.h \
	src/base/parse.c \
	src/base/parse.h \
	src/base/process.c \
	src/base/process.h \
	src/base/quantity.c \
	src/base/quantity.h \
	src/base/span.c \
	src/base/span.h \
	src/base/state_dir.c \
	src/base/state_dir.h \
	src/base/str.c \
	src/base/str.h \
	src/base/unit.c \
	src/base/unit.h \
	src/base/utf8.c \
	src/base/utf8.h \
	src/base/util.h \
	src/base/wait.c \
	src/base/wait.h

liblcdctl_a_SOURCES += \
	src/mock/board.c \
	src/mock/effect.c \
	src/mock/expander.c \
	src/mock/fault.c \
	src/mock/file.c \
	src/mock/format.c \
	src/mock/ftdi.c \
	src/mock/glass.c \
	src/mock/gpio_dev.c \
	src/mock/hd44780.c \
	src/mock/i2c_dev.c \
	src/mock/i2c_pins.c \
	src/mock/keys.c \
	src/mock/lcd_pins.c \
	src/mock/light_driver.c \
	src/mock/mcp230xx.c \
	src/mock/mock.h \
	src/mock/model.h \
	src/mock/mpsse.c \
	src/mock/run.c \
	src/mock/usb.c \
	src/mock/vcd.c

liblcdctl_a_SOURCES += \
	src/port/advice.c \
	src/port/advice.h \
	src/port/backend.c \
	src/port/backend.h \
	src/port/backend_ftdi.c \
	src/port/backend_gpio.c \
	src/port/backend_i2c.c \
	src/port/backend_mock.c \
	src/port/backend_mock.h \
	src/port/chip.c \
	src/port/chip.h \
	src/port/ftdi_port.c \
	src/port/ftdi_port.h \
	src/port/gpio_port.c \
	src/port/gpio_port.h \
	src/port/i2c_port.c \
	src/port/i2c_port.h \
	src/port/port.c \
	src/port/port.h \
	src/port/usb_context.c \
	src/port/usb_context.h \
	src/port/usb_find.c \
	src/port/usb_find.h

liblcdctl_a_SOURCES += \
	src/bus/backpack.c \
	src/bus/backpack_find.c \
	src/bus/backpack_find.h \
	src/bus/bus.c \
	src/bus/bus.h \
	src/bus/expander.c \
	src/bus/expander.h \
	src/bus/expander_io.c \
	src/bus/expander_io.h \
	src/bus/i2c.c \
	src/bus/i2c.h \
	src/bus/i2c_linux.c \
	src/bus/i2c_mpsse.c \
	src/bus/internal.h \
	src/bus/light_chip.c \
	src/bus/light_chip.h \
	src/bus/mpsse.c \
	src/bus/mpsse.h \
	src/bus/parallel_bitbang.c \
	src/bus/parallel_gpio.c \
	src/bus/parallel_mpsse.c \
	src/bus/pins.c \
	src/bus/stream.c \
	src/bus/stream.h \
	src/bus/wiring.c \
	src/bus/wiring.h \
	src/bus/wiring_advice.c \
	src/bus/wiring_advice.h \
	src/bus/wiring_check.c \
	src/bus/wiring_check.h \
	src/bus/wiring_spec.c \
	src/bus/wiring_spec.h

liblcdctl_a_SOURCES += \
	src/hd44780/address.h \
	src/hd44780/geometry.c \
	src/hd44780/geometry.h \
	src/hd44780/i2c_link.c \
	src/hd44780/image.c \
	src/hd44780/image.h \
	src/hd44780/instruction.h \
	src/hd44780/link.c \
	src/hd44780/link.h \
	src/hd44780/module.c \
	src/hd44780/module.h \
	src/hd44780/paint.c \
	src/hd44780/paint.h \
	src/hd44780/panel.c \
	src/hd44780/panel.h \
	src/hd44780/plan.h \
	src/hd44780/variant.c \
	src/hd44780/variant.h \
	src/hd44780/strobed/checks.c \
	src/hd44780/strobed/fetch.c \
	src/hd44780/strobed/link.c \
	src/hd44780/strobed/probe.c \
	src/hd44780/strobed/reset.c \
	src/hd44780/strobed/strobed.h \
	src/hd44780/strobed/transfer.c

liblcdctl_a_SOURCES += \
	src/screen/cell.h \
	src/screen/console.c \
	src/screen/console.h \
	src/screen/layout.c \
	src/screen/layout.h \
	src/screen/pages.c \
	src/screen/pages.h \
	src/screen/pages_edit.c \
	src/screen/pages_stored.c \
	src/screen/pages_stored.h \
	src/screen/screen.c \
	src/screen/screen.h \
	src/screen/screen_stored.c \
	src/screen/slots.c \
	src/screen/slots.h \
	src/screen/widget.c \
	src/screen/widget.h

liblcdctl_a_SOURCES += \
	src/glyph/catalog.c \
	src/glyph/catalog.h \
	src/glyph/font.c \
	src/glyph/font.h \
	src/glyph/glyph_file.c \
	src/glyph/glyph_file.h \
	src/glyph/pick.c \
	src/glyph/pick.h \
	src/glyph/picture.c \
	src/glyph/picture.h \
	src/glyph/formats/art.c \
	src/glyph/formats/bdf.c \
	src/glyph/formats/bmp.c \
	src/glyph/formats/formats.c \
	src/glyph/formats/formats.h \
	src/glyph/formats/intake.c \
	src/glyph/formats/intake.h \
	src/glyph/formats/lcd4linux.c \
	src/glyph/formats/libpng.c \
	src/glyph/formats/libpng.h \
	src/glyph/formats/pbm.c \
	src/glyph/formats/png.c \
	src/glyph/formats/smartie.c \
	src/glyph/formats/xbm.c \
	src/glyph/scan/bare_rows.c \
	src/glyph/scan/bracketed_rows.c \
	src/glyph/scan/conditions.c \
	src/glyph/scan/conditions.h \
	src/glyph/scan/declarations.c \
	src/glyph/scan/expression.c \
	src/glyph/scan/expression.h \
	src/glyph/scan/finds.c \
	src/glyph/scan/lexer.c \
	src/glyph/scan/lexer.h \
	src/glyph/scan/literal.c \
	src/glyph/scan/literal.h \
	src/glyph/scan/rows.c \
	src/glyph/scan/rows.h \
	src/glyph/scan/scan.c \
	src/glyph/scan/scan.h \
	src/glyph/scan/scanner.h \
	src/glyph/scan/slot_calls.c \
	src/glyph/scan/slot_calls.h \
	src/glyph/scan/symbols.c \
	src/glyph/scan/symbols.h

liblcdctl_a_SOURCES += \
	src/text/ansi.c \
	src/text/ansi.h \
	src/text/big.c \
	src/text/big.h \
	src/text/compare.c \
	src/text/compare.h \
	src/text/extract.c \
	src/text/extract.h \
	src/text/fit.c \
	src/text/fit.h \
	src/text/map.c \
	src/text/map.h \
	src/text/number.c \
	src/text/number.h \
	src/text/placeholder.c \
	src/text/placeholder.h \
	src/text/readback.c \
	src/text/readback.h \
	src/text/reader.c \
	src/text/reader.h \
	src/text/reading.c \
	src/text/reading.h \
	src/text/rom.c \
	src/text/rom.h \
	src/text/textbox.c \
	src/text/textbox.h

liblcdctl_a_SOURCES += \
	src/session/client.c \
	src/session/client.h \
	src/session/draw.c \
	src/session/evidence.c \
	src/session/inspect.c \
	src/session/inspect.h \
	src/session/internal.h \
	src/session/keypad.c \
	src/session/keypad.h \
	src/session/lapse.c \
	src/session/lock.c \
	src/session/lock.h \
	src/session/recovery.c \
	src/session/recovery.h \
	src/session/restore.c \
	src/session/session.c \
	src/session/session.h \
	src/session/setup.h \
	src/session/state.c \
	src/session/state.h \
	src/session/update.c \
	src/session/update.h

liblcdctl_a_SOURCES += \
	src/doctor/blame.c \
	src/doctor/controller.c \
	src/doctor/crossing.c \
	src/doctor/diagnosis.c \
	src/doctor/doctor.c \
	src/doctor/doctor.h \
	src/doctor/lines.c \
	src/doctor/tests.h \
	src/doctor/wires.c

liblcdctl_a_SOURCES += \
	src/render/raster.c \
	src/render/raster.h \
	src/render/svg.c \
	src/render/terminal.c

liblcdctl_a_SOURCES += \
	src/config/config.c \
	src/config/config.h \
	src/config/config_save.c \
	src/config/glyph_folder.c \
	src/config/glyph_folder.h \
	src/config/library.c \
	src/config/library.h \
	src/config/option.c \
	src/config/option.h \
	src/config/settings.c \
	src/config/settings.h \
	src/config/settings_setup.c

liblcdctl_a_SOURCES += \
	src/live/debounce.h \
	src/live/feed.c \
	src/live/feed.h \
	src/live/flip.c \
	src/live/flip.h \
	src/live/follow.c \
	src/live/live.c \
	src/live/live.h \
	src/live/text.c \
	src/live/text.h \
	src/live/timer.c \
	src/live/typing.c \
	src/live/watch.c

liblcdctl_a_SOURCES += \
	src/cli/cmdline.c \
	src/cli/command.c \
	src/cli/command.h \
	src/cli/complete.c \
	src/cli/context.c \
	src/cli/context.h \
	src/cli/help.c \
	src/cli/hint.c \
	src/cli/hint.h \
	src/cli/output.c \
	src/cli/output.h \
	src/cli/script.c \
	src/cli/script.h \
	src/cli/streams.c \
	src/cli/streams.h \
	src/cli/commands/alert.c \
	src/cli/commands/backlight.c \
	src/cli/commands/bar.c \
	src/cli/commands/batch.c \
	src/cli/commands/big.c \
	src/cli/commands/charmap.c \
	src/cli/commands/clear.c \
	src/cli/commands/cursor.c \
	src/cli/commands/display.c \
	src/cli/commands/doctor.c \
	src/cli/commands/glyph.c \
	src/cli/commands/glyph.h \
	src/cli/commands/glyph_dump.c \
	src/cli/commands/glyph_free.c \
	src/cli/commands/glyph_list.c \
	src/cli/commands/glyph_load.c \
	src/cli/commands/glyph_play.c \
	src/cli/commands/init.c \
	src/cli/commands/keys.c \
	src/cli/commands/list.c \
	src/cli/commands/listing.c \
	src/cli/commands/listing.h \
	src/cli/commands/marquee.c \
	src/cli/commands/mock.c \
	src/cli/commands/mock.h \
	src/cli/commands/mock_fault.c \
	src/cli/commands/mock_stats.c \
	src/cli/commands/mock_view.c \
	src/cli/commands/number.c \
	src/cli/commands/page.c \
	src/cli/commands/page_rotate.c \
	src/cli/commands/picture.c \
	src/cli/commands/print.c \
	src/cli/commands/raw.c \
	src/cli/commands/read.c \
	src/cli/commands/shift.c \
	src/cli/commands/show.c \
	src/cli/commands/spark.c \
	src/cli/commands/status.c \
	src/cli/commands/watch.c \
	src/cli/commands/widget.c \
	src/cli/commands/widget.h \
	src/cli/commands/widget_value.c \
	src/cli/commands/widget_value.h \
	src/cli/commands/wiring.c

bin_PROGRAMS = lcdctl
lcdctl_SOURCES = src/cli/main.c
LDADD = liblcdctl.a $(FTDI_LIBS) $(TEXT_LIBS)

# It has the version compiled in.
src/cli/main.$(OBJEXT): Makefile

FONT_PICTURES = $(srcdir)/data/font.txt $(srcdir)/data/icons.txt
src/glyph/font.inc: $(srcdir)/src/glyph/font.awk $(FONT_PICTURES)
	$(AM_V_GEN)$(MKDIR_P) src/glyph && \
	$(AWK) -f $(srcdir)/src/glyph/font.awk $(FONT_PICTURES) >$@.tmp && mv $@.tmp $@
src/glyph/font.$(OBJEXT): src/glyph/font.inc

## What is installed beside the program

man_MANS = man/lcdctl.1 man/lcdctl.conf.5
MAN_TABLES = $(srcdir)/src/hd44780/module.c $(srcdir)/src/bus/wiring_spec.c $(srcdir)/src/text/rom.c \
	$(srcdir)/data/icons.txt
FILL_IN = $(MKDIR_P) man && $(AWK) -f $(srcdir)/man/tables.awk $(MAN_TABLES) $(srcdir)/$@.in | \
	$(SED) -e 's|@sysconfdir[@]|$(sysconfdir)|g' -e 's|@docdir[@]|$(docdir)|g' >$@
man/lcdctl.1: $(srcdir)/man/lcdctl.1.in $(srcdir)/man/tables.awk $(MAN_TABLES) Makefile
	$(AM_V_GEN)$(FILL_IN)
man/lcdctl.conf.5: $(srcdir)/man/lcdctl.conf.5.in Makefile
	$(AM_V_GEN)$(FILL_IN)

dist_udevrules_DATA = data/60-lcdctl.rules
tmpfilesdir = $(prefix)/lib/tmpfiles.d
dist_tmpfiles_DATA = data/tmpfiles/lcdctl.conf
sysusersdir = $(prefix)/lib/sysusers.d
dist_sysusers_DATA = data/sysusers/lcdctl.conf

dist_zshcompletion_DATA = completions/_lcdctl
fishcompletiondir = $(datadir)/fish/vendor_completions.d
dist_fishcompletion_DATA = completions/lcdctl.fish

# bash finds a completion by the command's name.
bashcompletiondir = $(datadir)/bash-completion/completions
install-data-local:
	$(MKDIR_P) "$(DESTDIR)$(bashcompletiondir)"
	$(INSTALL_DATA) $(srcdir)/completions/lcdctl.bash "$(DESTDIR)$(bashcompletiondir)/lcdctl"
uninstall-local:
	rm -f "$(DESTDIR)$(bashcompletiondir)/lcdctl"

nobase_dist_doc_DATA = \
	CONTRIBUTING.md \
	README.md \
	docs/architecture.md \
	docs/cookbook.md \
	docs/panel.svg \
	docs/performance.md \
	docs/pictures/alert.svg \
	docs/pictures/backup.svg \
	docs/pictures/charging.svg \
	docs/pictures/clock.svg \
	docs/pictures/disk.svg \
	docs/pictures/held.svg \
	docs/pictures/hot.svg \
	docs/pictures/icons.svg \
	docs/pictures/light.svg \
	docs/pictures/load.svg \
	docs/pictures/log.svg \
	docs/pictures/logo.svg \
	docs/pictures/ping.svg \
	docs/pictures/playing.svg \
	docs/pictures/progress.svg \
	docs/pictures/status.svg \
	docs/pictures/temperature.svg \
	docs/pictures/thermal.svg \
	docs/raspberry-pi.md \
	docs/recovery.md \
	docs/testing.md \
	docs/troubleshooting.md \
	docs/wiring.md
examplesdir = $(docdir)/examples
dist_examples_DATA = \
	data/examples/crontab \
	data/examples/lcd-clock.service \
	data/examples/lcd-pages.service \
	data/examples/weather.txt
dist_examples_SCRIPTS = \
	data/examples/big-clock \
	data/examples/copy-progress \
	data/examples/cpu-temperature \
	data/examples/door-alert \
	data/examples/load-weather \
	data/examples/log-tail \
	data/examples/now-playing \
	data/examples/raid-alert

## Tests

check_PROGRAMS = tests/bin/lcdctl-usb tests/bin/lcdctl-gpio tests/bin/registers \
	tests/bin/bounce tests/bin/capture tests/bin/decide tests/bin/effects \
	tests/bin/glass tests/bin/i2c-bed tests/bin/i2c-play tests/bin/play tests/bin/property \
	tests/bin/soak tests/bin/host.so tests/bin/usb-adapter
TEST_MOCK = tests/support/mock_file.c tests/support/mock_file.h
TEST_FTDI = tests/support/ftdi_usb.c tests/support/ftdi_usb.h $(TEST_MOCK)
FUZZ_TARGETS = tests/fuzz/pictures.c tests/fuzz/stored.c tests/fuzz/targets.c tests/fuzz/targets.h

# The same program, with libusb's functions defined in it, so that libftdi1 calls those.
tests_bin_lcdctl_usb_SOURCES = src/cli/main.c tests/support/fake_libusb.c $(TEST_FTDI)
tests_bin_lcdctl_usb_LDFLAGS = -rdynamic
tests_bin_lcdctl_gpio_SOURCES = src/cli/main.c tests/support/fake_gpio.c $(TEST_MOCK)
tests_bin_usb_adapter_SOURCES = tests/kernel/adapter.c $(TEST_FTDI)
tests_bin_registers_SOURCES = tests/support/registers.c $(TEST_MOCK)
tests_bin_bounce_SOURCES = tests/support/bounce.c
tests_bin_capture_SOURCES = tests/support/capture.c $(TEST_MOCK)
tests_bin_decide_SOURCES = tests/support/decide.c
tests_bin_effects_SOURCES = tests/support/effects.c $(TEST_MOCK)
tests_bin_glass_SOURCES = tests/support/glass.c $(TEST_MOCK)
# A library for LD_PRELOAD. It defines functions that a fortified build has as inline ones.
tests_bin_host_so_SOURCES = tests/support/host.c
tests_bin_host_so_CFLAGS = $(AM_CFLAGS) -fPIC -U_FORTIFY_SOURCE
tests_bin_host_so_LDFLAGS = -shared
tests_bin_host_so_LDADD = -ldl
# Looked up here and not by configure, since only the tests need umockdev.
tests_bin_i2c_bed_SOURCES = tests/support/i2c_bed.c $(TEST_MOCK)
tests_bin_i2c_bed_CPPFLAGS = $(AM_CPPFLAGS) \
	$$($(PKG_CONFIG) --cflags-only-I umockdev-1.0 | $(SED) 's/-I/-isystem /g')
tests_bin_i2c_bed_LDADD = $(LDADD) -lumockdev -lgobject-2.0 -lglib-2.0
tests_bin_i2c_play_SOURCES = tests/support/i2c_play.c
tests_bin_play_SOURCES = tests/support/play.c $(TEST_MOCK)
tests_bin_property_SOURCES = tests/fuzz/property.c tests/support/dice.h $(FUZZ_TARGETS)
tests_bin_soak_SOURCES = tests/soak/soak.c tests/soak/hazards.c tests/soak/hazards.h \
	tests/soak/book.c tests/soak/jobs.c tests/soak/model.c tests/soak/model.h \
	tests/soak/process.c tests/soak/process.h tests/soak/rigs.c tests/soak/rigs.h \
	tests/soak/moves.c tests/soak/moves.h $(TEST_MOCK)

test-programs: $(check_PROGRAMS)

check-local: all test-programs
	@TEST_BUILD="$(abs_builddir)" "$(abs_srcdir)/tests/run"

check-arm: all test-programs
	@"$(abs_srcdir)/bootstrap" arm
	@"$(abs_srcdir)/tests/arm/run" "$(abs_builddir)"

check-pi: all test-programs
	@"$(abs_srcdir)/bootstrap" pi
	@"$(abs_srcdir)/tests/arm/pi" "$(abs_builddir)"

IN_GUEST = "$(abs_srcdir)/bootstrap" usb && "$(abs_srcdir)/tests/kernel/boot" "$(abs_builddir)"
check-usb: all test-programs
	@$(IN_GUEST) "$(abs_srcdir)/tests/run" "$(abs_srcdir)/tests/kernel/usb.bats"

SOAK_STEPS = 100000
SOAK_SEED = 1
SOAK = LD_PRELOAD="$(abs_builddir)/tests/bin/host.so" tests/bin/soak
soak: lcdctl$(EXEEXT) test-programs
	$(MKDIR_P) soak.d
	$(SOAK) "$(abs_builddir)/lcdctl" soak.d $(SOAK_STEPS) $(SOAK_SEED) $(SOAK_KIND)

soak-i2c: lcdctl$(EXEEXT) test-programs
	$(MKDIR_P) soak.d
	BED_LCDCTL="$(abs_builddir)/lcdctl" BED_PROGRAM="$(abs_builddir)/tests/bin/i2c-bed" \
		$(SOAK) "$(abs_srcdir)/tests/support/on-i2c" soak.d $(SOAK_STEPS) $(SOAK_SEED) i2c-dev

FUZZ_SECONDS = 120
FUZZ_CFLAGS = -O1 -g
tests/bin/fuzzer: liblcdctl.a tests/bin/property$(EXEEXT)
	$(AM_V_CCLD)clang $(FUZZ_CFLAGS) -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all \
		$(DEFS) $(AM_CPPFLAGS) -o $@ $(srcdir)/tests/fuzz/libfuzzer.c \
		$(srcdir)/tests/fuzz/pictures.c $(srcdir)/tests/fuzz/stored.c $(srcdir)/tests/fuzz/targets.c \
		$$(for file in $(liblcdctl_a_SOURCES); do echo $(srcdir)/$$file; done | grep 'c$$') \
		$(FTDI_LIBS) $(TEXT_LIBS)
fuzz: tests/bin/fuzzer
	$(srcdir)/tests/fuzz/run tests/bin/fuzzer tests/bin/property $(FUZZ_SECONDS)

EXTRA_PROGRAMS = tests/bin/lcdctl-instant
tests_bin_lcdctl_instant_SOURCES = src/cli/main.c tests/bench/instant.c

bench: lcdctl$(EXEEXT) tests/bin/lcdctl-instant$(EXEEXT) test-programs
	@$(srcdir)/tests/bench/bus ./lcdctl && echo && $(srcdir)/tests/bench/host ./lcdctl
	@echo && $(IN_GUEST) "$(abs_srcdir)/tests/bench/usb" ./lcdctl

pictures: lcdctl$(EXEEXT)
	PATH="$(abs_builddir):$$PATH" $(srcdir)/docs/draw $(srcdir)/docs/pictures
	./lcdctl -d mock:panel.mock -g 20x4 batch $(srcdir)/docs/panel.lcd >$(srcdir)/docs/panel.svg

.PHONY: test-programs check-arm check-pi check-usb soak soak-i2c fuzz bench pictures

CLEANFILES = panel.mock src/glyph/font.inc $(man_MANS) tests/bin/fuzzer $(EXTRA_PROGRAMS)
clean-local:
	rm -rf soak.d fuzz arm kernel

EXTRA_DIST = \
	LICENSE \
	bootstrap \
	completions/lcdctl.bash \
	data/font.txt \
	data/icons.txt \
	debian/changelog \
	debian/control \
	debian/copyright \
	debian/rules \
	debian/source/format \
	docs/draw \
	docs/panel.lcd \
	man/lcdctl.1.in \
	man/lcdctl.conf.5.in \
	man/tables.awk \
	src/glyph/font.awk \
	tests/arm \
	tests/bench \
	tests/fixtures \
	tests/fuzz/libfuzzer.c \
	tests/fuzz/run \
	tests/helper.bash \
	tests/kernel/boot \
	tests/kernel/init \
	tests/kernel/plugs.bash \
	tests/kernel/usb.bats \
	tests/release \
	tests/run \
	tests/support/on-i2c \
	tests/support/replay \
	tests/support/unpack.bash

dist-hook:
	cp $(srcdir)/tests/*.bats $(distdir)/tests/
