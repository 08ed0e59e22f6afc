package maps

import (
	"math/big"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/topic/groups"
	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/group"
	"permrepl/internal/value"
	"permrepl/internal/value/maps"
)

// explainTheorem goes through the first isomorphism theorem for f.
func explainTheorem(w builtin.Working, f *maps.Map) (*value.Report, error) {
	kernel, err := f.Kernel(w.Ctx)
	if err != nil {
		return nil, err
	}
	image, err := f.Image(w.Ctx)
	if err != nil {
		return nil, err
	}
	orders, err := group.Orders(w.Ctx, f.From.Group, kernel.Group)
	if err != nil {
		return nil, err
	}
	index := arith.Quo(orders[0], orders[1])
	w.Say("Write G for the source of f = %v. The kernel K is the set of the elements that go to the identity. It is a normal subgroup.", f)
	w.Step("K = %v, of order %v", kernel, orders[1])
	w.Say("Two elements have the same image exactly if they lie in the same coset of K. So each coset goes to one element of the image, and no two go to the same.")
	if err := showFibres(w, f, orders[0]); err != nil {
		return nil, err
	}
	w.Step("image = %v, of order |G| / |K| = %v / %v = %v", image, orders[0], orders[1], index)
	w.Say("Cosets multiply as their members do, and f keeps products, so this pairing keeps products too.")
	name, err := groups.SmallName(w.In(image.Domain), image.Group)
	if err != nil {
		return nil, err
	}
	if name != "" {
		name = ", which is " + name
	}
	return w.Conclude("G / K is isomorphic to the image of f%s. This is the first isomorphism theorem.", name)
}

// showFibres adds a table of the cosets and their images, if the source is small.
func showFibres(w builtin.Working, f *maps.Map, order *big.Int) error {
	const mostListed = 1000 // elements; only the start of a longer list would be shown
	if order.Cmp(big.NewInt(mostListed)) > 0 {
		return nil
	}
	fibres, err := f.Fibres(w.Ctx)
	var rows [][]value.Value
	for _, fibre := range fibres[:min(len(fibres), builtin.MostSteps)] {
		members := value.Formula{Is: value.Brackets{Open: "{", Items: fibre.Members}}
		rows = append(rows, []value.Value{w.Cell("%v", members), w.Cell("%v", fibre.Image)})
	}
	w.Table([]string{"coset of K", "image"}, rows, len(fibres))
	return err
}

func explainInjective(c *builtin.Call) (*value.Report, error) {
	f, w := mapAt(c, 0), builtin.NewWorking(c)
	kernel, err := f.Kernel(c.Ctx)
	if err != nil {
		return nil, err
	}
	w.Say("Two elements have the same image exactly if they differ by an element of the kernel.")
	w.Step("kernel = %v", kernel)
	for _, x := range kernel.Generators() {
		if !x.IsIdentity() {
			return w.Conclude("%v and %v both go to %v, so f is not injective.", f.From.Domain.Element(x), f.From.Domain.Element(nil), f.To.Domain.Element(nil))
		}
	}
	return w.Conclude("The kernel is trivial, so f is injective.")
}

func explainSurjective(c *builtin.Call) (*value.Report, error) {
	f, w := mapAt(c, 0), builtin.NewWorking(c)
	image, err := f.Image(c.Ctx)
	if err != nil {
		return nil, err
	}
	missed, err := image.FirstOutside(c.Ctx, f.To.Generators())
	if err != nil {
		return nil, err
	}
	w.Say("The image is the subgroup that the images of the generators generate.")
	w.Step("image = %v", image)
	if missed != nil {
		return w.Conclude("%v is not in it, so f is not surjective.", f.To.Domain.Element(missed))
	}
	return w.Conclude("It holds every generator of the target, so f is surjective.")
}

func explainCharacteristic(c *builtin.Call) (*value.Report, error) {
	h, err := c.Subgroup(0, 1)
	if err != nil {
		return nil, err
	}
	all, err := maps.Automorphisms(c.Ctx, c.InTerms(1))
	if err != nil {
		return nil, err
	}
	a, moved, err := maps.AutomorphismsOf(all.Domain).Moving(c.Ctx, h)
	if err != nil {
		return nil, err
	}
	order, err := all.Order(c.Ctx)
	if err != nil {
		return nil, err
	}
	w := builtin.NewWorking(c)
	w.Say("H is characteristic if every automorphism of G takes it to itself. Aut(G) has order %v, and it is enough to try its generators.", order)
	if !moved {
		w.Step("Aut(G) = %v", all)
		return w.Conclude("Each of them keeps H, so H is characteristic.")
	}
	f, err := maps.As(c.Ctx, all.Domain.Element(a))
	if err != nil {
		return nil, err
	}
	image, err := f.Call(c.Ctx, []value.Value{c.InTerms(0)})
	if err != nil {
		return nil, err
	}
	w.Step("f = %v", f)
	w.Step("f(H) = %v", image)
	return w.Conclude("That is another subgroup, so H is not characteristic.")
}
