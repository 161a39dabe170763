package main

import (
	"fmt"
	"strings"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/source"
	"github.com/cuttree/cuttree/internal/textio"
)

// chosen returns the distinct elements that a flag lists. A lone @FILE stands for
// the lines of that file.
func (c *console) chosen(l *source.Labels, flag string, names []string) ([]int, error) {
	if len(names) == 0 {
		return nil, misuse("--" + flag + " lists nothing")
	}
	if _, isLabel := l.Place(names[0]); !isLabel && len(names) == 1 && strings.HasPrefix(names[0], "@") {
		path := names[0][1:]
		names = nil
		if err := c.read(path, "", func(text *textio.Reader) error {
			for text.Next() {
				if name := strings.TrimSpace(string(text.Text)); name != "" {
					names = append(names, name)
				}
			}
			return text.Err()
		}); err != nil {
			return nil, err
		}
	}
	elements, err := l.Find(names...)
	if err != nil {
		return nil, fmt.Errorf("--%s: %w", flag, err)
	}
	seen := map[int]bool{}
	for _, e := range elements {
		if seen[e] {
			return nil, fmt.Errorf("--%s: %q is listed twice", flag, l.Names[e])
		}
		seen[e] = true
	}
	return elements, nil
}
