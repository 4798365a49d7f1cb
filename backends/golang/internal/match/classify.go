package match

import (
	_ "embed"
	"strconv"
	"text/template"

	"github.com/fac-lang/fac/backends/golang/internal/code"
	"github.com/fac-lang/fac/backends/golang/internal/match/engine"
)

//go:embed classify.tmpl
var classifyText string

var classifyTemplate = template.Must(template.New("classify").Parse(classifyText))

// writeClassifier writes the functions and the type of a matcher with labels.
func writeClassifier(w *engine.Writer, e *engine.Whole) error {
	labels, name := w.Decl.Matcher.Chars.Labels, w.Name()
	view := struct {
		Name, Text, Type, None, Names, Body string
		Constants, Labels                   []string
	}{Name: name, Text: code.Text, Type: code.UintType(uint64(len(labels))), None: name + "None", Names: w.Private("labels")}

	// Users' labels have the first claim on a name, since None is a likely one.
	taken := map[string]bool{}
	for _, label := range labels {
		constant := name + code.Title(label)
		taken[constant] = true
		view.Constants, view.Labels = append(view.Constants, constant), append(view.Labels, strconv.Quote(label))
	}
	for taken[view.None] {
		view.None += "_"
	}
	view.Body = e.Classify(w, name+"Class", view.None)

	w.Import("strconv")
	writeMatch(w, "return Classify"+name+"(s) != "+view.None+"\n")
	return classifyTemplate.Execute(w, view)
}
