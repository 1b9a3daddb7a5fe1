examplesdir = $(docdir)/examples
dist_examples_DATA = \
	examples/crontab \
	examples/lcd-boot.service \
	examples/lcd-clock.service \
	examples/lcd-pages.service \
	examples/lcd-ready.service \
	examples/weather.txt
dist_examples_SCRIPTS = \
	examples/big-clock \
	examples/copy-progress \
	examples/cpu-temperature \
	examples/door-alert \
	examples/load-weather \
	examples/log-tail \
	examples/now-playing \
	examples/player \
	examples/raid-alert
