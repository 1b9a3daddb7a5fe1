# Sourced with WORK set to a folder: fetches Debian packages into it, without installing them.

# apt_for ARCHITECTURE ARGUMENT...: apt-get, with lists and a cache of its own.
apt_for() {
    local home=$WORK/apt-$1
    local apt=(apt-get -qq -o "APT::Architecture=$1" -o "APT::Architectures=$1" -o APT::Sandbox::User=root
        -o Debug::NoLocking=1 -o "Dir::State::lists=$home/lists" -o "Dir::State::status=$home/status"
        -o "Dir::Cache=$home")
    if [[ ! -e $home/status ]]; then
        mkdir -p "$home"/{lists,archives}/partial
        : >"$home/status"
        "${apt[@]}" update || true
    fi
    "${apt[@]}" "${@:2}"
}

# unpack ARCHITECTURE FOLDER PATTERN PACKAGE...: of these and all that they need, those that match.
unpack() {
    local package
    [[ ! -d $2 ]] || return 0
    apt_for "$1" install --download-only --no-install-recommends -y "${@:4}"
    for package in "$WORK/apt-$1"/archives/*.deb; do
        [[ ! ${package##*/} =~ ^($3) ]] || dpkg -x "$package" "$2.new"
    done
    mv "$2.new" "$2"
}
