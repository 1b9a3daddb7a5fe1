# Sourced with NATIVE set to a build: builds lcdctl for 32-bit ARM in its arm/build.

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
WORK=$NATIVE/arm
SYSROOT=$WORK/sysroot
HOST=arm-linux-gnueabihf
LIBRARIES=$SYSROOT/usr/lib/$HOST:$SYSROOT/lib/$HOST

# shellcheck source=tests/support/unpack.bash
source "$ROOT/tests/support/unpack.bash"

# The ARM libraries are only unpacked, since libftdi1-dev:armhf cannot be beside the native one.
unpack armhf "$SYSROOT" 'lib(ftdi|usb|udev|cap|utf8proc|png)|zlib' libftdi1-dev libutf8proc-dev libpng-dev
# The cross compiler's C library comes without the modules that iconv loads.
unpack armhf "$WORK/libc" libc6 libc6

# cross_build FOLDER FLAGS
cross_build() (
    mkdir -p "$WORK/$1"
    cd "$WORK/$1" || exit
    [[ -f Makefile ]] ||
        PKG_CONFIG_SYSROOT_DIR=$SYSROOT PKG_CONFIG_LIBDIR=$SYSROOT/usr/lib/$HOST/pkgconfig PKG_CONFIG=pkg-config \
            "$ROOT/configure" --quiet --host=$HOST CFLAGS="$2" CPPFLAGS="-I$SYSROOT/usr/include" \
            LDFLAGS="-L${LIBRARIES/:/ -L} -Wl,-rpath-link,$LIBRARIES"
    make -s -j "$(nproc)" V=0 lcdctl tests/bin/host.so >/dev/null
)

cross_build build "${CFLAGS:--O1}"
