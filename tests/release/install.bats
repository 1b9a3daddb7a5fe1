#!/usr/bin/env bats
# Installed from the tarball, a clone or the package, lcdctl works with its source gone.

load ../helper

unpack_tarball() {
    make -s -C "$BUILD" dist >/dev/null
    mkdir source
    tar -xzf "$BUILD"/lcdctl-*.tar.gz -C source --strip-components 1
}

does_its_job() {
    "$1/bin/lcdctl" show Hello "5 €"
    assert_glass Hello "5 $EURO"
    pbmmake -black 2 1 | pnmtopng | "$1/bin/lcdctl" picture -
    assert_glass "{1800000000000000}ello" "5 $EURO"
    PATH=$1/bin:/usr/bin:/bin "$1/share/doc/lcdctl/examples/load-weather"
    [[ $(glass "$MOCK") == *rain* ]]
}

has_what_debian_looks_for() {
    local file
    for file in share/bash-completion/completions/lcdctl share/zsh/vendor-completions/_lcdctl \
        share/fish/vendor_completions.d/lcdctl.fish lib/{tmpfiles,sysusers}.d/lcdctl.conf \
        "share/man/man1/lcdctl.1$2" "share/man/man5/lcdctl.conf.5$2" share/doc/lcdctl/examples/crontab; do
        [[ -f $1/usr/$file ]] || fail "no $file"
    done
    grep -q 'GROUP="plugdev"' "$(find "$1" -path '*/lib/udev/rules.d/60-lcdctl.rules')"
}

# dead_links FOLDER: the links in its Markdown pages that lead to no file, or to no heading of it.
dead_links() {
    local page link file count=0
    while IFS=: read -r page link; do
        link=${link#](} link=${link%)} file=${link%%#*}
        file=${file:+${page%/*}/$file} count=$((count + 1))
        if [[ ! -e ${file:=$page} ]]; then
            echo "$page: $link"
        elif [[ $link == *'#'* ]]; then
            sed -n 's/^#\+ //p' "$file" | tr 'A-Z ' 'a-z-' | tr -cd 'a-z0-9\n-' | grep -x -- "${link#*#}" >/dev/null ||
                echo "$page: $link"
        fi
    done < <(grep -roE --include='*.md' '\]\([^)]+\)' "$1")
    ((count > 50))
}

@test "a make target installs no package, and names the command that does" {
    mkdir bare
    ln -s /bin/false bare/dpkg-query
    printf '#!/bin/sh\ntouch %q/installed\nexit 1\n' "$PWD" | install /dev/stdin bare/apt-get
    cp bare/apt-get bare/sudo
    for kind in arm pi usb; do
        PATH=$PWD/bare:$PATH run -2 make -s -C "$BUILD" "check-$kind"
        assert_line --partial "Run './bootstrap $kind'"
    done
    [[ ! -e installed ]]
    PATH=$PWD/bare:$PATH run -1 "$ROOT/bootstrap" usb
    [[ -e installed ]]
    run -1 grep -P 'apt-get|bootstrap"? \w+\b(?! --verify)' "$ROOT"/*/local.mk
}

@test "the tarball, with prefix and DESTDIR, and uninstall" {
    unpack_tarball
    (cd source && ./configure --quiet --prefix=/usr && make -s -j "$(nproc)" install DESTDIR="$PWD/../stage")
    has_what_debian_looks_for stage ""
    prints "" dead_links stage/usr/share/doc/lcdctl
    cp -a stage kept
    make -s -C source uninstall DESTDIR="$PWD/stage"
    prints "" find stage -type f
    rm -rf source
    does_its_job "$PWD/kept/usr"
}

@test "a clone: the demo, then an install that reads the system's config" {
    git clone -q "file://$ROOT" source
    run -0 source/bootstrap demo
    assert_line --partial "busy=1"
    assert_line "Hello ♥ world   "
    assert_line --regexp '^#\.\.\.# '
    prints "" git -C source status --short
    (cd source/build && make -s distclean && ../configure --quiet --prefix="$BATS_TEST_TMPDIR/prefix" &&
        make -s -j "$(nproc)" install)
    rm -rf source
    does_its_job "$PWD/prefix"

    unset LCDCTL_CONFIG
    mkdir -p prefix/etc home/.config/lcdctl
    printf 'geometry = 8x1\nrom = a02\n' >prefix/etc/lcdctl.conf
    printf 'geometry = 4x1\n' >home/.config/lcdctl/config
    prefix/bin/lcdctl show "°long"
    assert_glass "<B0>lon"
    prefix/bin/lcdctl init --save --system --timeout 3s
    prints $'geometry = 8x1\nrom = a02\ntimeout = 3s' cat prefix/etc/lcdctl.conf
    rm prefix/etc/lcdctl.conf
    (umask 077 && prefix/bin/lcdctl init --save --system --timeout 3s)
    prints 644 stat -c %a prefix/etc/lcdctl.conf
}

@test "the Debian package, in which lintian finds no error" {
    unpack_tarball
    (cd source && env -u LCDCTL_DEVICE DEB_BUILD_OPTIONS="nocheck parallel=$(nproc)" dpkg-buildpackage -us -uc >../build.log 2>&1) ||
        fail "$(tail -n 30 build.log)"
    lintian --allow-root --fail-on error ./*.changes
    [[ $(dpkg-deb -f lcdctl_*.deb Depends) == *libpng* ]]
    dpkg-deb -x lcdctl_*.deb stage
    rm -rf source
    has_what_debian_looks_for stage .gz
    prints "" dead_links stage/usr/share/doc/lcdctl
    does_its_job "$PWD/stage/usr"
}
