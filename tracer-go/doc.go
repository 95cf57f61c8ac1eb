// Package tracer is the runtime that rewritten Go code calls. It records each
// goroutine's operations in a memory-mapped protobuf file (see trace.proto).
// docs/rewrites.md shows the calls that the instrumenter writes.
package tracer
