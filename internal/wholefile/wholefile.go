// Package wholefile replaces a file whole or not at all.
package wholefile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// File collects what is to replace a file.
type File struct {
	*bufio.Writer
	path   string
	file   *os.File
	target string // empty for what is written in place
	shared bool   // whether file is standard output or error
}

// Create starts a replacement of the file at path. It follows symbolic links, and
// keeps the permissions of a file that exists. See [Appends] for what is not replaced.
func Create(path string) (*File, error) {
	f := &File{path: path}
	var err error
	if f.file = standardStream(path); f.file != nil {
		f.shared = true
	} else if Appends(path) {
		f.file, err = os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	} else {
		err = f.createBeside()
	}
	if err != nil {
		return nil, f.failure(err)
	}
	f.Writer = bufio.NewWriterSize(f.file, 1<<16)
	return f, nil
}

func (f *File) createBeside() error {
	old, err := os.Stat(f.path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	f.target = resolve(f.path)
	temporary := filepath.Join(filepath.Dir(f.target), ".cuttree-"+rand.Text()[:10])
	if f.file, err = os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666); err == nil && old != nil {
		_ = f.file.Chmod(old.Mode().Perm()) // some file systems have no permissions
	}
	return err
}

// Commit puts the new content in place.
func (f *File) Commit() error {
	defer f.Abort()
	err := f.Flush()
	if err == nil && f.target != "" {
		if err = errors.Join(f.file.Sync(), f.file.Close()); err == nil {
			return f.replace()
		}
	}
	return f.failure(err)
}

// replace moves the finished content to the target. A mount point cannot be renamed over, and is overwritten.
func (f *File) replace() error {
	finished := f.file.Name()
	if os.Rename(finished, f.target) == nil {
		return nil
	}
	if err := overwrite(f.target, finished); err != nil {
		f.target = "" // so that Abort leaves it
		return fmt.Errorf("%w; what it should hold is kept in %s", f.failure(err), finished)
	}
	return nil
}

func overwrite(target, source string) error {
	from, err := os.Open(source)
	if err != nil {
		return err
	}
	defer from.Close()
	to, err := os.OpenFile(target, os.O_WRONLY|os.O_TRUNC, 0)
	if err != nil {
		return err
	}
	_, err = io.Copy(to, from)
	return errors.Join(err, to.Sync(), to.Close())
}

// Abort leaves the old file as it was. After Commit it does nothing.
func (f *File) Abort() {
	if !f.shared {
		f.file.Close()
	}
	if f.target != "" {
		os.Remove(f.file.Name())
	}
}

// failure names the user's path, not the temporary one.
func (f *File) failure(err error) error {
	if err == nil {
		return nil
	}
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	return fmt.Errorf("cannot write %s: %w", f.path, err)
}

// Write replaces the file at path with what write produces, unless that fails.
func Write(path string, write func(io.Writer) error) error {
	f, err := Create(path)
	if err != nil {
		return err
	}
	defer f.Abort()
	if err := write(f); err != nil {
		return f.failure(err)
	}
	return f.Commit()
}

// Probe reports, before long work, that path cannot be written.
func Probe(path string) error {
	if info, err := os.Stat(path); err == nil && !info.IsDir() && !info.Mode().IsRegular() {
		return nil // opening a pipe would use it up
	}
	f, err := Create(path)
	if err == nil {
		f.Abort()
	}
	return err
}
