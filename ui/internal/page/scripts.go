package page

import (
	"context"
	"errors"
	"slices"
	"strings"

	"permrepl/grammar"
	"permrepl/internal/format/decode"
	"permrepl/session"
	"permrepl/ui/internal/front"
)

// enter runs the Text as typed.
func (e *Engine) enter(ctx context.Context, r Request) (Event, error) {
	e.results.forgetLarge()
	return Event{}, e.desk.Enter(ctx, r.Text)
}

// stepsOf cuts the script of a request, which is its Text or else the file of that Name. The last step has no code.
func (e *Engine) stepsOf(ctx context.Context, r Request) (_ []front.Step, err error) {
	source := &grammar.Source{Name: front.TypedName, Text: r.Text}
	if r.Name != "" {
		source.Name = r.Name
		if source.Text, err = decode.File(ctx, r.Name); err != nil {
			return nil, err
		}
	}
	script, err := grammar.Parse(source)
	if err != nil {
		return nil, err
	}
	steps := front.Steps(script)
	if isSaved, _ := session.IsSaved(source.Text); isSaved { // running it reports a newer format
		return savedSteps(script, steps), nil
	}
	for _, step := range steps[:len(steps)-1] {
		step.Script.Doubts = script.Doubts
	}
	return steps, nil
}

// savedSteps gives each step of a saved script the comments that say how to run it, and the one that ends the script.
// They make no caption.
func savedSteps(script *grammar.Script, steps []front.Step) []front.Step {
	comments := script.Comments
	for i, step := range steps {
		if steps[i].Caption = ""; step.Script == nil {
			break
		}
		own := 0
		for own < len(comments)-1 && comments[own].Start < step.Script.Statements[0].Where().Start {
			own++
		}
		step.Script.Comments, comments = slices.Concat(comments[:own], comments[len(comments)-1:]), comments[own:]
	}
	return steps
}

var blockKinds = []string{
	front.Prose: "prose", front.Heading: "heading", front.Item: "item", front.Verbatim: "verbatim", front.Gap: "gap",
}

func setOut(step front.Step) Step {
	set := Step{Code: step.Code, Spans: colours(step.Code)}
	for _, block := range front.Blocks(step.Caption) {
		if block.Kind != front.Gap {
			set.Caption = append(set.Caption, Block{blockKinds[block.Kind], block.Pieces()})
		}
	}
	return set
}

// steps gives the steps of a script.
func (e *Engine) steps(ctx context.Context, r Request) (answer Event, _ error) {
	steps, err := e.stepsOf(ctx, r)
	for _, step := range steps {
		answer.Steps = append(answer.Steps, setOut(step))
	}
	return answer, err
}

// step runs one Step of a script.
func (e *Engine) step(ctx context.Context, r Request) (Event, error) {
	steps, err := e.stepsOf(ctx, r)
	if err != nil {
		return Event{}, err
	}
	if r.Step < 0 || r.Step >= len(steps)-1 {
		return Event{}, errors.New("the script has no such step")
	}
	e.results.forgetLarge()
	return Event{}, e.desk.Run(ctx, steps[r.Step].Script, "")
}

// play announces and runs each step of a script, until one fails.
func (e *Engine) play(ctx context.Context, r Request) (Event, error) {
	steps, err := e.stepsOf(ctx, r)
	for i := 0; i < len(steps) && err == nil; i++ {
		e.out.finish(ctx)
		if !isDefault(e.desk.Session, steps[i].Code) || steps[i].Caption != "" {
			e.out.tell(Event{Kind: "step", Steps: []Step{setOut(steps[i])}})
		} else {
			e.out.quiet = true
		}
		if steps[i].Script != nil {
			err = e.desk.Run(ctx, steps[i].Script, "")
		}
		e.out.quiet = false
	}
	return Event{}, err
}

// isDefault reports whether code sets what is set already, as the first lines of a saved script do.
func isDefault(s *session.Session, code string) bool {
	words := strings.Fields(code)
	return len(words) == 3 && words[0] == ":set" && s.Settings().Get(words[1]) == words[2]
}
