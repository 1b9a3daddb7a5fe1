liblcdctl_a_SOURCES += \
	%D%/compare.c \
	%D%/compare.h \
	%D%/extract.c \
	%D%/extract.h \
	%D%/key.c \
	%D%/key.h \
	%D%/numeral.c \
	%D%/numeral.h \
	%D%/parse.c \
	%D%/parse.h \
	%D%/picker.c \
	%D%/picker.h \
	%D%/placeholder.c \
	%D%/placeholder.h \
	%D%/style.c \
	%D%/style.h \
	%D%/words.c \
	%D%/words.h
