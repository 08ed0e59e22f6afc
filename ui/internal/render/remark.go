package render

import (
	"context"
	"math/big"
	"strings"
	"time"

	"github.com/charmbracelet/x/ansi"

	"permrepl/internal/support/task"
	"permrepl/internal/value"
)

// How long an echo waits for what it would like to say.
const (
	orderWait = 300 * time.Millisecond * task.Slowness
	nameWait  = 50 * time.Millisecond * task.Slowness
)

// annotated writes a value, and after it a comment that says what the reader cannot see at a glance.
func (d drawer) annotated(lead string, v value.Value) []string {
	const generatorLines = 8
	if value.Is[*value.Group](v) && !d.allDigits {
		d.MaxLines = min(d.MaxLines, generatorLines)
	}
	lines := d.written(lead, v)
	remark := d.remark(v, len(lines) > 1)
	if remark == "" {
		return lines
	}
	if last := &lines[len(lines)-1]; ansi.StringWidth(*last+"  # "+remark) <= d.Width {
		*last += "  " + d.Theme.Dim.Render("# "+remark)
		return lines
	}
	return append(lines, d.comment(remark)...)
}

// Remark returns the comment that follows a value, or "".
func (p Page) Remark(ctx context.Context, v value.Value) string {
	return p.drawer(ctx).remark(v, false)
}

// comment sets a remark as a comment of the language, so that it does no harm if it is pasted back.
func (d drawer) comment(remark string) []string {
	const tie = "\ue000" // stands for a space inside an element of a set, where no line should end
	if facts, set, found := strings.Cut(remark, ": {"); found {
		remark = facts + ": {" + strings.NewReplacer(", ", ", ", " ", tie).Replace(set)
	}
	lines := wrap(remark, d.Width-len("# "))
	for i, line := range lines {
		lines[i] = d.Theme.Dim.Render("# " + strings.ReplaceAll(line, tie, " "))
	}
	return lines
}

func (d drawer) remark(v value.Value, long bool) string {
	const longNumber = 100 // bits
	switch v := v.(type) {
	case value.Int:
		if v.Big().BitLen() > longNumber && !d.omitted.any {
			return counted(d.digits(v.Big()), "digit")
		}
	case value.Remarked:
		return d.spelled(v.Remark(d.ctx, d.Style))
	case *value.Group:
		return d.groupRemark(v)
	case value.Cyclotomic:
		return d.approximation(v)
	case value.PermCollection:
		if size := quickSize(d.ctx, v); size != nil {
			return v.Noun() + " of size " + d.amount(size)
		}
	case sequence:
		if long {
			return counted(len(v.Items()), "item")
		}
	}
	return ""
}

// amount writes a size for a remark, where abridging it loses nothing of the value.
func (d drawer) amount(n *big.Int) string {
	const longest = 40
	d.omitted = &omission{}
	return d.integer(n, longest)
}

// quickSize returns nil if the size takes longer to find than orderWait.
func quickSize(ctx context.Context, c value.Collection) *big.Int {
	return value.SizeWithin(ctx, c, orderWait)
}
