package journal

import (
	"errors"
	"strings"
	"testing"
)

func TestAFileSystemWithoutLocksIsNamed(t *testing.T) {
	err := explainLock(errors.ErrUnsupported)
	if !errors.Is(err, errors.ErrUnsupported) || !strings.Contains(err.Error(), "local disk") {
		t.Errorf("the error is %v", err)
	}
	if explainLock(ErrInUse) != ErrInUse || explainLock(nil) != nil {
		t.Error("another run's lock, or none, is explained too")
	}
}
