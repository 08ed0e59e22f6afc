// Package help makes the help pages, the spelling hints and the reference from the records of the built-ins.
package help

import (
	"slices"
	"strings"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/topic"
	"permrepl/internal/value"
	"permrepl/session"
)

// Page returns the overview for an empty query, else the page of a function, topic, guide or command, else the result
// of a search for the words of the query.
func Page(query string) (*value.Report, error) {
	query = strings.TrimSuffix(strings.TrimLeft(query, "? "), "()")
	if query == "" {
		return overview(), nil
	}
	if b := topic.Lookup(query); b != nil {
		return functionPage(b), nil
	}
	if b, _, _ := topic.Subscripted(query); b != nil {
		return functionPage(b), nil
	}
	if page := namedPage(strings.ToLower(query)); page != nil {
		return page, nil
	}
	if topic.IsReady(query) {
		return namedPage("names"), nil
	}
	if page := search(query); page != nil {
		return page, nil
	}
	hint := Suggest(query, nil)
	if hint == "" {
		hint = ":help lists the topics"
	}
	return nil, builtin.Failf("the help has nothing on %s", value.Quote(query)).WithHint("%s", hint)
}

func namedPage(name string) *value.Report {
	for _, t := range topic.Topics() {
		if t.Name == name {
			return listing(t.Title, t.Builtins)
		}
	}
	for _, g := range Guides() {
		if g.Name == name || slices.Contains(g.Covers, name) {
			return g.page()
		}
	}
	isSetting := slices.ContainsFunc(session.AllSettings(), func(s session.Setting) bool { return s.Name == name })
	switch command := strings.TrimPrefix(name, ":"); {
	case name == "settings" || command == "set" || isSetting:
		return settingsPage()
	case name == "commands" || FindCommand(command) != nil:
		return commandsPage()
	}
	return nil
}

func overview() *value.Report {
	r := &value.Report{Title: "permrepl help"}
	r.Add(value.Example, "G = <(1 2 3 4), (1 3)>; |G|")
	r.Add(value.Example, "explain((1 2 3) * (1 2))")
	r.Add(value.Heading, "Ask ?NAME for a function, ?WORD to search, or ?TOPIC for one of these")
	var names []string
	for _, g := range Guides() {
		names = append(names, g.Name)
	}
	r.AddFact("the language", value.Text(strings.Join(append(names, "settings", "commands"), ", ")))
	for _, t := range topic.Topics() {
		var sample []string
		for _, b := range t.Builtins {
			if len(sample) < 3 && !slices.Contains(sample, b.Name) {
				sample = append(sample, b.Name)
			}
		}
		r.AddFact(t.Name, value.Text(strings.Join(sample, ", ")+", …"))
	}
	return r
}

func functionPage(b *builtin.Builtin) *value.Report {
	r := &value.Report{Title: b.Signature()}
	r.Add(value.Paragraph, description(b)+explainNote(b))
	addExamples(r, b.Examples)
	for _, further := range b.Forms()[1:] {
		r.Add(value.Heading, further.Signature())
		r.Add(value.Paragraph, description(further)+explainNote(further))
		addExamples(r, further.Examples)
	}
	return r
}

func explainNote(b *builtin.Builtin) string {
	if b.Explain == nil {
		return ""
	}
	return " explain shows its working."
}

// description returns all the prose about a built-in.
func description(b *builtin.Builtin) string {
	sentences := []string{b.Summary}
	if b.Details != "" {
		sentences = append(sentences, b.Details)
	}
	if b.Aliases != nil {
		sentences = append(sentences, "Also called "+strings.Join(b.Aliases, ", ")+".")
	}
	return strings.Join(sentences, " ")
}

func addExamples(r *value.Report, examples []builtin.Example) {
	r.Add(value.Heading, "Examples")
	for _, example := range examples {
		part := value.Part{Role: value.Example, Text: example.Code()}
		if example.Result() != "" {
			part.Value = value.Text(example.Result())
		}
		r.Parts = append(r.Parts, part)
	}
}

func listing(title string, builtins []builtin.Builtin) *value.Report {
	r := &value.Report{Title: title}
	for _, b := range builtins {
		r.AddFact(b.Signature(), value.Text(b.Summary))
	}
	return r
}

func settingsPage() *value.Report {
	r := &value.Report{Title: "Settings"}
	r.Add(value.Paragraph, "Change one with :set NAME VALUE. The first choice is the default.")
	for _, s := range session.AllSettings() {
		r.AddFact(s.Name, value.Text(s.Summary+": "+Choices(s)))
	}
	return r
}

func commandsPage() *value.Report {
	r := &value.Report{Title: "Commands"}
	for _, c := range Commands() {
		r.AddFact(c.Usage(), value.Text(c.Summary))
	}
	return r
}

// search lists the built-ins and guides that mention every word of the query, or returns nil.
func search(query string) *value.Report {
	mentions := func(texts ...string) bool {
		text := builtin.Fold(strings.Join(texts, " "))
		for word := range strings.FieldsSeq(query) {
			if !strings.Contains(text, builtin.Fold(word)) {
				return false
			}
		}
		return true
	}
	var byName, byText []builtin.Builtin
	for b := range topic.All {
		if mentions(b.Name) {
			byName = append(byName, *b)
		} else if mentions(b.Name, b.Summary, b.Details, strings.Join(b.Aliases, " ")) {
			byText = append(byText, *b)
		}
	}
	r := listing("Help that mentions "+value.Shorten(query, 60), append(byName, byText...))
	for _, g := range Guides() {
		if mentions(g.Title, g.Text) {
			r.AddFact("?"+g.Name, value.Text(g.Title))
		}
	}
	if len(r.Parts) == 0 {
		return nil
	}
	return r
}
