// Package grammar turns the text of a script into a tree with spans.
package grammar

// Source is a text with the name under which errors report it.
type Source struct {
	Name string
	Text string
}

// Slice returns the text that a span covers.
func (s *Source) Slice(span Span) string { return s.Text[span.Start:span.End] }
