liblcdctl_a_SOURCES += \
	%D%/catalog.c \
	%D%/catalog.h \
	%D%/font.c \
	%D%/font.h \
	%D%/glyph_file.c \
	%D%/glyph_file.h \
	%D%/pick.c \
	%D%/pick.h \
	%D%/picture.c \
	%D%/picture.h \
	%D%/formats/art.c \
	%D%/formats/bdf.c \
	%D%/formats/bmp.c \
	%D%/formats/formats.c \
	%D%/formats/formats.h \
	%D%/formats/intake.c \
	%D%/formats/intake.h \
	%D%/formats/lcd4linux.c \
	%D%/formats/pbm.c \
	%D%/formats/png.c \
	%D%/formats/smartie.c \
	%D%/formats/xbm.c \
	%D%/scan/bare_rows.c \
	%D%/scan/bracketed_rows.c \
	%D%/scan/conditions.c \
	%D%/scan/conditions.h \
	%D%/scan/declarations.c \
	%D%/scan/expression.c \
	%D%/scan/expression.h \
	%D%/scan/finds.c \
	%D%/scan/lexer.c \
	%D%/scan/lexer.h \
	%D%/scan/literal.c \
	%D%/scan/literal.h \
	%D%/scan/rows.c \
	%D%/scan/rows.h \
	%D%/scan/scan.c \
	%D%/scan/scan.h \
	%D%/scan/scanner.h \
	%D%/scan/slot_calls.c \
	%D%/scan/slot_calls.h \
	%D%/scan/symbols.c \
	%D%/scan/symbols.h

# The font is compiled from its pictures.
FONT_PICTURES = $(srcdir)/data/font.txt $(srcdir)/data/icons.txt
src/glyph/font.inc: $(srcdir)/src/glyph/font.awk $(FONT_PICTURES)
	$(AM_V_GEN)$(MKDIR_P) src/glyph && \
	$(AWK) -f $(srcdir)/src/glyph/font.awk $(FONT_PICTURES) >$@.tmp && mv $@.tmp $@
src/glyph/font.$(OBJEXT): src/glyph/font.inc
CLEANFILES += %D%/font.inc
EXTRA_DIST += %D%/font.awk
