AC_PREREQ([2.69])
AC_INIT([lcdctl], [1.4.0])
AC_CONFIG_SRCDIR([src/base/error.c])
AC_CONFIG_AUX_DIR([build-aux])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects tar-ustar -Wall])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_SYS_LARGEFILE
AM_PROG_AR
AC_PROG_RANLIB
AC_PROG_AWK
AC_PROG_SED

dnl glibc has argp. With musl it is a library of its own.
m4_define([NO_ARGP], [AC_MSG_ERROR([argp is needed; without glibc, install argp-standalone])])
AC_CHECK_HEADER([argp.h], [], [NO_ARGP])
AC_SEARCH_LIBS([argp_parse], [argp], [], [NO_ARGP])
m4_ifndef([PKG_CHECK_MODULES], [m4_fatal([pkg-config is needed; ./bootstrap installs it])])
PKG_CHECK_MODULES([FTDI], [libftdi1 >= 1.5 libusb-1.0])
PKG_CHECK_MODULES([TEXT], [libutf8proc])
PKG_CHECK_MODULES([PNG], [libpng >= 1.6])

AC_ARG_WITH([udevrulesdir],
  [AS_HELP_STRING([--with-udevrulesdir=DIR], [udev rules @<:@PREFIX/lib/udev/rules.d@:>@])],
  [udevrulesdir=$withval], [udevrulesdir='${prefix}/lib/udev/rules.d'])
AC_SUBST([udevrulesdir])

dnl Debian's zsh looks in vendor-completions under /usr, and in site-functions under /usr/local.
AS_IF([test "x$prefix" = x/usr],
  [zshcompletiondir='${datadir}/zsh/vendor-completions'],
  [zshcompletiondir='${datadir}/zsh/site-functions'])
AC_SUBST([zshcompletiondir])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
