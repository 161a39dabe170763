package graphio_test

import (
	"strings"
	"testing"
)

func TestALongBadWeightIsNotEchoedWhole(t *testing.T) {
	for _, piece := range []string{"7x", "9", "1,2.", "-"} {
		_, err := read("a\tb\t1.5\nb\tc\t2.5\nc\ta\t3.5\nc\td\t"+strings.Repeat(piece, 100_000)+"\n", nil)
		if err == nil || len(err.Error()) > 500 {
			t.Errorf("a weight made of %q gives the error %.600v", piece, err)
		}
	}
}
