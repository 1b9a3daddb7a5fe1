liblcdctl_a_SOURCES += \
	%D%/cell.h \
	%D%/console.c \
	%D%/console.h \
	%D%/layout.c \
	%D%/layout.h \
	%D%/pages.c \
	%D%/pages.h \
	%D%/pages_edit.c \
	%D%/pages_stored.c \
	%D%/pages_stored.h \
	%D%/screen.c \
	%D%/screen.h \
	%D%/screen_stored.c \
	%D%/slots.c \
	%D%/slots.h \
	%D%/widget.c \
	%D%/widget.h
