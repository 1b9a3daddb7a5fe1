AM_CPPFLAGS = -D_GNU_SOURCE -DSYSCONFDIR='"$(sysconfdir)"' -I$(srcdir)/src -Isrc -I$(srcdir) \
	$(FTDI_CFLAGS) $(TEXT_CFLAGS) $(PNG_CFLAGS)
AM_CFLAGS = -std=gnu11 -Wall -Wextra
ARFLAGS = cr

# Everything but main(), so that the test programs can link the same code.
noinst_LIBRARIES = liblcdctl.a
liblcdctl_a_SOURCES =
LDADD = liblcdctl.a $(FTDI_LIBS) $(TEXT_LIBS) $(PNG_LIBS) -lm

CLEANFILES =
EXTRA_DIST = LICENSE bootstrap \
	debian/changelog debian/control debian/copyright debian/rules debian/source/format

# Each folder lists its own files, and %D% in a list stands for that folder.
# The layers are in order, from the lowest.
include src/base/local.mk
include src/mock/local.mk
include src/port/local.mk
include src/bus/local.mk
include src/hd44780/local.mk
include src/screen/local.mk
include src/session/local.mk
include src/doctor/local.mk
include src/glyph/local.mk
include src/text/local.mk
include src/number/local.mk
include src/render/local.mk
include src/config/local.mk
include src/live/local.mk
include src/cli/local.mk

include completions/local.mk
include data/local.mk
include docs/local.mk
include examples/local.mk
include man/local.mk
include tests/local.mk
