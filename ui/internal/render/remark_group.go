package render

import (
	"context"
	"math/big"
	"slices"
	"strings"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/catalog/naming"
	"permrepl/internal/support/limit"
	"permrepl/internal/support/task"
	"permrepl/internal/value"
	"permrepl/internal/value/products"
	"permrepl/internal/value/residues"
)

// groupRemark gives the name and the order of a group, where it lies, and its elements if they are few.
func (d drawer) groupRemark(g *value.Group) string {
	place := d.placeOf(g)
	order := quickSize(d.ctx, g)
	if order == nil {
		return joinFacts(place, "order not yet known")
	}
	name := g.Domain.StructureName(d.Style, quickName(d.ctx, g))
	if whole := residuesLike(d.ctx, g.Domain.Element(nil)); whole != nil && whole.Cmp(order) == 0 {
		if place = "isomorphic to " + name; name == "" || name == g.Domain.Name || g.IsTrivial() {
			place = ""
		}
		name = g.Domain.Name
	} else if place == "in "+name {
		place = ""
	}
	return joinFacts(name, "order "+d.amount(order), place) + d.fewElements(g, order)
}

func joinFacts(facts ...string) string {
	return strings.Join(slices.DeleteFunc(facts, func(fact string) bool { return fact == "" }), ", ")
}

// placeOf gives the degree of a group that is seen to permute points, and otherwise the group in which it lies.
func (d drawer) placeOf(g *value.Group) string {
	if g.Domain.Numbered() && (g.Domain == nil || !g.Domain.Quiet || !g.Domain.ShowsNames(d.Style)) {
		return "degree " + limit.Grouped(g.Degree())
	}
	if onto, _ := g.Domain.Quotient(); onto != nil && onto.Image() == g.Group {
		return ""
	}
	return "in " + g.Domain.Name
}

// residuesLike returns the order of the Z(n), U(n) or product of those in which x lies, and nil if it lies in none.
func residuesLike(ctx context.Context, x value.Value) *big.Int {
	if d := value.DomainOf(x); d != nil && d.Quiet {
		x, _ = value.Meaning(ctx, x) // without one, it is no residue
	}
	switch x := x.(type) {
	case residues.Residue:
		if x.OwnDomain().IsAdditive() {
			return big.NewInt(int64(x.Modulus()))
		}
		return big.NewInt(int64(arith.PhiInt(x.Modulus())))
	case *products.Tuple:
		product := big.NewInt(1)
		for _, entry := range x.Entries() {
			order := residuesLike(ctx, entry)
			if order == nil {
				return nil
			}
			product.Mul(product, order)
		}
		return product
	}
	return nil
}

// fewElements returns a colon and the set of the elements, or "" if that would take more than about two lines.
func (d drawer) fewElements(g *value.Group, order *big.Int) string {
	const mostElements, longest = 32, 150 // the latter in bytes
	if order.Cmp(big.NewInt(mostElements)) > 0 || g.IsTrivial() {
		return ""
	}
	ctx, cancel := context.WithTimeout(d.ctx, orderWait)
	defer cancel()
	ctx = task.Yielding(ctx)
	set, err := value.SetOf(ctx, g)
	if err != nil {
		return ""
	}
	if text := value.Brief(ctx, set, d.Style, 2*longest); len(text) <= longest && ctx.Err() == nil {
		return ": " + d.spelled(value.Harmless(text))
	}
	return ""
}

// quickName returns the name of a group, if it has one that is quick to find.
func quickName(ctx context.Context, g *value.Group) string {
	ctx, cancel := context.WithTimeout(ctx, nameWait)
	defer cancel()
	name, known, err := naming.Known(task.Yielding(ctx), g.Group)
	if err != nil || !known {
		return ""
	}
	return name
}
