package general

import (
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/result"
	"permrepl/internal/core/presentation"
	"permrepl/internal/core/word"
	"permrepl/internal/format/reader"
	"permrepl/internal/value"
	"permrepl/internal/value/products"
	"permrepl/internal/value/residues"
	"permrepl/internal/value/unbuilt"
	"permrepl/internal/value/words"
)

func readText(c *builtin.Call, origin, text string) (value.Value, error) {
	first := 1
	if c.Has(1) {
		if first = c.Int(1); first > 1 {
			return nil, c.Blamef(1, "the first point is 0 or 1")
		}
	}
	found, err := reader.Read(c.Ctx, text, c.Composition(), first)
	if err := report(c, origin, found.Notes, err); err != nil {
		return nil, err
	}
	switch {
	case found.Table != nil:
		return tableOf(*found.Table), nil
	case found.Presented != nil:
		return presented(c, found)
	case found.Inside != "":
		return elementsOf(c, found.Inside, found.Data)
	case found.Data != nil:
		return found.Data, nil
	case found.Single:
		return value.NewPerm(found.Perms[0]), nil
	}
	return result.List(found.Perms, nil, value.NewPerm)
}

// report passes on what a reader says about a text.
func report(c *builtin.Call, origin string, notes []string, err error) error {
	if _, placed := errors.AsType[*reader.Error](err); placed {
		return c.Blamef(0, "in %s, %w", origin, err)
	}
	for i := 0; i < len(notes) && err == nil; i++ {
		err = c.Note("in " + origin + ", " + notes[i])
	}
	return err
}

// presented returns the group of a presentation, or the elements of it that were found. One that cannot be built stays as it is.
func presented(c *builtin.Call, found reader.Found) (value.Value, error) {
	p := found.Presented
	g, err := words.Present(c.Ctx, p.Names, p.Relations)
	if unbuilt.IsOutOfReach(err) && found.Words == nil {
		return &unbuilt.Presentation{Names: p.Names, Relations: p.Relations},
			c.Note(err.Error() + "; it stays a presentation, for is_finite, abelian_invariants, homomorphisms and coset_action")
	}
	if err != nil || found.Words == nil {
		return result.Value(g, err)
	}
	elements := value.ListOf(found.Words, func(w word.Word) value.Value {
		slices.Reverse(w) // the right factor acts first
		return g.Domain.Element(presentation.Evaluate(w, g.Generators()).Resize(g.Degree()))
	})
	if found.Single {
		return elements.At(0), nil
	}
	return elements, nil
}

var residueName = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(?:Z(\d{1,9})|U\((\d{1,9})\))$`) })

// elementsOf reads plain data in the group of residues, or product of such, that a file names.
func elementsOf(c *builtin.Call, name string, data value.Value) (value.Value, error) {
	var factors []*value.Group
	for part := range strings.SplitSeq(name, " x ") {
		m := residueName().FindStringSubmatch(part)
		if m == nil || strings.Trim(m[1]+m[2], "0") == "" {
			return data, c.Note("these are elements of " + value.Harmless(name) + ", as plain data; in that group G, G(x) is the element for x")
		}
		n, _ := strconv.Atoi(m[1] + m[2])
		g, err := residues.New(n, m[2] != "")
		if err != nil {
			return nil, err
		}
		factors = append(factors, g)
	}
	g, isElement := factors[0], value.Is[value.Int](data)
	if len(factors) > 1 {
		var err error
		if g, err = products.Direct(c.Ctx, c.Style(), factors...); err != nil {
			return nil, err
		}
		first, _ := value.Ends(data)
		isElement = value.Is[value.Int](first)
	}
	if _, listed := value.Listed(data); isElement || !listed {
		return g.Element(c.Ctx, data)
	}
	return value.MapItems(c.Ctx, data, func(x value.Value) (value.Value, error) { return g.Element(c.Ctx, x) })
}
