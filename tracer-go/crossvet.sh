#!/bin/sh
# Vets the tracer for each system that it supports, and for some that use its fallbacks.
set -e
cd "$(dirname "$0")"
for target in ${*:-linux/amd64 linux/arm64 linux/386 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64 freebsd/riscv64 wasip1/wasm}; do
  echo "go vet: $target"
  GOOS=${target%/*} GOARCH=${target#*/} go vet ./...
  GOOS=${target%/*} GOARCH=${target#*/} go vet -tags chanclock_scheduler ./internal/...
done
go vet -tags chanclock_scheduler,faketime ./...
