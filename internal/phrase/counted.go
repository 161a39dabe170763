// Package phrase has the parts that messages are made of.
package phrase

import (
	"cmp"
	"fmt"
)

var irregularPlurals = map[string]string{"vertex": "vertices", "query": "queries", "pass": "passes", "entry": "entries"}

// Counted returns "1 edge" or "2 edges", for a message.
func Counted[N int | int64](count N, noun string) string {
	if count != 1 {
		noun = cmp.Or(irregularPlurals[noun], noun+"s")
	}
	return fmt.Sprintf("%d %s", count, noun)
}
