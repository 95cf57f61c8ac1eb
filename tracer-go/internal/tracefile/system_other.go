//go:build !(linux || darwin || freebsd || netbsd || openbsd || dragonfly || windows)

package tracefile

import (
	"errors"
	"os"
)

var errNoMapping = errors.New("chanclock cannot map files on this system")

func mapFile(*os.File, int64, int) ([]byte, error) { return nil, errNoMapping }

func openLocked(string) (*os.File, error) { return nil, errNoMapping }
