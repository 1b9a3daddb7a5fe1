liblcdctl_a_SOURCES += \
	%D%/config.c \
	%D%/config.h \
	%D%/config_save.c \
	%D%/glyph_folder.c \
	%D%/glyph_folder.h \
	%D%/library.c \
	%D%/library.h \
	%D%/option.c \
	%D%/option.h \
	%D%/settings.c \
	%D%/settings.h \
	%D%/settings_setup.c
