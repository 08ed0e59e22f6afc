package value

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"permrepl/internal/support/limit"
)

// Source returns an expression that makes the very same value again: a group with its degree, an element with its terms.
// It fails for a value that no expression made of built-ins and Makers gives. It is to be evaluated under the default
// settings.
func Source(ctx context.Context, v Value) (string, error) {
	if ctx.Value(wholesKey{}) != nil {
		return sourceOf(ctx, v)
	}
	named := wholes{names: map[*Domain]string{}}
	source, err := sourceOf(context.WithValue(ctx, wholesKey{}, &named), v)
	for i, whole := range slices.Backward(named.sources) {
		source = "(" + wholeName(i) + " -> " + source + ")(" + whole + ")"
	}
	return source, err
}

// wholes lists the groups that the parts of one value have in common. Its source makes each of them once, and passes it
// to a function that makes the rest.
type wholes struct {
	sources []string
	names   map[*Domain]string
}

type wholesKey struct{}

func wholeName(i int) string { return "whole" + strconv.Itoa(i+1) }

// shared returns a name for the value of a source, or the source itself where that is not worth it.
func shared(ctx context.Context, source string) string {
	const short, most = len("units(1000)"), 50 // each name nests the expression deeper
	named, _ := ctx.Value(wholesKey{}).(*wholes)
	if named == nil || len(source) <= short {
		return source
	}
	if i := slices.Index(named.sources, source); i >= 0 {
		return wholeName(i)
	}
	if len(named.sources) == most {
		return source
	}
	named.sources = append(named.sources, source)
	return wholeName(len(named.sources) - 1)
}

// Shared stands for a value in SourceOfCall, where other parts of the whole value are likely to need it too.
func Shared(ctx context.Context, v Value) (Value, error) {
	source, err := Source(ctx, v)
	return Verbatim(shared(ctx, source)), err
}

// Source returns an expression for a group that has the domain's terms and holds every element.
func (d *Domain) Source(ctx context.Context) (string, error) {
	named, _ := ctx.Value(wholesKey{}).(*wholes)
	if named != nil && named.names[d] != "" {
		return named.names[d], nil
	}
	terms, ok := d.terms.(Rebuildable)
	if !ok {
		return "", NoSource(&Group{})
	}
	source, err := terms.Source(ctx)
	if err != nil || named == nil {
		return source, err
	}
	named.names[d] = shared(ctx, source)
	return named.names[d], nil
}

func sourceOf(ctx context.Context, v Value) (string, error) {
	if d := DomainOf(v); d != nil && d.Permutes {
		if bare := (*Domain)(nil).Relabel(v); bare != nil {
			whole, err := d.Source(ctx)
			if err != nil {
				return "", err
			}
			return SourceOfCall(ctx, "saved_terms", bare, Verbatim(whole), Bool(d.Speaks()))
		}
	}
	if s, ok := v.(Sourced); ok {
		return s.Source(ctx)
	}
	if IsDisplay(v) {
		return "", NoSource(v)
	}
	form, err := v.Form(ctx, Style{})
	if b, ok := form.(Brackets); ok && err == nil {
		items, err := sourceOfItems(ctx, b.Items)
		return string(b.Open) + items + string(b.Close()), err
	}
	return Format(ctx, v, Style{})
}

func sourceOfItems(ctx context.Context, items []Value) (string, error) {
	var text strings.Builder
	for i, item := range items {
		source, err := Source(ctx, item)
		if err == nil {
			err = limit.Text.Check(text.Len() + len(source))
		}
		if err != nil {
			return "", err
		}
		if i > 0 {
			text.WriteString(", ")
		}
		text.WriteString(source)
	}
	return text.String(), ctx.Err()
}

// SourceOfCall returns a call of a built-in or a maker with the Source of each argument.
func SourceOfCall(ctx context.Context, function string, args ...Value) (string, error) {
	text, err := sourceOfItems(ctx, args)
	return function + "(" + text + ")", err
}

// Verbatim returns source text as a value, for SourceOfCall.
func Verbatim(source string) Value { return Formula{Symbol(source)} }
