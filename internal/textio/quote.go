package textio

import "strings"

// Quote returns a field as [Rows] reads it back. It adds quotes only where needed.
func Quote(field string, separator byte) string {
	plain := field != "" && field[0] != '"' && !isBlank(field[0]) && !isBlank(field[len(field)-1]) &&
		strings.TrimSpace(field) == field && !strings.HasPrefix(field, byteOrderMark) &&
		strings.IndexByte(field, separator) < 0 && !strings.ContainsAny(field, "\r\n") &&
		(separator == '\t' || !strings.Contains(field, `"`))
	if plain {
		return field
	}
	return `"` + strings.ReplaceAll(field, `"`, `""`) + `"`
}
