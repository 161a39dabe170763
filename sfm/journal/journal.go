// Package journal keeps a function's answers in a file, so that no run pays for them twice.
//
// Open the file, pass [For] it as the Journal of a run's options, and close it. Each answer
// is written as it arrives, so a killed process or a full disk loses only those in flight.
// The format has a version, and later releases open the files of earlier ones.
package journal

import (
	"bufio"
	"bytes"
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"sync"

	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// ErrInUse reports a journal that another run has open.
var ErrInUse = errors.New("another run has the journal open")

// digest stands for a set in memory, which the set itself would soon fill.
type digest [16]byte

func digestOf(s bitmap) digest { sum := sha256.Sum256(s); return digest(sum[:16]) }

// storage is an *os.File, but for tests of failures.
type storage interface {
	io.ReaderAt
	io.WriteCloser
	Stat() (os.FileInfo, error)
	Truncate(int64) error
	Sync() error
}

// File is an open journal. It recalls what the file held when it was opened.
type File struct {
	path    string
	size    int
	earlier map[digest]value
	samples sampler
	real    bool
	opened  int64 // its length when it was opened

	mu      sync.Mutex
	file    storage
	codec   codec
	answers int64
	failure error
}

// Open opens or creates the journal of a function on n elements, and keeps other runs out
// of it until [File.Close]. It drops a last record that was cut short.
func Open(path string, n int) (*File, error) {
	if n < 0 {
		return nil, fmt.Errorf("a function cannot have %d elements", n)
	}
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return nil, fmt.Errorf("cannot open the journal: %w", err)
	}
	j := &File{path: path, size: n, file: file}
	err = explainLock(lock(file))
	if err == nil {
		err = j.load()
	}
	if err != nil {
		file.Close()
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return j, nil
}

// Reload makes the journal recall all that the file holds by now. No run may be under way.
func (j *File) Reload() error { return j.load() }

// Discard drops the answers that came since [Open], for when they prove worthless. No run may be
// under way.
func (j *File) Discard() error {
	if err := j.file.Truncate(j.opened); err != nil {
		return err
	}
	return j.load()
}

func (j *File) load() error {
	j.earlier, j.samples, j.real, j.codec, j.answers = map[digest]value{}, sampler{}, false, newCodec(j.size), 0
	info, err := j.file.Stat()
	if err != nil {
		return err
	}
	if !info.Mode().IsRegular() {
		return errors.New("a journal must be a regular file")
	}
	source := bufio.NewReaderSize(io.NewSectionReader(j.file, 0, info.Size()), 1<<16)
	sound, err := readHeader(source, j.size)
	for last := (record{}); err == nil; {
		var r record
		if r, err = j.codec.read(source); err == nil {
			sound += int64(r.length)
			j.adopt(r, r.value == last.value && bytes.Equal(r.set, last.set))
			last = r
		}
	}
	switch {
	case errors.Is(err, errDamaged):
		return fmt.Errorf("%w at byte %d; to keep the %d answers before, cut the file to that length", err, sound, j.answers)
	case err != io.EOF:
		return err
	case sound < info.Size():
		if err := j.file.Truncate(sound); err != nil {
			return err
		}
	}
	j.opened = cmp.Or(j.opened, sound, int64(len(header(j.size))))
	if sound > 0 {
		return nil
	}
	_, err = io.WriteString(j.file, header(j.size))
	return err
}

// adopt keeps the first value of a set, so that each later run sees the same, unless a record
// is repeated to replace it.
func (j *File) adopt(r record, repeated bool) {
	j.answers++
	j.real = j.real || r.real
	key := digestOf(r.set)
	_, known := j.earlier[key]
	if !known {
		j.samples.offer(r.set, j.size)
	}
	if !known || repeated {
		j.earlier[key] = r.value
	}
}

// explainLock names the cause of a failure that is not another run's lock.
func explainLock(err error) error {
	if err == nil || err == ErrInUse {
		return err
	}
	return fmt.Errorf("the file system cannot lock the journal, which keeps two runs from writing at once (%w); keep it on a local disk", err)
}

// Answers returns how many answers the file holds by now.
func (j *File) Answers() int64 {
	j.mu.Lock()
	defer j.mu.Unlock()
	return j.answers
}

// HasReals reports whether an earlier run took the function's values as float64.
func (j *File) HasReals() bool { return j.real }

// Close flushes the file to its disk, and lets other runs open it.
func (j *File) Close() error {
	return cmp.Or(j.file.Sync(), j.file.Close())
}

func (j *File) append(s submodular.Set, v value, times int) error {
	if s.GroundSize() != j.size {
		return fmt.Errorf("%s: %w: it has %d elements, not %d", j.path, sfm.ErrOtherFunction, j.size, s.GroundSize())
	}
	j.mu.Lock()
	defer j.mu.Unlock()
	if j.failure != nil { // nothing may follow a record that was cut short
		return j.failure
	}
	var text []byte
	for range times {
		text = append(text, j.codec.encode(bitmapOf(s), v)...)
	}
	if _, err := j.file.Write(text); err != nil {
		j.failure = fmt.Errorf("cannot add to the journal: %w", err)
		return j.failure
	}
	j.answers += int64(times)
	return nil
}

// For returns the journal for a run on values of type V. A run on float64 recalls all
// answers, and one on int64 those that are whole. It is an [sfm.Mender].
func For[V submodular.Value](j *File) sfm.Journal[V] { return typed[V]{j} }

type typed[V submodular.Value] struct{ *File }

func (j typed[V]) Recall(s submodular.Set) (V, bool) {
	v, known := j.earlier[digestOf(bitmapOf(s))]
	if !v.real {
		return V(int64(v.bits)), known
	}
	return V(v.float()), !num.Exact[V]() || v.isWhole()
}

func (j typed[V]) Record(s submodular.Set, v V) error { return j.append(s, valueOf(v), 1) }

func (j typed[V]) Replace(s submodular.Set, v V) error { return j.append(s, valueOf(v), 2) }

func (j typed[V]) Samples() []submodular.Set { return j.sets(j.samples.chosen()) }

func (j typed[V]) MoreSamples() []submodular.Set { return j.sets(j.samples.others()) }

func (j *File) sets(bitmaps []bitmap) (sets []submodular.Set) {
	for _, b := range bitmaps {
		sets = append(sets, b.set(j.size))
	}
	return sets
}
