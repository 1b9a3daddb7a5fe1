liblcdctl_a_SOURCES += \
	%D%/board.c \
	%D%/effect.c \
	%D%/expander.c \
	%D%/fault.c \
	%D%/file.c \
	%D%/format.c \
	%D%/ftdi.c \
	%D%/glass.c \
	%D%/gpio_dev.c \
	%D%/hd44780.c \
	%D%/i2c_dev.c \
	%D%/i2c_pins.c \
	%D%/keys.c \
	%D%/lcd_pins.c \
	%D%/light_driver.c \
	%D%/mcp230xx.c \
	%D%/mock.h \
	%D%/model.h \
	%D%/mpsse.c \
	%D%/run.c \
	%D%/usb.c \
	%D%/vcd.c
