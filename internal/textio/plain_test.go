package textio_test

import (
	"fmt"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/cuttree/cuttree/internal/decimal"
	"github.com/cuttree/cuttree/internal/testkit"
	"github.com/cuttree/cuttree/internal/textio"
)

// nearlyPlain writes rows of three numbers, of which some have a flaw.
func nearlyPlain(random *rand.Rand, separator string, rows int) string {
	var text strings.Builder
	flaws := []string{"007", "-1", "1e3", "2.0", "", "x", "1 ", " 1", "\"3\"", "999999999999999999", "9999999999999999999", "0", "00", "1\t2", "1,2", "#", "1\r2"}
	weights := []string{"0.50", "5.", ".5", "0.0", "10.00", "00.5", "1.2.3", "0.123456789012345678", "12.5"}
	for range rows {
		fields := []string{fmt.Sprint(random.IntN(1000)), fmt.Sprint(random.Int64N(1e18)), fmt.Sprint(random.IntN(10))}
		switch random.IntN(40) {
		case 0:
			fields[random.IntN(3)] = flaws[random.IntN(len(flaws))]
		case 1:
			fields[2] = weights[random.IntN(len(weights))]
		case 2:
			fields = append(fields, "4")[:random.IntN(5)]
		}
		text.WriteString(strings.Join(fields, separator) + []string{"\n", "\n", "\n", "\r\n", "\r", "\r\r\n"}[random.IntN(6)])
	}
	return text.String() + "1" + separator + "2" + separator + "3"
}

func TestPlainRowsAreThoseThatNextYields(t *testing.T) {
	spell := func(rows *textio.Rows) string {
		fields := rows.Keep().Fields
		if weight, err := decimal.Parse(rows.Keep().At(2)); err == nil {
			fields[2] = fmt.Sprint(weight.Digits, weight.Places)
		}
		return fmt.Sprintf("%d %q", rows.Line, fields)
	}
	for seed, separator := range []byte(" \t,;") {
		text := nearlyPlain(rand.New(rand.NewPCG(uint64(seed), 0)), string(separator), 20_000)
		dialect := textio.Dialect{Separator: separator, Comments: "#"}
		var got, want []string
		for rows := textio.NewRows(open(t, text), dialect); rows.Next(); {
			want = append(want, spell(rows))
		}
		rows, batch, plain := textio.NewRows(open(t, text), dialect), textio.PlainRows{Width: 3, Fractional: 2}, 0
		for {
			for rows.NextPlain(&batch) {
				for i := range batch.Len() {
					weight := batch.Number(i, 2)
					fields := []string{batch.Number(i, 0).String(), batch.Number(i, 1).String(), fmt.Sprint(weight.Digits, weight.Places)}
					got = append(got, fmt.Sprintf("%d %q", rows.Line-batch.Len()+i+1, fields))
				}
				plain += batch.Len()
			}
			if !rows.Next() {
				break
			}
			got = append(got, spell(rows))
		}
		testkit.Equal(t, "rows", got, want)
		if 2*plain < len(want) {
			t.Errorf("only %d of %d rows are plain", plain, len(want))
		}
	}
}

func TestReadTakesALongLineInPieces(t *testing.T) {
	long := strings.Repeat(`"é", `, 1<<20)
	r := open(t, "a\r\n"+long+"\rb")
	allocated := testkit.Allocated(func() {
		count, err := io.Copy(io.Discard, r)
		testkit.OK(t, err)
		testkit.Equal(t, "bytes and lines", []int{int(count), r.Line}, []int{len(long) + 5, 3})
	})
	if allocated > 1<<20 {
		t.Errorf("%d bytes are allocated", allocated)
	}
	text, err := io.ReadAll(open(t, long))
	if err != nil || string(text) != long+"\n" {
		t.Errorf("the line has changed (%v)", err)
	}
}
