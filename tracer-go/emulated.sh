#!/bin/sh
# Runs the tracer's tests on other systems: under qemu-user and Wine. Arguments pick the targets.
# Debian and Ubuntu have both: apt-get install qemu-user wine wine64 binutils-mingw-w64-x86-64
cd "$(dirname "$0")"
. ./wine.sh
failed=
for target in ${*:-linux/386 linux/arm64 windows/amd64}; do
  overlay=
  case $target in
    linux/386) emulator=env ;; # An amd64 kernel runs it itself.
    linux/arm64) emulator=qemu-aarch64 ;;
    windows/*) emulator=wine ;;
    *) emulator=qemu-${target#*/} ;;
  esac
  echo "go test: $target, under $emulator"
  if ! command -v "$emulator" >/dev/null; then
    failed="$failed $target($emulator is not installed)"
  elif [ "$emulator" = wine ] && ! prepare_wine; then
    failed="$failed $target(Wine cannot be set up)"
  elif ! GOOS=${target%/*} GOARCH=${target#*/} CHANCLOCK_TEST_EMULATOR=$emulator \
    go test -overlay="$overlay" -vet=off -timeout 10m -exec "$emulator" ./...; then
    failed="$failed $target"
  fi
done
[ -z "$failed" ] || { echo "failed:$failed" >&2; exit 1; }
