# A repository that has adopted chanclock: see docs/ci.md.
include chanclock.mk

.PHONY: test

test:
	go test ./...
