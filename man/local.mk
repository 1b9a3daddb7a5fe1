man_MANS = man/lcdctl.1 man/lcdctl.conf.5
MAN_TABLES = $(srcdir)/src/hd44780/variant.h $(srcdir)/src/hd44780/module.c \
	$(srcdir)/src/bus/wiring/spec.c $(srcdir)/src/text/rom.c $(srcdir)/data/icons.txt
FILL_IN = $(MKDIR_P) man && $(AWK) -f $(srcdir)/man/tables.awk $(MAN_TABLES) $(srcdir)/$@.in | \
	$(SED) -e 's|@sysconfdir[@]|$(sysconfdir)|g' -e 's|@docdir[@]|$(docdir)|g' >$@
man/lcdctl.1: $(srcdir)/man/lcdctl.1.in $(srcdir)/man/tables.awk $(MAN_TABLES) Makefile
	$(AM_V_GEN)$(FILL_IN)
man/lcdctl.conf.5: $(srcdir)/man/lcdctl.conf.5.in Makefile
	$(AM_V_GEN)$(FILL_IN)

CLEANFILES += $(man_MANS)
EXTRA_DIST += %D%/lcdctl.1.in %D%/lcdctl.conf.5.in %D%/tables.awk
