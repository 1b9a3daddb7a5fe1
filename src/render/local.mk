liblcdctl_a_SOURCES += \
	%D%/raster.c \
	%D%/raster.h \
	%D%/svg.c \
	%D%/terminal.c
