liblcdctl_a_SOURCES += \
	%D%/debounce.h \
	%D%/feed.c \
	%D%/feed.h \
	%D%/flip.c \
	%D%/flip.h \
	%D%/follow.c \
	%D%/live.c \
	%D%/live.h \
	%D%/text.c \
	%D%/text.h \
	%D%/timer.c \
	%D%/typing.c \
	%D%/watch.c
