package tracer

// Calling comes before a call into the standard library that can block, and returns its operand.
func Calling[T any](operand T, site Site) T { return operand }
