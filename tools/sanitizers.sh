# ./dev's commands that build with Clang's sanitizers.
# shellcheck shell=bash

# compile_with SANITIZER TARGET...
compile_with() {
  need "${BUILD_PACKAGES[@]}" "${CHECK_PACKAGES[@]}" "${SANITIZER_PACKAGES[@]}"
  [[ -f build-$1/build.ninja ]] || cmake --preset "$1" >&2
  BUILD=build-$1 compile "${@:2}"
  export ASAN_SYMBOLIZER_PATH=/usr/bin/llvm-symbolizer-19
  export UBSAN_OPTIONS=print_stacktrace=1
  export TSAN_OPTIONS="halt_on_error=1 external_symbolizer_path=$ASAN_SYMBOLIZER_PATH"
}

dev_sanitize() {
  case "$*" in
    address)
      need "${TEST_PACKAGES[@]}"
      compile_with address all
      MILIEU_BIN=$PWD/build-address/bin MILIEU_PATIENCE=300 BUILD=build-address run_tests tests/e2e
      ;;
    thread)
      # Debian's gRPC is not instrumented, so its own locking would look like races.
      compile_with thread base_test server_test world_test
      build-thread/tests/base_test
      build-thread/tests/server_test --gtest_repeat=5
      build-thread/tests/world_test --gtest_filter='*Thread*'
      ;;
    *) refuse "sanitize takes address or thread, not '$*'" ;;
  esac
}

dev_fuzz() {
  [[ -f tests/fuzz/${1-}_fuzzer.cc ]] || refuse "fuzz takes scenario, commands, recording or gateway"
  compile_with address "fuzz-$1"
  local work=build-address/fuzz/$1 seeds=(-max_len=512 -len_control=0)
  mkdir -p "$work/corpus"
  if [[ $1 == scenario ]]; then
    sed -En 's/.* ([a-z_]+) = [0-9]+;$/"\1: "/p' proto/milieu/v1/*.proto | sort -u >"$work/words"
    seeds=(-max_len=8192 "-dict=$work/words" scenarios tests/fuzz/scenarios)
  fi
  "build-address/bin/fuzz-$1" -max_total_time=600 -timeout=60 -entropic=0 "-artifact_prefix=$work/" \
    "$work/corpus" "${seeds[@]}" "${@:2}"
}
