package main

import (
	"os"
	"syscall"

	"github.com/cuttree/cuttree/internal/memory"
)

// spareAddressSpace restarts the command under ulimit -v, with a setting that must precede its first thread. Without it, glibc
// reserves 64 MB for each thread, which under a limit of 2 GB is two thirds of what the heap could have.
func spareAddressSpace() {
	const setting = "MALLOC_ARENA_MAX"
	_, isSet := os.LookupEnv(setting)
	var limit syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_AS, &limit) != nil || limit.Cur >= memory.Unlimited || isSet {
		return
	}
	if path, err := os.Executable(); err == nil {
		_ = syscall.Exec(path, os.Args, append(os.Environ(), setting+"=1")) // if it fails, the command goes on as it is
	}
}
