#!/usr/bin/env bats
# The example crontab and services, as installed, under the real systemd and cron. tests/kernel/boot
# runs this. The system is a container in that guest, so that the test outlives its shutdown.

load ../helper
load plugs

EXAMPLES=/usr/local/share/doc/lcdctl/examples

setup() {
    setup_scratch
    unset "${!LCDCTL_@}"
    SYSTEM=$PWD/system
}

teardown() {
    [[ ${BATS_TEST_COMPLETED:-} ]] || chroot "$SYSTEM" journalctl -D /var/log/journal -o short-monotonic -t systemd -t lcdctl -t CRON
    [[ -z ${INIT:-} ]] || kill -KILL "$INIT" 2>/dev/null || true
    stop_background
    unplug "$MOCK"
    udevadm control --exit
    umount -l "$SYSTEM"
}

# Makes a system of the host's programs, with none of its services or jobs, and installs lcdctl there
# as the README says.
make_system() {
    mkdir upper work "$SYSTEM"
    mount -t overlay -o "lowerdir=/,upperdir=$PWD/upper,workdir=$PWD/work" overlay "$SYSTEM"
    rm -rf "$SYSTEM"/etc/{systemd/system/*,rc?.d,cron.d/*,crontab,fstab,lcdctl.conf} \
        "$SYSTEM"/var/{spool/cron/crontabs,log/journal}/* "$SYSTEM"/usr/local/etc/lcdctl.conf "$SYSTEM"/usr/sbin/sendmail
    tar -C "$BUILD/kernel/installed" -c . | tar -C "$SYSTEM" -x --keep-directory-symlink --no-overwrite-dir --no-same-owner
    systemd-sysusers --root "$SYSTEM" lcdctl.conf
    useradd --prefix "$SYSTEM" -m -G plugdev owner
    chroot "$SYSTEM" crontab -u owner "$EXAMPLES/crontab"
    cp "$SYSTEM$EXAMPLES"/*.service "$SYSTEM/etc/systemd/system"
    printf '#!/bin/sh\ncat >>/var/tmp/mail\n' | install /dev/stdin "$SYSTEM/usr/sbin/sendmail"

    # The boot does not finish until the test lets it.
    cat >"$SYSTEM/etc/systemd/system/slow.service" <<'END'
[Service]
Type=oneshot
ExecStart=sh -c 'until rm /go 2>/dev/null; do sleep 1; done'
[Install]
WantedBy=multi-user.target
END
    # Every lcdctl gets a clock that the test can move on.
    cp "$BUILD/tests/bin/host.so" "$SYSTEM/usr/local/lib"
    mkdir -p "$SYSTEM/etc/systemd/system/lcd-.service.d"
    printf '%s\n' LD_PRELOAD=/usr/local/lib/host.so TEST_HOST=/etc/clock >"$SYSTEM/etc/environment"
    printf '[Service]\nEnvironmentFile=/etc/environment\n' >"$SYSTEM/etc/systemd/system/lcd-.service.d/clock.conf"
    clock 0
    systemctl --root "$SYSTEM" --quiet enable cron slow lcd-boot lcd-ready lcd-pages
    # These only cost time.
    systemctl --root "$SYSTEM" --quiet mask getty.target timers.target ldconfig systemd-logind
}

clock() {
    echo "$1 0 0 -1" >"$SYSTEM/etc/clock.new"
    mv "$SYSTEM"/etc/clock{.new,}
}

boot() {
    # shellcheck disable=SC2016 # for the inner shell
    in_background unshare --mount --pid --cgroup --uts --fork sh -ec 'cd "$0"
        mount -t proc proc proc; mount -t sysfs -o ro sys sys; mount -t cgroup2 cgroup sys/fs/cgroup
        mount -t tmpfs tmp tmp; mount --bind /dev dev; pivot_root . mnt; umount -l mnt
        exec env -i container=test /lib/systemd/systemd --unit=multi-user.target' "$SYSTEM" </dev/null &>/dev/null
    eventually pgrep -P "$BACKGROUND"
    INIT=$(pgrep -P "$BACKGROUND")
}

inside() {
    nsenter -t "$INIT" -a env -i PATH=/usr/local/bin:/usr/bin:/bin "$@"
}

# patiently COMMAND...: as `eventually`, for what may have to wait for cron's next minute.
patiently() {
    local end=$((SECONDS + 300))
    while ((SECONDS < end)); do
        "$@" &>/dev/null && return
        sleep 1
    done
    "$@"
}

shows() {
    assert_regex "$(glass "$MOCK" | tr '\n' /)" "$1"
}

# Whether the pages that were written since the clock was last moved are just these.
fresh_pages() {
    assert_equal "$(inside sh -c 'set -a; . /etc/environment; lcdctl page list --json' |
        jq -r 'map(select(.name != "main" and .age < 200) | .name) | join(" ")')" "$1"
}

# Shuts the system down. From its message on, the glass must show nothing else.
shut_down() {
    inside systemctl --no-block poweroff
    patiently assert_glass "Shutting down"
    until has_ended "$INIT"; do
        assert_glass "Shutting down"
        sleep 0.2
    done
    wait "$BACKGROUND" || true
    INIT=
    assert_glass "Shutting down"
}

@test "the examples run from boot, through a job that dies, to shutdown" {
    make_system
    start_udevd
    lcdctl -d "mock:$MOCK" mock fault clear
    plug "$MOCK" FT1ABC

    boot
    patiently assert_glass "Booting..."
    patiently fresh_pages "disk load net"
    assert_glass "Booting..."
    touch "$SYSTEM/go"
    for page in "^Disk .*%/" "^Load/." "^$(inside hostname)/"; do
        patiently shows "$page"
    done
    prints running inside systemctl is-system-running

    # One job dies. Its page goes after five minutes, and the others stay.
    inside sh -c 'crontab -u owner -l | grep -v "page disk" | crontab -u owner -'
    inside systemctl kill --signal KILL lcd-pages
    clock 240
    patiently fresh_pages "load net"
    clock 400
    for page in "^Load/." "^$(inside hostname)/" "^Load/."; do
        patiently shows "$page"
    done
    run -66 inside sh -c 'set -a; . /etc/environment; lcdctl read --page disk'
    prints 1 inside systemctl show --value -p NRestarts lcd-pages

    inside systemctl stop lcd-pages
    assert_glass
    inside systemctl start lcd-pages

    # The next boot has the clock in place of the pages. The LCD keeps its power.
    inside systemctl --quiet disable lcd-pages cron
    inside systemctl --quiet enable lcd-clock
    shut_down
    boot
    patiently assert_glass "Booting..."
    touch "$SYSTEM/go"
    patiently shows "/ +[0-9:]{8}/$"
    inside systemctl stop lcd-clock
    assert_glass
    inside systemctl start lcd-clock
    patiently shows "/ +[0-9:]{8}/$"
    shut_down

    # Nothing complained, to cron's mail or to the journal.
    run ! cat "$SYSTEM/var/tmp/mail"
    chroot "$SYSTEM" journalctl -D /var/log/journal -o cat >journal
    grep -q "Stopped lcd-pages" journal
    run ! grep -E '^lcdctl:|lcd-.*(status=[0-9]+/[^K]|ignoring|timed out)' journal
}
