// Package handout makes one document of a script: its comments as headings and captions, and each input with its result.
package handout

import (
	"context"
	"errors"
	"io"
	"path/filepath"
	"strings"

	"permrepl/eval"
	"permrepl/grammar"
	"permrepl/internal/format/export"
	"permrepl/internal/value"
	"permrepl/session"
	"permrepl/ui/internal/front"
)

// Request says what handout to make.
type Request struct {
	Script    *grammar.Script
	Folder    string // where the script's relative file names start
	Session   *session.Session
	Format    export.Format
	NoAnswers bool // results are left out, but not what print writes

	Warn func(note string)
	// Failed is told of an error in a step. If it returns nil, the error stands in the handout as the step's result.
	Failed func(error) error
}

type maker struct {
	Request
	desk    *front.Desk
	paper   *export.Handout
	code    string   // of the running step
	printed []string // lines that are not on the paper yet
	asked   bool     // the step has a result that was left out
}

// Write runs the script and writes its handout.
func Write(ctx context.Context, w io.Writer, r Request) error {
	steps := front.Steps(r.Script)
	m := &maker{Request: r}
	m.desk = front.New(r.Session, m.show)
	m.paper = export.NewHandout(ctx, w, r.Format, titleOf(r.Script, steps[0]))
	m.paper.Draw = func(g *value.Graph) (string, error) { return m.desk.Shown(g).Text(ctx, value.PageWidth) }
	for _, step := range steps {
		m.caption(front.Blocks(step.Caption))
		if step.Script == nil {
			break
		}
		if err := m.run(ctx, step); errors.Is(err, eval.ErrQuit) {
			break
		} else if err != nil {
			return err
		}
	}
	return m.paper.Close()
}

func titleOf(script *grammar.Script, first front.Step) string {
	if block := front.Blocks(first.Caption)[0]; block.Kind == front.Heading {
		return block.Text
	}
	return filepath.Base(script.Source.Name)
}

func (m *maker) caption(blocks []front.Block) {
	for len(blocks) > 0 {
		run := 1
		for run < len(blocks) && blocks[run].Kind == blocks[0].Kind {
			run++
		}
		var lines []string
		var items []export.Words
		for _, b := range blocks[:run] {
			lines = append(lines, b.Text)
			if b.Kind == front.Item {
				b.Text = strings.TrimSpace(b.Text[1:])
			}
			items = append(items, b.Pieces())
		}
		switch blocks[0].Kind {
		case front.Heading:
			m.paper.Heading(items[0])
			run = 1
		case front.Prose:
			m.paper.Paragraph(items[0])
			run = 1
		case front.Item:
			m.paper.List(items)
		case front.Verbatim:
			m.paper.Verbatim(lines)
		case front.Gap:
		}
		blocks = blocks[run:]
	}
}

// isHidden reports whether some code ends in the comment "# hide".
func isHidden(code string) bool {
	tokens := grammar.Tokens(code)
	last := tokens[len(tokens)-1]
	return strings.HasSuffix(code[last.Start:], "# hide") && last.Kind != grammar.TextToken
}

func (m *maker) run(ctx context.Context, step front.Step) error {
	if m.code, m.asked = step.Code, false; !isHidden(step.Code) {
		m.paper.Input(step.Code)
	}
	part := *m.Script // with its doubts
	part.Statements = step.Script.Statements
	err := m.desk.Run(ctx, &part, m.Folder)
	m.flush()
	if m.asked {
		m.paper.Blank()
	}
	if err == nil || errors.Is(err, eval.ErrQuit) {
		return err
	}
	if err := m.Failed(err); err != nil || m.NoAnswers {
		return err
	}
	fault := front.FaultOf(err)
	fault.Place, fault.Line = "", ""
	m.paper.Verbatim(strings.Split(fault.String(), "\n"))
	return nil
}

func (m *maker) flush() {
	if m.printed != nil {
		m.paper.Printed(m.printed)
	}
	m.printed = nil
}

func (m *maker) show(ctx context.Context, output eval.Output) error {
	const mostLines = 2000 // from one step
	switch output.Kind {
	case eval.Printed:
		if len(m.printed) < mostLines {
			m.printed = append(m.printed, strings.Split(output.Text, "\n")...)
		} else {
			m.printed = append(m.printed[:mostLines], "…")
		}
	case eval.Warning:
		m.Warn(output.Text)
	case eval.Result, eval.View:
		if m.asked = m.NoAnswers; !m.NoAnswers {
			return m.answer(ctx, output.Value)
		}
	case eval.Bound:
		if !m.NoAnswers && !isHidden(m.code) && m.isNews(ctx, output) {
			m.result(ctx, value.Formula{Is: value.Row{value.Name(output.Name), value.Symbol(" = "), value.Inner{Value: output.Value}}}, output.Value)
		}
	case eval.Notice:
	}
	return ctx.Err()
}

// answer adds the result of an expression: in HTML, with the picture that the terminal would draw.
func (m *maker) answer(ctx context.Context, v value.Value) error {
	if m.Format.String() != "html" || value.IsDisplay(v) {
		m.result(ctx, v, v)
		return ctx.Err()
	}
	m.flush()
	fragment, remark, err := m.desk.Shown(v).Pictured(ctx)
	m.paper.Fragment(fragment, remark)
	return err
}

// result adds a value, with any remark on another.
func (m *maker) result(ctx context.Context, v, remarkOn value.Value) {
	m.flush()
	shown := m.desk.Shown(remarkOn)
	m.paper.Result(v, shown.Style, shown.Remark(ctx))
}

// isNews reports whether the value of a binding is short, and cannot be read off the code.
func (m *maker) isNews(ctx context.Context, bound eval.Output) bool {
	const longest = 200
	text := value.Brief(ctx, bound.Value, m.desk.Shown(bound.Value).Style, longest)
	packed := func(text string) string { return strings.Join(strings.Fields(text), "") }
	return len(text) <= longest && text != bound.Name && !value.IsDisplay(bound.Value) && !strings.Contains(packed(m.code), packed(text))
}
