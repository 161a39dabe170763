//go:build unix && !aix

package journal

import (
	"os"

	"golang.org/x/sys/unix"
)

// lock keeps other runs out until the file is closed. Where locks are mandatory, as on SMB,
// only the descriptor that holds one can read and write, so no other is opened.
func lock(file *os.File) error {
	err := unix.Flock(int(file.Fd()), unix.LOCK_EX|unix.LOCK_NB)
	if err == unix.EWOULDBLOCK {
		return ErrInUse
	}
	return err
}
