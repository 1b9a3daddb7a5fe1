liblcdctl_a_SOURCES += \
	%D%/blame.c \
	%D%/controller.c \
	%D%/crossing.c \
	%D%/diagnosis.c \
	%D%/doctor.c \
	%D%/doctor.h \
	%D%/lines.c \
	%D%/tests.h \
	%D%/wires.c
