liblcdctl_a_SOURCES += \
	%D%/address.h \
	%D%/geometry.c \
	%D%/geometry.h \
	%D%/i2c_link.c \
	%D%/image.c \
	%D%/image.h \
	%D%/instruction.h \
	%D%/link.c \
	%D%/link.h \
	%D%/module.c \
	%D%/module.h \
	%D%/paint.c \
	%D%/paint.h \
	%D%/panel.c \
	%D%/panel.h \
	%D%/plan.h \
	%D%/variant.c \
	%D%/variant.h \
	%D%/strobed/checks.c \
	%D%/strobed/fetch.c \
	%D%/strobed/link.c \
	%D%/strobed/probe.c \
	%D%/strobed/reset.c \
	%D%/strobed/strobed.h \
	%D%/strobed/transfer.c
