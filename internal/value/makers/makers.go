// Package makers has the functions that a saved value may call besides the built-ins.
package makers

import (
	"cmp"
	"context"
	"errors"
	"math/big"

	"permrepl/internal/core/perm"
	"permrepl/internal/support/limit"
	"permrepl/internal/value"
	"permrepl/internal/value/algebras"
	"permrepl/internal/value/characters"
	"permrepl/internal/value/representations"
	"permrepl/internal/value/words"
)

// All returns them: they make what the language has no way to write. Saved work holds calls of them, so their names and
// arguments never change.
func All() []*value.Function {
	maker := func(name string, params []string, build func(context.Context, []value.Value) (value.Value, bool)) *value.Function {
		return &value.Function{Name: name, Params: params, Text: name, Apply: func(ctx context.Context, args []value.Value) (value.Value, error) {
			if len(args) == len(params) {
				if v, ok := build(ctx, args); ok {
					return v, nil
				}
			}
			return nil, cmp.Or(ctx.Err(), errors.New("the arguments of "+name+" are not as they were saved"))
		}}
	}
	return []*value.Function{
		maker("saved_perm", []string{"a", "degree"}, makePerm),
		maker("saved_terms", []string{"x", "G", "speaks"}, makeInTerms),
		maker("saved_state", []string{"G", "state"}, makeWithState),
		maker("saved_names", []string{"G", "names"}, makeNamed),
		maker("saved_class", []string{"G", "a", "size"}, makeClass),
		maker("saved_class_function", []string{"G", "representatives", "values"}, characters.Remake),
		maker("saved_representation", []string{"G", "elements", "matrices", "left_to_right"}, representations.Remake),
		maker("saved_combination", []string{"G", "elements", "coefficients"}, algebras.Remake),
		maker("saved_word", []string{"a", "names", "powers", "compose"}, makeWord),
		maker("saved_polynomial", []string{"terms"}, makePolynomial),
	}
}

func makePerm(_ context.Context, args []value.Value) (value.Value, bool) {
	p, isPerm := args[0].(value.Perm)
	degree, ok := smallInts(args[1:])
	if !isPerm || !ok || degree[0] < p.Extent() || limit.Degree.Check(degree[0]) != nil {
		return nil, false
	}
	return value.Perm{Perm: p.Resize(degree[0])}, true
}

// makeInTerms gives bare permutations the terms of a group whose elements are such permutations.
func makeInTerms(_ context.Context, args []value.Value) (value.Value, bool) {
	d := value.DomainOf(args[1])
	if speaks, _ := args[2].(value.Bool); speaks {
		d = d.Spoken()
	}
	if d == nil || !d.Permutes || value.DomainOf(args[0]) != nil {
		return nil, false
	}
	v := d.Relabel(args[0])
	return v, v != nil
}

func makeNamed(_ context.Context, args []value.Value) (value.Value, bool) {
	g, isGroup := args[0].(*value.Group)
	names, ok := textsIn(args[1])
	if !isGroup || !ok || len(names) != len(g.Generators()) {
		return nil, false
	}
	return g.WithNames(names), true
}

func makeWithState(_ context.Context, args []value.Value) (value.Value, bool) {
	g, isGroup := args[0].(*value.Group)
	state, _ := args[1].(value.Text)
	if !isGroup {
		return nil, false
	}
	same, err := g.WithState(string(state))
	return &value.Group{Group: same, Domain: g.Domain}, err == nil
}

func makeClass(_ context.Context, args []value.Value) (value.Value, bool) {
	g, isGroup := args[0].(*value.Group)
	rep, isPerm := args[1].(value.Perm)
	size, isInt := args[2].(value.Int)
	if !isGroup || !isPerm || !isInt || g.Domain != nil || size.Big().Sign() <= 0 {
		return nil, false
	}
	return &value.Class{Group: g.Group, Rep: rep.Perm, Count: size.Big()}, true
}

func makeWord(ctx context.Context, args []value.Value) (value.Value, bool) {
	w := &words.Word{Domain: value.DomainOf(args[0])}
	p, found, err := w.Domain.Read(ctx, args[0])
	names, areNames := textsIn(args[1])
	items, _ := value.Listed(args[2])
	powers, arePowers := smallInts(items)
	if err != nil || !found || !areNames || !arePowers || len(names) != len(powers) {
		return nil, false
	}
	if compose, _ := args[3].(value.Text); string(compose) == perm.LeftToRight.String() {
		w.Composition = perm.LeftToRight
	}
	w.Perm = p
	for i, name := range names {
		w.Syllables = append(w.Syllables, words.Syllable{Name: name, Power: powers[i]})
	}
	return w, true
}

func makePolynomial(_ context.Context, args []value.Value) (value.Value, bool) {
	terms, ok := value.Listed(args[0])
	f := &value.Polynomial{}
	for _, term := range terms {
		items, _ := value.Listed(term)
		if len(items)%2 == 0 || !value.IsNumber(items[0]) {
			return nil, false
		}
		numbers, areInts := smallInts(items[1:])
		t := value.Term{Coefficient: new(big.Rat).Set(value.AsRat(items[0]))}
		for i := 0; i < len(numbers); i += 2 {
			t.Powers = append(t.Powers, value.VariablePower{Variable: numbers[i], Exponent: numbers[i+1]})
		}
		f.Terms, ok = append(f.Terms, t), ok && areInts
	}
	return f, ok
}

func smallInts(items []value.Value) ([]int, bool) {
	numbers := make([]int, len(items))
	for i, item := range items {
		n, ok := item.(value.Int)
		if !ok || !n.Big().IsInt64() {
			return nil, false
		}
		numbers[i] = int(n.Big().Int64())
	}
	return numbers, true
}

func textsIn(list value.Value) ([]string, bool) {
	items, ok := value.Listed(list)
	texts := make([]string, len(items))
	for i, item := range items {
		text, isText := item.(value.Text)
		texts[i], ok = string(text), ok && isText
	}
	return texts, ok
}
