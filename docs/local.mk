nobase_dist_doc_DATA = \
	CONTRIBUTING.md \
	README.md \
	docs/architecture.md \
	docs/checks.md \
	docs/cookbook.md \
	docs/panel.svg \
	docs/performance.md \
	docs/pictures/alert.svg \
	docs/pictures/backup.svg \
	docs/pictures/charging.svg \
	docs/pictures/clock.svg \
	docs/pictures/disk.svg \
	docs/pictures/graph.svg \
	docs/pictures/held.svg \
	docs/pictures/hot.svg \
	docs/pictures/icons.svg \
	docs/pictures/light.svg \
	docs/pictures/load.svg \
	docs/pictures/log.svg \
	docs/pictures/logo.svg \
	docs/pictures/memory.svg \
	docs/pictures/ping.svg \
	docs/pictures/player.svg \
	docs/pictures/playing.svg \
	docs/pictures/power.svg \
	docs/pictures/progress.svg \
	docs/pictures/status.svg \
	docs/pictures/temperature.svg \
	docs/pictures/thermal.svg \
	docs/raspberry-pi.md \
	docs/recovery.md \
	docs/testing.md \
	docs/troubleshooting.md \
	docs/wiring.md

pictures: lcdctl$(EXEEXT)
	PATH="$(abs_builddir):$$PATH" $(srcdir)/docs/draw $(srcdir)/docs/pictures
	./lcdctl -d mock:panel.mock -g 20x4 batch $(srcdir)/docs/panel.lcd >$(srcdir)/docs/panel.svg

.PHONY: pictures
CLEANFILES += panel.mock
EXTRA_DIST += %D%/draw %D%/panel.lcd
