package treeio

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"strconv"
	"strings"
)

var (
	dotName  = strings.NewReplacer(`\`, `\\`, `"`, `\"`)
	dotLabel = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")
)

func (f *File) writeDOT(w *bufio.Writer) error {
	name := func(e int) string { return `"` + dotName.Replace(f.Labels[e]) + `"` }
	// The default layout overflows on large weights.
	w.WriteString("graph cuttree {\n\tgraph [layout=neato, overlap=false];\n")
	for _, t := range f.terminals() {
		fmt.Fprintf(w, "\t%s [label=\"%s\"];\n", name(t), dotLabel.Replace(printable(f.Labels[t])))
	}
	for _, e := range f.Edges {
		fmt.Fprintf(w, "\t%s -- %s [weight=\"%s\", label=\"%[3]s\"];\n", name(e.U), name(e.V), e.Weight)
	}
	w.WriteString("}\n")
	return nil
}

// printable shows the control characters that XML forbids by their pictures.
func printable(label string) string {
	return strings.Map(func(r rune) rune {
		if r < ' ' && r != '\t' && r != '\n' && r != '\r' {
			return '␀' + r
		}
		return r
	}, label)
}

func (f *File) writeGraphML(w *bufio.Writer) error {
	name := func(e int) string {
		var escaped strings.Builder
		xml.EscapeText(&escaped, []byte(printable(f.Labels[e])))
		return escaped.String()
	}
	weightType := "long"
	for _, e := range f.Edges {
		if _, err := strconv.ParseInt(string(e.Weight), 10, 64); err != nil {
			weightType = "double"
		}
	}
	fmt.Fprintf(w, xml.Header+`<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="weight" for="edge" attr.name="weight" attr.type="%s"/>
  <graph edgedefault="undirected">
`, weightType)
	for _, t := range f.terminals() {
		fmt.Fprintf(w, "    <node id=\"%s\"/>\n", name(t))
	}
	for _, e := range f.Edges {
		if e.Weight == infinite {
			e.Weight = "Infinity" // GraphML's numbers are Java's
		}
		fmt.Fprintf(w, "    <edge source=\"%s\" target=\"%s\"><data key=\"weight\">%s</data></edge>\n", name(e.U), name(e.V), e.Weight)
	}
	w.WriteString("  </graph>\n</graphml>\n")
	return nil
}
