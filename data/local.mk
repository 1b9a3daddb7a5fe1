dist_udevrules_DATA = data/60-lcdctl.rules
tmpfilesdir = $(prefix)/lib/tmpfiles.d
dist_tmpfiles_DATA = data/tmpfiles/lcdctl.conf
sysusersdir = $(prefix)/lib/sysusers.d
dist_sysusers_DATA = data/sysusers/lcdctl.conf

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

EXTRA_DIST += %D%/font.txt %D%/icons.txt
