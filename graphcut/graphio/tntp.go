package graphio

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/cuttree/cuttree/internal/guess"
	"github.com/cuttree/cuttree/internal/textio"
)

var (
	tntpStart    = regexp.MustCompile(`(?i)^(\s|~.*\n)*<(NUMBER OF \w+|ORIGINAL HEADER|FIRST THRU NODE)>`)
	tntpMetadata = regexp.MustCompile(`^\s*<([^>]*)>[\s,;]*([^\s,;]*)`)
	tntpColumns  = []string{"init_node", "term_node", "capacity", "length", "free_flow_time", "b", "power", "speed", "toll", "link_type"}
)

func sniffTNTP(h head) bool { return tntpStart.MatchString(h.start) }

// readTNTP reads a road network of the Transportation Networks collection: metadata in
// angle brackets, and then a link on each line.
func readTNTP(d *draft) error {
	counts := map[string]int{}
	for ended := false; !ended; {
		if !d.Next() {
			return d.Errorf("the file lacks <END OF METADATA>")
		}
		if tag := tntpMetadata.FindSubmatch(d.Text); tag != nil {
			name := strings.ToUpper(string(tag[1]))
			counts[name], _ = textio.Natural(tag[2])
			ended = name == "END OF METADATA"
		}
	}
	links, counted := counts["NUMBER OF LINKS"]
	if !counted {
		return d.Errorf("the metadata lacks <NUMBER OF LINKS>; a TNTP file of trips is no network")
	}
	rows, columns, weight := textio.Words(d.Reader, "~"), tntpColumns, -1
	rows.OnComment = func() {
		names := tntpHeader(d.Text)
		isCapacity := func(name string) bool { return strings.HasPrefix(strings.ToLower(name), "capacity") }
		if d.records == 0 && len(names) > 2 && slices.ContainsFunc(names, isCapacity) {
			columns = names
		}
	}
	for rows.Next() {
		last := len(rows.Fields) - 1
		if rows.Fields[last] = bytes.TrimRight(rows.Fields[last], ";"); last == 0 && len(rows.Fields[0]) == 0 {
			continue
		}
		if d.records == 0 && !guess.Unweighted(d.Weight) {
			wanted := cmp.Or(d.Weight, "capacity")
			if weight = textio.Column(columns, wanted); weight < 0 {
				weight = slices.IndexFunc(columns, func(name string) bool { return strings.HasPrefix(strings.ToLower(name), strings.ToLower(wanted)) })
			}
			if weight < 2 || weight >= len(columns) {
				return textio.Advise(fmt.Errorf("the weight %s names no column other than the ends; the columns are %q", wanted, columns),
					textio.SeeOption("Weight"))
			}
			d.weightName = columns[weight]
		}
		if !textio.IsNumber(string(rows.Fields[0])) || !textio.IsNumber(string(field(rows, 1))) || weight >= 0 && len(field(rows, weight)) == 0 {
			return d.Errorf("a link is two node numbers and its measures, not %.60q", d.Text)
		}
		if err := d.addText(d.names.vertex(rows.Fields[0]), d.names.vertex(rows.Fields[1]), field(rows, weight), arc); err != nil {
			return err
		}
	}
	d.addUnnamed(counts["NUMBER OF NODES"])
	return d.checkCount(links)
}

// tntpHeader splits at tabs if it can, since older files have names such as "Init node".
func tntpHeader(line []byte) (names []string) {
	text := strings.Trim(string(line[:min(len(line), 1<<12)]), "~; \t")
	if !strings.Contains(text, "\t") {
		return strings.Fields(strings.NewReplacer(" node", "_node", " Flow Time", "_flow_time", " limit", "_limit").Replace(text))
	}
	for name := range strings.FieldsFuncSeq(text, func(c rune) bool { return c == '\t' }) {
		names = append(names, strings.TrimSpace(name))
	}
	return names
}
