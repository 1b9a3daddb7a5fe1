dist_udevrules_DATA = data/60-lcdctl.rules
tmpfilesdir = $(prefix)/lib/tmpfiles.d
dist_tmpfiles_DATA = data/tmpfiles/lcdctl.conf
sysusersdir = $(prefix)/lib/sysusers.d
dist_sysusers_DATA = data/sysusers/lcdctl.conf

EXTRA_DIST += %D%/font.txt %D%/icons.txt
