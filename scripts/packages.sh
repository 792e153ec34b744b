# shellcheck shell=bash
# What the scripts need from Debian, and how they get it. Sourced, not run.

# shellcheck disable=SC2034  # each script uses some of the lists
readonly BUILD_PACKAGES=(g++ cmake make libopenmpi-dev openmpi-bin libboost-mpi-dev libboost-serialization-dev
    libhdf5-dev libhwy-dev libfmt-dev libcli11-dev nlohmann-json3-dev)
# shellcheck disable=SC2034
readonly TEST_PACKAGES=(libgtest-dev librapidcheck-dev python3 python3-h5py hdf5-tools cliquer gap-core groff-base)
# shellcheck disable=SC2034
readonly LINT_PACKAGES=(clang-format clang-tidy shellcheck flake8 mypy git)

# Prints those of the packages that are not installed.
missing_packages() {
    local package
    for package in "$@"; do
        # Either build of HDF5 will do.
        if [[ $package == libhdf5-dev ]] && is_installed libhdf5-openmpi-dev; then continue; fi
        is_installed "$package" || echo "$package"
    done
}

is_installed() { [[ $(dpkg-query --show --showformat='${db:Status-Status}' "$1" 2>/dev/null) == installed ]]; }

# Installs what is missing if it can. If it cannot, it says what is missing and succeeds all the same, since
# modules may provide it: CMake has the last word. All that it prints goes to standard error.
install_packages() {
    command -v apt-get >/dev/null && command -v dpkg-query >/dev/null || return 0
    local missing as_root=()
    mapfile -t missing < <(missing_packages "$@")
    ((${#missing[@]} > 0)) || return 0
    if ((EUID != 0)); then
        if command -v sudo >/dev/null && { sudo -n true 2>/dev/null || may_ask_for_password; }; then
            as_root=(sudo)
        else
            echo "costas: without root, these Debian packages cannot be installed: ${missing[*]}" >&2
            return 0
        fi
    fi
    echo "costas: installing ${missing[*]}" >&2
    "${as_root[@]}" apt-get update -qq >&2 </dev/null || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends \
        "${missing[@]}" >&2 </dev/null || echo "costas: could not install ${missing[*]}" >&2
}

# Only for those who are likely to have one: a failed sudo on a cluster is reported to its staff.
may_ask_for_password() { [[ -t 0 && " $(id -Gn) " =~ \ (sudo|admin|wheel)\  ]]; }
