liblcdctl_a_SOURCES += \
	%D%/compare.c \
	%D%/compare.h \
	%D%/extract.c \
	%D%/extract.h \
	%D%/parse.c \
	%D%/parse.h \
	%D%/placeholder.c \
	%D%/placeholder.h \
	%D%/style.c \
	%D%/style.h
