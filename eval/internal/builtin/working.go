package builtin

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/count/polya"
	"permrepl/internal/support/limit"
	"permrepl/internal/value"
)

// MostSteps is how many rows of working an explanation shows before it says how many more there are.
const MostSteps = 48

// How much of a calculation is written out.
const (
	shownSummands = 8  // terms of a sum that is written out
	ShownDigits   = 24 // digits of a number inside a line of working
)

// A Working is an explanation that is being written. In its formats, %v shows permutations, groups, big integers
// and values as the user reads them, shortened if need be. Its title defaults to the call as written.
type Working struct {
	*Call
	Report *value.Report
}

// NewWorking begins the explanation of a call.
func NewWorking(c *Call) Working { return Working{c, &value.Report{Domain: c.Domain}} }

// NewWorkingIn begins an explanation that is of no call, about values of a domain.
func NewWorkingIn(ctx context.Context, host Host, d *value.Domain) Working {
	return NewWorking(&Call{Ctx: ctx, Host: host, Domain: d, builtin: &Builtin{}, forPeople: d.Speaks()})
}

// Sprintf formats as the type describes.
func (w Working) Sprintf(format string, args ...any) string {
	for i, arg := range args {
		switch arg := arg.(type) {
		case value.Value:
			w.Report.Domain = cmp.Or(w.Domain, value.DomainOf(arg), w.Report.Domain) // failing the call's, that of the answer
			args[i] = w.brief(w.lifting(w.aboutPoints()), arg, BriefLength)
		case perm.Perm:
			args[i] = w.BriefPerm(arg)
		case *group.Group:
			args[i] = w.Brief(value.NewGroup(arg))
		case *big.Int:
			args[i] = w.BriefBig(arg)
		}
	}
	return fmt.Sprintf(format, args...)
}

// Point returns the name of a point that is counted from 0.
func (w Working) Point(x int) string {
	name, _ := value.Label(w.Ctx, w.Domain.Point(x), w.Style())
	return name
}

// Say adds a paragraph.
func (w Working) Say(format string, args ...any) {
	w.Report.Add(value.Paragraph, w.Sprintf(format, args...))
}

// Step adds an indented line of calculation.
func (w Working) Step(format string, args ...any) {
	w.Report.Add(value.Step, w.Sprintf(format, args...))
}

// Cell returns a cell for a table.
func (w Working) Cell(format string, args ...any) value.Value {
	return value.Text(w.Sprintf(format, args...))
}

// Table adds the first rows of a table that has so many rows in all.
func (w Working) Table(heads []string, rows [][]value.Value, total int) {
	rows = rows[:min(len(rows), MostSteps)]
	w.Report.AddFigure(value.NewTable("", heads, rows))
	if total > len(rows) {
		w.Say("… and so on, for %s more.", value.Count(total-len(rows), "row"))
	}
}

// Conclude adds the answer and returns the report.
func (w Working) Conclude(format string, args ...any) (*value.Report, error) {
	w.Report.Add(value.Conclusion, w.Sprintf(format, args...))
	return w.Report, nil
}

// SayGenerators introduces the generators of the first argument, and returns their names.
func (w Working) SayGenerators() []string {
	names := w.GeneratorNames()
	if len(names) > 0 {
		w.Say("Generators: %s.", JoinFirst(perm.FirstPoints(len(names)), ", ", func(j int) string {
			return w.Sprintf("%s = %v", names[j], w.Group(0).Generators()[j])
		}))
	}
	return names
}

// JoinFirst joins the texts of the first few items.
func JoinFirst[T any](items []T, separator string, text func(T) string) string {
	const most = 24
	var texts []string
	for _, item := range items[:min(len(items), most)] {
		texts = append(texts, text(item))
	}
	if len(items) > most {
		texts = append(texts, "…")
	}
	return strings.Join(texts, separator)
}

// NumberText returns an integer as it stands inside a line of working: in full, or else by its length alone.
func NumberText(c *Call, n *big.Int) string {
	digits, err := arith.Digits(c.Ctx, n)
	if err != nil || digits > ShownDigits {
		return "(" + limit.Grouped(digits) + " digits)"
	}
	return n.String()
}

// SumText joins count terms with a sign, and leaves out the middle of a long sum.
func SumText(count int, sign string, term func(i int) string) string {
	var terms []string
	for i := 0; i < count; i++ {
		if count > shownSummands && i == shownSummands-3 {
			terms, i = append(terms, "…"), count-1
		}
		terms = append(terms, term(i))
	}
	return strings.Join(terms, " "+sign+" ")
}

// TypeLegend explains TypeText.
const TypeLegend = "A type such as 1^2 3 means two fixed points and a 3-cycle."

// TypeText writes a cycle type with exponents.
func TypeText(t polya.Type) string {
	if len(t) == 0 {
		return "empty"
	}
	parts := make([]string, len(t))
	for i, cycles := range t {
		if parts[i] = strconv.Itoa(cycles.Length); cycles.Count > 1 {
			parts[i] += "^" + strconv.Itoa(cycles.Count)
		}
	}
	return value.Shorten(strings.Join(parts, " "), BriefLength)
}

// OrderAndIndex returns the order of a subgroup of the first argument, and its index there.
func OrderAndIndex(c *Call, h *group.Group) (order, index *big.Int, err error) {
	if order, err = h.Order(c.Ctx); err == nil {
		index, err = c.Group(0).Index(c.Ctx, h)
	}
	return order, index, err
}
