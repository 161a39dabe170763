//go:build !(unix && !aix) && !windows

package journal

import (
	"errors"
	"os"
)

func lock(*os.File) error { return errors.ErrUnsupported }
