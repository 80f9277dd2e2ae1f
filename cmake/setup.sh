# Shared by the scripts that must work on a fresh machine. Source it; it prints only to stderr.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
product_packages=(g++ cmake make libcli11-dev libeigen3-dev libnlopt-cxx-dev nlohmann-json3-dev
  libfmt-dev libhwy-dev libexpat1-dev zlib1g-dev coinor-libclp-dev libboost-dev libicu-dev)
test_packages=(libgtest-dev libgmock-dev librapidcheck-dev libvalijson-dev gcc-avr ccache)
fuzz_packages=(clang libclang-rt-dev libomp-dev)
benchmark_packages=(libbenchmark-dev coinor-libipopt-dev libjerasure-dev libisal-dev pkg-config time)
python_packages=(python3-dev python3-pip python3-venv python3-setuptools python3-wheel
  python3-pybind11 python3-numpy)
tidy_packages=(clang-tidy "${product_packages[@]}" "${test_packages[@]}" "${fuzz_packages[@]}"
  "${benchmark_packages[@]}" "${python_packages[@]}")

cores() { nproc 2>/dev/null || getconf _NPROCESSORS_ONLN; }

# need_packages PACKAGE...
need_packages() {
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    echo "tandemcap: there is no apt here. If the build fails, install your system's" \
      "equivalents of: $*" >&2
    return
  fi
  local package missing=() elevate=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null) == installed* ]] ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || elevate=(sudo)
  echo "tandemcap: installing with ${elevate[*]:+sudo }apt-get: ${missing[*]}" >&2
  local apt=("${elevate[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
  # One unreachable source fails the update, though the packages may come from another.
  "${apt[@]}" update >&2 </dev/null || true
  "${apt[@]}" install -y --no-install-recommends "${missing[@]}" >&2 </dev/null || {
    echo "tandemcap: that failed. As root, run: apt-get install ${missing[*]}" >&2
    exit 2
  }
}

# build DIRECTORY TARGET [CMAKE_OPTION...]
build() {
  local directory=$1 target=$2
  shift 2
  mkdir -p "$directory"
  (
    # Two first runs at once, as in a pipeline, must not build into each other.
    ! command -v flock >/dev/null || flock 9
    # CMake refuses a cache that was made before the checkout was moved or copied.
    grep -qsxF "CMAKE_HOME_DIRECTORY:INTERNAL=$root" "$directory/CMakeCache.txt" ||
      rm -rf "$directory/CMakeCache.txt" "$directory/CMakeFiles"
    cmake -S "$root" -B "$directory" --log-level=WARNING "$@" &&
      cmake --build "$directory" --target "$target" --parallel "$(cores)"
  ) 9>"$directory/.lock" >&2 </dev/null || {
    echo "tandemcap: the build failed; the messages above say why" >&2
    exit 2
  }
}

# build_sanitized TARGET: the tests and the fuzzers share one build.
build_sanitized() {
  local flags='-O1 -gline-tables-only'
  build "$root/build-sanitize" "$1" -DCMAKE_C_COMPILER=clang -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_BUILD_TYPE=None \
    -DCMAKE_C_FLAGS="$flags" -DCMAKE_CXX_FLAGS="$flags" -DTANDEMCAP_TESTS=ON -DTANDEMCAP_SANITIZE=ON \
    -DTANDEMCAP_FUZZ=ON
}

# with_fixed_addresses COMMAND...: clang 14's ASan crashes now and then at start-up on kernels that
# randomise 32 bits of an address.
with_fixed_addresses() {
  if setarch -R true 2>/dev/null; then setarch -R "$@"; else "$@"; fi
}
