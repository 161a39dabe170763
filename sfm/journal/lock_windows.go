package journal

import (
	"os"

	"golang.org/x/sys/windows"
)

// lock keeps other runs out until the file is closed. The lock is mandatory, so it has to be
// on the handle that reads and writes.
func lock(file *os.File) error {
	err := windows.LockFileEx(windows.Handle(file.Fd()), windows.LOCKFILE_EXCLUSIVE_LOCK|windows.LOCKFILE_FAIL_IMMEDIATELY, 0, 1, 0, new(windows.Overlapped))
	if err == windows.ERROR_LOCK_VIOLATION {
		return ErrInUse
	}
	return err
}
