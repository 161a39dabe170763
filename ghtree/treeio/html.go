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
	data, err := json.Marshal(f.document(true)) // it escapes <, so no label can end the script
	if err != nil {
		return err
	}
	parts, err := template.ParseFS(page, "page/*")
	if err != nil {
		return err
	}
	return parts.ExecuteTemplate(w, "page.html", string(data))
}
