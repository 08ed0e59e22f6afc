package render

import (
	"slices"
	"strings"

	"github.com/charmbracelet/lipgloss"

	"permrepl/internal/value"
)

// proseWidth is the longest line of prose that is still easy to read.
const proseWidth = 96

func (d drawer) report(r *value.Report) []string {
	if !r.Card {
		return d.reportParts(append([]string{}, d.title(r.Title)...), r.Parts)
	}
	inside := d.within(min(d.Width, proseWidth)-frameWidth, d.MaxLines-2)
	caption := ""
	if r.Title != "" {
		caption = d.Theme.Heading.Render(d.Fit(d.Clean(r.Title), inside.Width-2))
	}
	inside.inCard = true
	return d.framed(caption, inside.reportParts(nil, r.Parts), d.Theme.Border)
}

// reportParts adds the parts to the lines. Where they are too long it leaves out the last of the working, but never
// the conclusion.
func (d drawer) reportParts(lines []string, parts []value.Part) []string {
	const leastLines = 6
	nameWidth := 0
	for i := 0; i < len(parts); i++ {
		if last := len(parts) - 1; i < last && (len(lines) >= d.MaxLines || d.ctx.Err() != nil) {
			d.omit("")
			lines = append(lines, d.Theme.Dim.Render("  "+d.Theme.Glyphs.Ellipsis))
			if i = last; parts[last].Role != value.Conclusion {
				break
			}
		}
		part := parts[i]
		if i > 0 && startsParagraph(parts[i-1], part) || i == 0 && part.Role == value.Heading && len(lines) > 0 {
			lines = append(lines, "")
		}
		if part.Role == value.Fact && (i == 0 || parts[i-1].Role != value.Fact) {
			nameWidth = d.nameWidth(parts[i:])
		}
		room := d.within(d.Width, max(d.MaxLines-len(lines), leastLines))
		lines = append(lines, room.part(part, nameWidth)...)
	}
	return lines
}

// startsParagraph reports whether an empty line belongs between two parts.
func startsParagraph(before, part value.Part) bool {
	isFramed := func(part value.Part) bool { // a frame brings some air of its own
		t, ok := part.Value.(*value.Table)
		return ok && part.Role == value.Figure && t.Cayley == nil
	}
	switch {
	case before.Role == value.Heading:
		return false
	case part.Role == value.Heading:
		return true
	case isFramed(before), isFramed(part) && part.Value.(*value.Table).Title == "":
		return false
	case part.Role == value.Step, part.Role == value.Fact, part.Role == value.Example:
		return before.Role == value.Figure
	}
	return true
}

// nameWidth returns the width of the names in the run of facts that the parts begin with.
func (d drawer) nameWidth(parts []value.Part) int {
	width := 0
	for _, part := range parts {
		if part.Role != value.Fact {
			break
		}
		width = max(width, value.Width(d.Clean(part.Text)))
	}
	return max(min(width, d.Width/2, d.Width-narrowest), 0)
}

func (d drawer) part(part value.Part, nameWidth int) []string {
	const indent = "  "
	inner := d.within(d.Width-len(indent), d.MaxLines)
	switch part.Role {
	case value.Heading:
		return d.prose(d.Theme.Keyword.Bold(true), part.Text)
	case value.Conclusion:
		return hang(d.Theme.Accent.Render(d.Theme.Glyphs.Pointer)+" ", inner.prose(d.Theme.Strong, part.Text))
	case value.Step:
		return hang(indent, inner.step(part.Text))
	case value.Fact:
		if d.inCard {
			return d.fact(part, nameWidth)
		}
		return hang(indent, inner.fact(part, nameWidth))
	case value.Example:
		return hang(indent, inner.example(part))
	case value.Figure:
		if value.Is[*value.Table](part.Value) || value.Is[*value.Graph](part.Value) {
			return d.value("", part.Value) // these may need every column
		}
		return hang(indent, inner.value("", part.Value))
	}
	return d.prose(d.Theme.Plain, part.Text)
}

// harmless prepares as much of a text as the page can hold.
func (d drawer) harmless(text string) string {
	if most := 2 * d.Width * d.MaxLines; len(text) > most {
		d.omit("")
		text = strings.ToValidUTF8(text[:most], "") + d.Theme.Glyphs.Ellipsis
	}
	return d.spelled(value.Harmless(text))
}

func (d drawer) prose(style lipgloss.Style, text string) []string {
	return styled(style, d.harmless(text), min(d.Width, proseWidth))
}

// step keeps the spacing of a line of working, and indents what it has to carry over.
func (d drawer) step(text string) []string {
	const carry = "    "
	var lines []string
	for line := range strings.SplitSeq(strings.ReplaceAll(d.harmless(text), "\t", carry), "\n") {
		head, rest := cut(line, d.Width)
		if lines = append(lines, head); rest != "" {
			lines = append(lines, hang(carry, wrap(rest, d.Width-len(carry)))...)
		}
	}
	return lines
}

func (d drawer) fact(part value.Part, nameWidth int) []string {
	const gap = 2
	beside := d.within(d.Width-nameWidth-gap, d.MaxLines)
	var lines []string
	if text, ok := part.Value.(value.Text); ok {
		lines = beside.prose(d.Theme.Plain, string(text))
	} else if lines = beside.arrays([]value.Value{part.Value}); lines == nil {
		lines = beside.written("", part.Value)
	}
	name := d.Clean(part.Text)
	if value.Width(name) > nameWidth {
		return slices.Concat(d.prose(d.Theme.Function, name), hang(spaces(nameWidth+gap), lines))
	}
	return hang(Pad(d.Theme.Function.Render(name), nameWidth+gap), lines)
}

// example shows code as if typed at the prompt, and its result under it.
func (d drawer) example(part value.Part) []string {
	prompt := d.Theme.Prompt.Render(d.Theme.Glyphs.Prompt) + " "
	inner := d.within(d.Width-2, d.MaxLines)
	lines := hang(prompt, inner.step(part.Text))
	if result, ok := part.Value.(value.Text); ok {
		for _, line := range inner.step(string(result)) {
			lines = append(lines, "  "+d.Theme.Dim.Render(line))
		}
	}
	return lines
}
