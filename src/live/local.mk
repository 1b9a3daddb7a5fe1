liblcdctl_a_SOURCES += \
	%D%/debounce.h \
	%D%/decision.c \
	%D%/decision.h \
	%D%/feed.c \
	%D%/feed.h \
	%D%/flip.c \
	%D%/flip.h \
	%D%/follow.c \
	%D%/live.c \
	%D%/live.h \
	%D%/metronome.c \
	%D%/metronome.h \
	%D%/report.c \
	%D%/report.h \
	%D%/source.h \
	%D%/text.c \
	%D%/text.h \
	%D%/typing.c \
	%D%/watch.c
