# The Debian 12 and 13 packages behind ./dev, and `need`, which installs them.
# shellcheck shell=bash disable=SC2034  # ./dev reads the lists.

readonly BUILD_PACKAGES=(
  ca-certificates ccache cmake g++ lld ninja-build nodejs npm
  libgrpc++-dev libprotobuf-dev protobuf-compiler protobuf-compiler-grpc
  libabsl-dev libboost-dev libcli11-dev libeigen3-dev libfmt-dev libgeos-dev
  libhwy-dev libpugixml-dev libspdlog-dev libsqlite3-dev libssl-dev libxxhash-dev libyaml-dev
  libnats-dev libzstd-dev prometheus-cpp-dev
)

# To compile the tests and benchmarks.
readonly CHECK_PACKAGES=(libgmock-dev libgtest-dev librecast-dev)

readonly VALIDATION_PACKAGES=(python3-matplotlib python3-numpy python3-shapely python3-yaml)

readonly PACKAGING_PACKAGES=(dpkg-dev file)

# To run the tests.
readonly TEST_PACKAGES=(
  activemq chromium curl default-jdk-headless fonts-dejavu-core git haproxy nats-server openssl
  python3-grpcio python3-jsonschema python3-lxml python3-pip python3-protobuf python3-pytest
  python3-pytest-xdist python3-setuptools python3-websockets python3-wheel
  "${PACKAGING_PACKAGES[@]}" "${VALIDATION_PACKAGES[@]}"
)

readonly SANITIZER_PACKAGES=(clang-19 libclang-rt-19-dev llvm-19)

readonly LINT_PACKAGES=(
  black clang-format-19 clang-tidy-19 clang-tools-19 flake8 git mypy shellcheck shfmt
  python3-numpy
)

is_installed() {
  case $1 in
    # Node often comes from elsewhere, and then clashes with Debian's npm.
    nodejs) command -v node >/dev/null ;;
    npm) command -v npm >/dev/null ;;
    *) [[ $(dpkg-query --show --showformat='${db:Status-Status}' "$1" 2>/dev/null) == installed* ]] ;;
  esac
}

# need PACKAGE... installs those that are missing. Where it cannot, it names them.
need() {
  if ! grep -sqx 'ID=debian' /etc/os-release; then
    echo "dev: this is not Debian, so nothing is installed for you. If a step fails," \
      "install your system's equivalents of: $*" >&2
    return
  fi

  local package missing=() as_root=()
  for package; do
    is_installed "$package" || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0

  ((EUID == 0)) || as_root=(sudo)
  local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=300)
  echo "dev: installing ${missing[*]}" >&2
  # One broken source fails the update, yet the others may hold all that we need.
  "${apt[@]}" update >&2 || true
  if ! "${apt[@]}" install --yes --no-install-recommends "${missing[@]}" >&2; then
    echo "dev: could not install packages. As root, run: apt-get install ${missing[*]}" >&2
    exit 1
  fi
}
