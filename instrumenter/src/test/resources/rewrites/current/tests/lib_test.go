package tests

import (
	"fmt"
	"testing"
)

func TestNamed(t *testing.T)   { main() }
func TestBlank(_ *testing.T)   {}
func TestUnnamed(*testing.T)   {}
func Testify(t *testing.B, n int) {}
func BenchmarkIt(b *testing.B) {}
func FuzzIt(f *testing.F)      { f.Skip() }

func Example() {
	fmt.Println("hello")
	// Output: hello
}
