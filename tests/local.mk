check_PROGRAMS = tests/bin/lcdctl-usb tests/bin/lcdctl-gpio tests/bin/registers \
	tests/bin/bounce tests/bin/capture tests/bin/decide tests/bin/decide-live tests/bin/effects \
	tests/bin/glass tests/bin/i2c-bed tests/bin/i2c-play tests/bin/play tests/bin/property \
	tests/bin/soak tests/bin/host.so tests/bin/usb-adapter
TEST_MOCK = tests/support/mock_file.c tests/support/mock_file.h
TEST_FTDI = tests/support/ftdi_usb.c tests/support/ftdi_usb.h $(TEST_MOCK)
FUZZ_TARGETS = tests/fuzz/pictures.c tests/fuzz/stored.c tests/fuzz/targets.c tests/fuzz/targets.h

# The same program, with libusb's functions defined in it, so that libftdi1 calls those.
tests_bin_lcdctl_usb_SOURCES = src/cli/main.c tests/support/fake_libusb.c $(TEST_FTDI)
tests_bin_lcdctl_usb_LDFLAGS = -rdynamic
tests_bin_lcdctl_gpio_SOURCES = src/cli/main.c tests/support/fake_gpio.c tests/support/ioctl.h \
	$(TEST_MOCK)
tests_bin_usb_adapter_SOURCES = tests/kernel/adapter.c $(TEST_FTDI)
tests_bin_registers_SOURCES = tests/support/registers.c $(TEST_MOCK)
tests_bin_bounce_SOURCES = tests/support/bounce.c
tests_bin_capture_SOURCES = tests/support/capture.c $(TEST_MOCK)
tests_bin_decide_SOURCES = tests/support/decide.c tests/support/place.h
tests_bin_decide_live_SOURCES = tests/support/decide_live.c tests/support/place.h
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
	tests/soak/moving.c tests/soak/moves.c tests/soak/moves.h $(TEST_MOCK)

test-programs: $(check_PROGRAMS)

check-local: all test-programs
	@TEST_BUILD="$(abs_builddir)" "$(abs_srcdir)/tests/run"

check-hardware: lcdctl$(EXEEXT)
	@"$(abs_srcdir)/tests/hardware/run" ./lcdctl$(EXEEXT) "$(sysconfdir)/lcdctl.conf"

check-arm: all test-programs
	@"$(abs_srcdir)/bootstrap" arm --verify
	@"$(abs_srcdir)/tests/arm/run" "$(abs_builddir)"

check-pi: all test-programs
	@"$(abs_srcdir)/bootstrap" pi --verify
	@"$(abs_srcdir)/tests/arm/pi" "$(abs_builddir)"

IN_GUEST = "$(abs_srcdir)/bootstrap" usb --verify && \
	"$(abs_srcdir)/tests/kernel/boot" "$(abs_builddir)"
check-usb: all test-programs
	@$(IN_GUEST) "$(abs_srcdir)/tests/run" "$(abs_srcdir)/tests/kernel/usb.bats"

check-services: all test-programs
	@rm -rf kernel/installed
	@$(MAKE) -s install prefix=/usr/local DESTDIR="$(abs_builddir)/kernel/installed" >/dev/null
	@$(IN_GUEST) "$(abs_srcdir)/tests/run" "$(abs_srcdir)/tests/kernel/services.bats"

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
		$(FTDI_LIBS) $(TEXT_LIBS) $(PNG_LIBS)
fuzz: tests/bin/fuzzer
	$(srcdir)/tests/fuzz/run tests/bin/fuzzer tests/bin/property $(FUZZ_SECONDS)

EXTRA_PROGRAMS = tests/bin/lcdctl-instant
tests_bin_lcdctl_instant_SOURCES = src/cli/main.c tests/bench/instant.c tests/support/ioctl.h

bench: lcdctl$(EXEEXT) tests/bin/lcdctl-instant$(EXEEXT) test-programs
	@$(srcdir)/tests/bench/bus ./lcdctl && echo && $(srcdir)/tests/bench/host ./lcdctl
	@echo && $(IN_GUEST) "$(abs_srcdir)/tests/bench/usb" ./lcdctl

.PHONY: test-programs check-hardware check-arm check-pi check-usb check-services soak soak-i2c fuzz bench

CLEANFILES += tests/bin/fuzzer $(EXTRA_PROGRAMS)
clean-local:
	rm -rf soak.d fuzz arm kernel

EXTRA_DIST += \
	tests/arm \
	tests/bench/bus \
	tests/bench/host \
	tests/bench/usb \
	tests/fixtures \
	tests/fuzz/libfuzzer.c \
	tests/fuzz/run \
	tests/hardware \
	tests/helper.bash \
	tests/kernel/boot \
	tests/kernel/init \
	tests/kernel/plugs.bash \
	tests/kernel/services.bats \
	tests/kernel/usb.bats \
	tests/release \
	tests/run \
	tests/support/on-i2c \
	tests/support/replay \
	tests/support/unpack.bash

dist-hook:
	cp $(srcdir)/tests/*.bats $(distdir)/tests/
