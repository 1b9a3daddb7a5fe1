liblcdctl_a_SOURCES += \
	%D%/ansi.c \
	%D%/ansi.h \
	%D%/big.c \
	%D%/big.h \
	%D%/fit.c \
	%D%/fit.h \
	%D%/map.c \
	%D%/map.h \
	%D%/rom.c \
	%D%/rom.h \
	%D%/textbox.c \
	%D%/textbox.h \
	%D%/tokenizer.c \
	%D%/tokenizer.h \
	%D%/transcribe.c \
	%D%/transcribe.h
