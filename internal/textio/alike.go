package textio

import (
	"strings"

	"golang.org/x/text/unicode/norm"
)

// Likeness is equal for words that a reader would take for the same: they differ
// only in letter case, in Unicode form, or in blanks and stops at their ends.
func Likeness(word string) string { return strings.ToLower(strings.Trim(norm.NFKC.String(word), " .")) }

// Alike returns two different words with the same [Likeness], if there are any.
func Alike(words []string) (first, second string, found bool) {
	spelling := map[string]string{}
	for _, word := range words {
		if _, plain := Natural(word); plain {
			continue
		}
		likeness := Likeness(word)
		if other, seen := spelling[likeness]; seen && other != word && likeness != "" {
			return other, word, true
		}
		spelling[likeness] = word
	}
	return "", "", false
}
