package treeio

import (
	"bufio"
	"embed"
	"encoding/json"
	"text/template"
)

//go:embed page
var page embed.FS

func (f *File) writeHTML(w *bufio.Writer) error {
	// The threshold is text like the weights, and hides the document's number.
	data, err := json.Marshal(struct {
		document
		Below Weight `json:"below,omitempty"`
	}{f.document(true), f.Below}) // it escapes <, so no label can end the script
	if err != nil {
		return err
	}
	parts, err := template.ParseFS(page, "page/*")
	if err != nil {
		return err
	}
	return parts.ExecuteTemplate(w, "page.html", string(data))
}
