package main

import (
	"errors"
	"hash/maphash"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/source"
	"github.com/cuttree/cuttree/graphcut/stream"
	"github.com/cuttree/cuttree/internal/textio"
)

// update is a line of an update file.
type update struct {
	sign byte // '+', '-' or '?', or 0 for a line of an edge list
	u, v int  // -1 for a lone ?
}

// readUpdates calls do on each line of an update file or of an unweighted edge
// list, until it fails.
func readUpdates(r *source.Reading, text *textio.Reader, n int, do func(update) error) error {
	rows, _ := r.Rows(text, "#%/")
	for first := true; rows.Next(); first = false {
		if first && isUpdateHeader(rows, r.Header) {
			rows.Notef("line %d is taken for a header and skipped", rows.Line)
			continue
		}
		next, err := parseUpdate(r, rows, n)
		if err != nil {
			return err
		}
		if err := do(next); err != nil {
			return rows.Errorf("%w", err)
		}
	}
	return rows.Err()
}

func isUpdateHeader(rows *textio.Rows, declared *bool) bool {
	if declared != nil {
		return *declared
	}
	for _, field := range rows.Fields {
		if textio.IsNumber(string(field)) {
			return false
		}
	}
	return len(rows.Fields) > 1 && signOf(rows.Fields[0]) == 0
}

func signOf(field []byte) byte {
	if len(field) == 1 && (field[0] == '+' || field[0] == '-' || field[0] == '?') {
		return field[0]
	}
	return 0
}

func parseUpdate(r *source.Reading, rows *textio.Rows, n int) (next update, err error) {
	from := 0
	if next.sign = signOf(rows.Fields[0]); next.sign != 0 {
		from = 1
	}
	if next.sign == '?' && len(rows.Fields) == 1 {
		return update{'?', -1, -1}, nil
	}
	if next.u, err = rows.Int(from, "first vertex", 0, n-1); err != nil {
		return next, err
	}
	if next.v, err = rows.Int(from+1, "second vertex", 0, n-1); err != nil {
		return next, err
	}
	if rest := rows.Fields[from+2:]; len(rest) > 0 && rest[0][0] != '#' && r.Weight != "none" && !(len(rest) == 1 && string(rest[0]) == "1") {
		return next, rows.Errorf("the edges of this model have no weights; to ignore %.40q, pass --weight none", rest[0])
	}
	return next, nil
}

var (
	errListedTwice = errors.New("each edge is listed from both ends")
	errEnough      = errors.New("the reader wants no more")
)

// edgeStream is a file as a [stream.Source].
type edgeStream struct {
	*console
	*source.Reading
	path        string
	n, passes   int
	listedTwice bool
}

// pass returns errListedTwice, once, for an edge list with every edge from both
// ends. Later passes then yield each edge once.
func (s *edgeStream) pass(yield func(stream.Update) bool) error {
	s.passes++
	// The two directions of an edge cancel in the balance.
	seed, balance, listed, signed := maphash.MakeSeed(), uint64(0), false, false
	err := s.read(s.path, s.Encoding, func(text *textio.Reader) error {
		err := readUpdates(s.Reading, text, s.n, func(next update) error {
			if next.sign == 0 && next.u != next.v && s.passes == 1 {
				listed = true
				balance += maphash.Comparable(seed, [2]int{next.u, next.v}) - maphash.Comparable(seed, [2]int{next.v, next.u})
			}
			signed = signed || next.sign != 0
			if next.sign != '?' && !(s.listedTwice && next.u > next.v) && !yield(stream.Update{U: next.u, V: next.v, Delete: next.sign == '-'}) {
				return errEnough
			}
			return nil
		})
		if s.passes > 1 {
			text.Notes = nil // they were shown once
		}
		return err
	})
	switch {
	case errors.Is(err, errEnough):
		return nil
	case err == nil && listed && !signed && balance == 0:
		s.listedTwice = true
		return errListedTwice
	}
	return err
}
