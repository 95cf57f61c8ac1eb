//go:build !linux

package tracefile

func advise(fresh, old []byte) {}
