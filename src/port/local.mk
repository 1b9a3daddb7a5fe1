liblcdctl_a_SOURCES += \
	%D%/advice.c \
	%D%/advice.h \
	%D%/backend.c \
	%D%/backend.h \
	%D%/backend_ftdi.c \
	%D%/backend_gpio.c \
	%D%/backend_i2c.c \
	%D%/backend_mock.c \
	%D%/backend_mock.h \
	%D%/chip.c \
	%D%/chip.h \
	%D%/ftdi_port.c \
	%D%/ftdi_port.h \
	%D%/gpio_port.c \
	%D%/gpio_port.h \
	%D%/i2c_port.c \
	%D%/i2c_port.h \
	%D%/port.c \
	%D%/port.h \
	%D%/usb_context.c \
	%D%/usb_context.h \
	%D%/usb_find.c \
	%D%/usb_find.h
