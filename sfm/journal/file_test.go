package journal

import (
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/submodular"
)

// fullOnce cuts one write short, as a disk does that is full for a moment.
type fullOnce struct {
	storage
	failed bool
}

func (f *fullOnce) Write(text []byte) (int, error) {
	if f.failed {
		return f.storage.Write(text)
	}
	f.failed = true
	written, _ := f.storage.Write(text[:len(text)/2])
	return written, io.ErrShortWrite
}

func TestNothingFollowsAFailedWrite(t *testing.T) {
	path := filepath.Join(t.TempDir(), "journal")
	j, err := Open(path, 9)
	testkit.OK(t, err)
	testkit.OK(t, For[int64](j).Record(submodular.NewSet(9, 0), 5))
	j.file = &fullOnce{storage: j.file}
	for e := 1; e < 9; e++ {
		testkit.Is(t, For[int64](j).Record(submodular.NewSet(9, e), 5), io.ErrShortWrite)
	}
	testkit.OK(t, j.Close())
	j, err = Open(path, 9)
	testkit.OK(t, err)
	defer j.Close()
	testkit.Equal(t, "answers", j.Answers(), 1)
}

func TestOneDescriptorLocksAndWrites(t *testing.T) {
	j, err := Open(filepath.Join(t.TempDir(), "journal"), 9)
	testkit.OK(t, err)
	defer j.Close()
	descriptors, _ := filepath.Glob("/proc/self/fd/*")
	if len(descriptors) == 0 {
		t.Skip("the system does not list descriptors")
	}
	file, err := j.file.Stat()
	testkit.OK(t, err)
	open := 0
	for _, descriptor := range descriptors {
		if info, err := os.Stat(descriptor); err == nil && os.SameFile(info, file) {
			open++
		}
	}
	testkit.Equal(t, "descriptors of the journal", open, 1)
}
