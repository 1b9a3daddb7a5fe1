/* For a program that defines its own ioctl(), whose request has another type in musl than in glibc.
 */
#pragma once

#include <sys/ioctl.h>

#ifdef __GLIBC__
typedef unsigned long ioctl_request;
#else
typedef int ioctl_request;
#endif
