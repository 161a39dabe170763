package twoparty

import (
	"bytes"
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"slices"

	"github.com/cuttree/cuttree/apmcsparsifier"
)

// ErrMalformed reports a message that the other party cannot have meant.
var ErrMalformed = errors.New("a malformed message")

// line carries messages: a length of 4 bytes, a payload of varints, and a CRC-32.
type line struct {
	conn  io.ReadWriter
	n     int
	stats Stats
}

// await runs an operation that may block, unless the context ends first.
func await(ctx context.Context, operation func() error) error {
	done := make(chan error, 1)
	go func() { done <- operation() }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (l *line) send(ctx context.Context, m message) error {
	frame := append(binary.LittleEndian.AppendUint32(nil, uint32(len(m))), m...)
	frame = binary.LittleEndian.AppendUint32(frame, crc32.ChecksumIEEE(frame))
	if len(m) > l.longest() {
		return fmt.Errorf("a message of %d bytes is too long to send", len(m))
	}
	if err := await(ctx, func() error { _, err := l.conn.Write(frame); return err }); err != nil {
		return fmt.Errorf("cannot reach the other party: %w", err)
	}
	l.count(len(frame))
	return nil
}

// longest is the size of all possible edges, at the longest varints.
func (l *line) longest() int { return min(64+32*l.n+8*l.n*l.n, 1<<31-1) }

func (l *line) count(bytes int) {
	l.stats.Bits += 8 * int64(bytes)
	l.stats.Messages++
}

// receive lets its buffer grow only as bytes arrive, whatever length is claimed.
func (l *line) receive(ctx context.Context) (*parser, error) {
	var frame bytes.Buffer
	err := await(ctx, func() error {
		if _, err := io.CopyN(&frame, l.conn, 4); err != nil {
			return err
		}
		length := int64(binary.LittleEndian.Uint32(frame.Bytes()))
		if length > int64(l.longest()) {
			return fmt.Errorf("%w: it claims %d bytes", ErrMalformed, length)
		}
		_, err := io.CopyN(&frame, l.conn, length+4)
		return err
	})
	if err == io.EOF {
		err = io.ErrUnexpectedEOF
	}
	if err != nil {
		return nil, fmt.Errorf("cannot hear the other party: %w", err)
	}
	l.count(frame.Len())
	body, sum := frame.Bytes()[:frame.Len()-4], frame.Bytes()[frame.Len()-4:]
	if crc32.ChecksumIEEE(body) != binary.LittleEndian.Uint32(sum) {
		return nil, fmt.Errorf("%w: its checksum is wrong", ErrMalformed)
	}
	return &parser{rest: body[4:]}, nil
}

type message []byte

func (m message) with(numbers ...int64) message {
	for _, n := range numbers {
		m = binary.AppendUvarint(m, uint64(n))
	}
	return m
}

// withEdges writes distinct edges as the gaps between their ranks among all
// pairs, with their weights if any can exceed 1. It sorts the edges.
func (m message) withEdges(edges []apmcsparsifier.Edge, n int, heaviest int64) message {
	rank := func(e apmcsparsifier.Edge) int64 { return int64(min(e.U, e.V))*int64(n) + int64(max(e.U, e.V)) }
	slices.SortFunc(edges, func(a, b apmcsparsifier.Edge) int { return cmp.Compare(rank(a), rank(b)) })
	previous := int64(0)
	for _, e := range edges {
		if rank(e) > previous {
			if m = m.with(rank(e) - previous); heaviest > 1 {
				m = m.with(e.Weight)
			}
		}
		previous = rank(e)
	}
	return m
}

// parser reads a payload. After a fault it returns the least values asked for.
type parser struct {
	rest []byte
	err  error
}

func (p *parser) number(least, most int64) int64 {
	value, size := binary.Uvarint(p.rest)
	if p.err == nil && (size <= 0 || int64(value) < least || int64(value) > most) {
		p.err = fmt.Errorf("%w: a number is missing or outside %d to %d", ErrMalformed, least, most)
	}
	if p.err != nil {
		return least
	}
	p.rest = p.rest[size:]
	return int64(value)
}

func (p *parser) index(limit int) int { return int(p.number(0, int64(limit)-1)) }

// edges reads to the end of the payload.
func (p *parser) edges(n int, heaviest int64) (edges []apmcsparsifier.Edge) {
	for rank := int64(0); len(p.rest) > 0 && p.err == nil; {
		rank += p.number(1, int64(n)*int64(n)-1-rank)
		e := apmcsparsifier.Edge{U: int(rank / int64(max(n, 1))), V: int(rank % int64(max(n, 1))), Weight: 1}
		if heaviest > 1 {
			e.Weight = p.number(1, heaviest)
		}
		if edges = append(edges, e); e.U >= e.V && p.err == nil {
			p.err = fmt.Errorf("%w: an edge's ends are out of order", ErrMalformed)
		}
	}
	return edges
}

func (p *parser) finish() error {
	if p.err == nil && len(p.rest) > 0 {
		return fmt.Errorf("%w: %d bytes are left over", ErrMalformed, len(p.rest))
	}
	return p.err
}
