liblcdctl_a_SOURCES += \
	%D%/claim.c \
	%D%/claim.h \
	%D%/client.c \
	%D%/client.h \
	%D%/draw.c \
	%D%/evidence.c \
	%D%/inspect.c \
	%D%/inspect.h \
	%D%/internal.h \
	%D%/keypad.c \
	%D%/keypad.h \
	%D%/lapse.c \
	%D%/lock.c \
	%D%/lock.h \
	%D%/notes.c \
	%D%/notes.h \
	%D%/recovery.c \
	%D%/recovery.h \
	%D%/restore.c \
	%D%/session.c \
	%D%/session.h \
	%D%/setup.h \
	%D%/state.c \
	%D%/state.h \
	%D%/update.c \
	%D%/update.h
