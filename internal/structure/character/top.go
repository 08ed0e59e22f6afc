package character

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/algebra/module"
	"permrepl/internal/core/group"
	"permrepl/internal/core/orbit"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/classes"
	"permrepl/internal/structure/series"
)

// top is the action of a group that is not solvable on some blocks, with a solvable kernel R.
type top struct {
	blocks  [][]int
	blockOf []int32 // by point
	project func(perm.Perm) perm.Perm
	tables  drafts // of subgroups of the image
}

// topTable is the characters of a subgroup of the top, with their values as sums of roots of unity.
type topTable struct {
	*draft
	terms [][]roots // by place in the pool
}

func newTop(ctx context.Context, g *group.Group) (*top, error) {
	blocks, err := classes.SolvableBlocks(ctx, g)
	if err != nil {
		return nil, err
	}
	t := &top{blocks, make([]int32, g.Degree()), orbit.Induced(g.Degree(), blocks), drafts{}}
	for i, block := range blocks {
		for _, x := range block {
			t.blockOf[x] = int32(i)
		}
	}
	return t, nil
}

// kernelSeries returns the derived series of R, and the index of R.
func (t *top) kernelSeries(ctx context.Context, g *group.Group) ([]*group.Group, *big.Int, error) {
	kernel, err := g.OnSets(t.blocks).Kernel(ctx)
	if err != nil {
		return nil, nil, err
	}
	index, err := g.Index(ctx, kernel)
	if err != nil {
		return nil, nil, err
	}
	derived, err := series.Derived(ctx, kernel)
	return derived, index, err
}

// tableOf returns the table of the image of T.
func (c *clifford) tableOf(t triple) (*topTable, error) {
	var images []perm.Perm
	for _, g := range t.outer {
		images = append(images, c.project(g.Forward))
	}
	d, err := c.tables.of(c.ctx, group.NewWithOrder(len(c.blocks), t.topOrder, images...))
	if err != nil {
		return nil, err
	}
	table := &topTable{d, make([][]roots, len(d.values))}
	for i, x := range d.values {
		for k, count := range x.Terms() {
			table.terms[i] = append(table.terms[i], roots{k * (t.lambda.exponent / x.Conductor()), count.Int64()})
		}
	}
	return table, nil
}

// errExtended ends the search for an extension.
var errExtended = errors.New("the character extends")

// extend returns the logarithm of a linear character of T that extends λ, and whether there is one. N must be T ∩ R.
func (c *clifford) extend(t triple) (log func(perm.Perm) int, extends bool, err error) {
	if !slices.ContainsFunc(t.lambda.logs, func(log int) bool { return log != 0 }) {
		return func(perm.Perm) int { return 0 }, true, nil
	}
	var gens []perm.Perm
	for i := range c.Len() {
		gens = append(gens, c.At(i).Forward)
	}
	for _, g := range t.outer {
		gens = append(gens, g.Forward)
	}
	quotient, err := abelianize(c.ctx, group.NewWithOrder(c.Group.Degree(), arith.Quo(c.Order, big.NewInt(t.index)), gens...))
	if err != nil {
		return nil, false, err
	}
	// Each linear character of T is tried on the generators of N, and is read off on those of the quotient.
	var words module.Matrix
	for _, x := range gens[:c.Len()] {
		words = append(words, quotient.word(x))
	}
	words = append(words, module.Identity(len(quotient.relations))...)
	extension := linear{exponent: t.lambda.exponent}
	err = extension.eachExtension(quotient.relations, words, func(logs []int) error {
		if !slices.Equal(logs[:c.Len()], t.lambda.logs) {
			return nil
		}
		extension.logs = logs[c.Len():]
		return errExtended
	})
	return func(x perm.Perm) int { return extension.at(quotient.word(x)) }, errors.Is(err, errExtended), nil
}

// topValue is what a character of T over λ needs to know of an element: its class in the top, and the logarithm of the
// extension of λ. It stands for count conjugates of the representative of one class of G.
type topValue struct {
	class, topClass int32
	log             int
	count           int64
}

// finishWithTop adds the characters over a λ that extends to T, where N is T ∩ R. By Gallagher's theorem they are the
// products of one extension with the characters of T/N.
func (c *clifford) finishWithTop(t triple) error {
	log, extends, err := c.extend(t)
	if !extends {
		return err
	}
	table, err := c.tableOf(t)
	if err != nil {
		return err
	}
	values, err := c.topValues(t, table, log)
	if err != nil {
		return err
	}
	var terms []roots
	for _, theta := range table.rows {
		row, err := c.settledRow(t, table.terms[theta[0]][0].count)
		for i := 0; i < len(values) && err == nil; {
			class := values[i].class
			for terms = append(terms[:0], c.sums[class]...); i < len(values) && values[i].class == class; i++ {
				for _, r := range table.terms[theta[values[i].topClass]] {
					terms = append(terms, roots{(r.power + values[i].log) % t.lambda.exponent, r.count * values[i].count})
				}
			}
			row[class], err = c.ofSum(t.lambda.exponent, terms)
		}
		if err = cmp.Or(err, c.ctx.Err()); err != nil {
			return err
		}
		c.add(row)
	}
	return nil
}

// topValues evaluates the conjugates in T. The first in each coset of N is worked out in full, and the others differ
// from it by an element of N, on which the sequence knows λ.
func (c *clifford) topValues(t triple, table *topTable, log func(perm.Perm) int) ([]topValue, error) {
	type coset struct {
		topValue
		inverse perm.Perm // of its first element
	}
	var values []topValue
	cosets, image, start := map[string]coset{}, make(perm.Perm, len(c.blocks)), 0
	for _, g := range t.conjugates {
		u, y := &t.transversal[g.by], c.Classes[g.class].Representative
		for i, block := range c.blocks {
			image[i] = c.blockOf[u.Forward[y[u.Backward[block[0]]]]]
		}
		first, known := cosets[image.Key()]
		if !known {
			topClass, err := table.Locate(c.ctx, image)
			if err = cmp.Or(err, c.ctx.Err()); err != nil {
				return nil, err
			}
			x := y.Conjugate(u.Forward)
			first = coset{topValue{topClass: int32(topClass), log: log(x)}, x.Inverse()}
			cosets[image.Key()] = first
		}
		c.contains(u.Backward, y, u.Forward, first.inverse)
		v := topValue{g.class, first.topClass, (first.log + t.lambda.at(c.word)) % t.lambda.exponent, 1}
		if start < len(values) && values[start].class != g.class {
			start = len(values)
		}
		if i := slices.IndexFunc(values[start:], func(w topValue) bool { return w.topClass == v.topClass && w.log == v.log }); i >= 0 {
			values[start+i].count++
		} else {
			values = append(values, v)
		}
	}
	return values, nil
}
