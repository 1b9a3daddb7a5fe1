liblcdctl_a_SOURCES += \
	%D%/ansi.c \
	%D%/ansi.h \
	%D%/big.c \
	%D%/big.h \
	%D%/compare.c \
	%D%/compare.h \
	%D%/extract.c \
	%D%/extract.h \
	%D%/fit.c \
	%D%/fit.h \
	%D%/map.c \
	%D%/map.h \
	%D%/number.c \
	%D%/number.h \
	%D%/placeholder.c \
	%D%/placeholder.h \
	%D%/readback.c \
	%D%/readback.h \
	%D%/reader.c \
	%D%/reader.h \
	%D%/reading.c \
	%D%/reading.h \
	%D%/rom.c \
	%D%/rom.h \
	%D%/textbox.c \
	%D%/textbox.h
