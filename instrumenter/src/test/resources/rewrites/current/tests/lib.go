// Package tests has nothing to trace outside its tests.
package tests

func main() {}
