# shellcheck shell=bash
# Builds the checkout in build/, or in the folder that `build_name` names. Sourced, not run.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
readonly root build=$root/${build_name:-build}
# shellcheck source=scripts/packages.sh
source "$root/scripts/packages.sh"

cannot_build() {
    cat >&2 <<END
costas: cannot build: $1
It needs a C++20 compiler, CMake, MPI, Boost.MPI, HDF5, Highway, fmt, CLI11 and nlohmann-json.
docs/install.md shows how to get them without root, from environment modules.
END
    exit 2
}

# configure [CMAKE ARGUMENT...]
configure() {
    command -v cmake >/dev/null || cannot_build "cmake is missing"
    mkdir -p "$build" || cannot_build "$build cannot be made"
    if ! cmake -S "$root" -B "$build" "$@" >"$build/configure.log" 2>&1; then
        grep -A 6 'CMake Error' "$build/configure.log" >&2 || true
        rm -f "$build/CMakeCache.txt" # so that the next try sees newly loaded modules
        cannot_build "something is missing; CMake's whole report is in $build/configure.log"
    fi
}

# compile [TARGET...]: everything by default. Each compiler takes up to a gigabyte, hence the cap.
compile() {
    local jobs
    jobs=$(getconf _NPROCESSORS_ONLN)
    cmake --build "$build" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$((jobs < 8 ? jobs : 8))}" \
        --target "${@:-all}" </dev/null
}

# Brings build/costas up to date, and is silent if it already is.
build_program() {
    install_packages "${BUILD_PACKAGES[@]}"
    [[ -e $build/costas ]] || echo "costas: building, which takes a few minutes the first time" >&2
    [[ -e $build/cmake_install.cmake && -e $build/CMakeCache.txt ]] || configure -DCMAKE_BUILD_TYPE=Release
    if ! compile costas >"$build/build.log" 2>&1; then
        tail -n 30 "$build/build.log" >&2
        cannot_build "the compiler failed; its whole report is in $build/build.log"
    fi
}
