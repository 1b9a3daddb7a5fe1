liblcdctl_a_SOURCES += \
	%D%/cmdline.c \
	%D%/command.c \
	%D%/command.h \
	%D%/complete.c \
	%D%/context.c \
	%D%/context.h \
	%D%/help.c \
	%D%/hint.c \
	%D%/hint.h \
	%D%/output.c \
	%D%/output.h \
	%D%/script.c \
	%D%/script.h \
	%D%/streams.c \
	%D%/streams.h \
	%D%/commands/alert.c \
	%D%/commands/backlight.c \
	%D%/commands/bar.c \
	%D%/commands/batch.c \
	%D%/commands/big.c \
	%D%/commands/charmap.c \
	%D%/commands/clear.c \
	%D%/commands/cursor.c \
	%D%/commands/display.c \
	%D%/commands/doctor.c \
	%D%/commands/glyph.c \
	%D%/commands/glyph.h \
	%D%/commands/glyph_dump.c \
	%D%/commands/glyph_free.c \
	%D%/commands/glyph_list.c \
	%D%/commands/glyph_load.c \
	%D%/commands/glyph_play.c \
	%D%/commands/init.c \
	%D%/commands/keys.c \
	%D%/commands/list.c \
	%D%/commands/listing.c \
	%D%/commands/listing.h \
	%D%/commands/marquee.c \
	%D%/commands/mock.c \
	%D%/commands/mock.h \
	%D%/commands/mock_fault.c \
	%D%/commands/mock_stats.c \
	%D%/commands/mock_view.c \
	%D%/commands/number.c \
	%D%/commands/page.c \
	%D%/commands/page_rotate.c \
	%D%/commands/picture.c \
	%D%/commands/print.c \
	%D%/commands/raw.c \
	%D%/commands/read.c \
	%D%/commands/shift.c \
	%D%/commands/show.c \
	%D%/commands/spark.c \
	%D%/commands/status.c \
	%D%/commands/watch.c \
	%D%/commands/widget.c \
	%D%/commands/widget.h \
	%D%/commands/widget_value.c \
	%D%/commands/widget_value.h \
	%D%/commands/wiring.c

bin_PROGRAMS = lcdctl
lcdctl_SOURCES = %D%/main.c

# main.c has the version compiled in, so it is built again when the Makefile changes.
%D%/main.$(OBJEXT): Makefile
