package maps

import (
	"errors"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"permrepl/eval/internal/builtin"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/core/presentation"
	"permrepl/internal/core/word"
	"permrepl/internal/support/limit"
	"permrepl/internal/value"
	"permrepl/internal/value/maps"
	"permrepl/internal/value/words"
)

// defining is generators of a group, with relations that define it. Their words stand as they are written.
type defining struct {
	gens      []perm.Perm
	names     []string
	relations []presentation.Rule
}

// asWritten turns a word from the order in which its letters act to that in which they are written, or back.
func asWritten(w builtin.Working, letters word.Word) word.Word {
	if w.Domain.Composition(w.Style()) == perm.RightToLeft {
		letters = slices.Clone(letters)
		slices.Reverse(letters)
	}
	return letters
}

// define returns relations on the given generators of g, or nil if those are too many to find and show.
func define(w builtin.Working, g *value.Group, gens []perm.Perm) (*defining, error) {
	const mostElements, mostGenerators = 2000, 8
	order, err := g.Order(w.Ctx)
	if err != nil || len(gens) > mostGenerators {
		return nil, err
	}
	d := &defining{gens: gens, names: strings.Split("abcdmnpq", "")[:len(gens)]}
	if terms := words.Of(g.Domain); terms != nil && slices.EqualFunc(gens, terms.Generators(), perm.Perm.Equal) {
		if d.names, d.relations = terms.Names, terms.Relations; d.relations != nil {
			return d, nil
		}
	}
	if names := w.NamesOf(value.Each(gens, g.Domain.Element)); words.Of(g.Domain) == nil && !slices.Contains(names, "") {
		d.names = names
	}
	if d.relations = ofCyclicFactors(gens, order); d.relations != nil {
		return d, nil
	}
	if !builtin.AtMost(order, mostElements) {
		return nil, nil
	}
	found, err := presentation.Find(w.Ctx, group.NewWithOrder(g.Degree(), order, gens...))
	if err != nil {
		return nil, err
	}
	return d.taking(w, g.Degree(), found)
}

// ofCyclicFactors returns the orders of the generators and their commuting, if the group is the direct product of the
// cyclic groups that they generate, and otherwise nil.
func ofCyclicFactors(gens []perm.Perm, order *big.Int) []presentation.Rule {
	var orders, commuting []presentation.Rule
	product := big.NewInt(1)
	for i, x := range gens {
		n, short := x.ShortOrder()
		if !short || slices.ContainsFunc(gens[:i], func(y perm.Perm) bool { return !x.Commutes(y) }) {
			return nil
		}
		product.Mul(product, big.NewInt(int64(n)))
		orders = append(orders, presentation.Rule{Left: word.Word{{Generator: i, Power: n}}})
		for j := range i {
			a, b := presentation.Generator(j), presentation.Generator(i)
			commuting = append(commuting, presentation.Rule{Left: slices.Concat(a, b), Right: slices.Concat(b, a)})
		}
	}
	if product.Cmp(order) != 0 {
		return nil
	}
	return append(orders, commuting...)
}

// taking adds the relators of a presentation on some of the generators, and writes the others in those.
func (d *defining) taking(w builtin.Working, degree int, found *presentation.Found) (*defining, error) {
	var places []int
	for _, x := range found.Elements {
		places = append(places, slices.IndexFunc(d.gens, x.Equal))
	}
	if slices.Contains(places, -1) {
		return nil, nil
	}
	renumbered := func(letters word.Word) (same word.Word) {
		for _, s := range asWritten(w, letters) {
			same = append(same, word.Syllable{Generator: places[s.Generator], Power: s.Power})
		}
		return same
	}
	for _, relator := range found.Relators {
		d.relations = append(d.relations, presentation.Rule{Left: renumbered(relator)})
	}
	for i, x := range d.gens {
		if !slices.Contains(places, i) {
			letters, _, err := word.Of(w.Ctx, group.New(degree, found.Elements...), x)
			if err != nil {
				return nil, err
			}
			d.relations = append(d.relations, presentation.Rule{Left: presentation.Generator(i), Right: renumbered(letters)})
		}
	}
	return d, nil
}

// spell writes a word in the given letters, with the law of w's domain.
func spell(w builtin.Working, names []string, letters word.Word) string {
	root, k := presentation.Root(letters)
	switch {
	case len(letters) == 0 && w.Domain.IsAdditive():
		return "0"
	case len(letters) == 0:
		return "e"
	case k > 1 && len(root) > 1:
		return w.Power("("+spell(w, names, root)+")", strconv.Itoa(k))
	}
	sign := map[bool]string{true: " + ", false: "*"}[w.Domain.IsAdditive()]
	text := builtin.JoinFirst(letters, sign, func(s word.Syllable) string {
		if s.Power == 1 {
			return names[s.Generator]
		} else if s.Power == -1 && w.Domain.IsAdditive() {
			return "-" + names[s.Generator]
		}
		return w.Power(names[s.Generator], strconv.Itoa(s.Power))
	})
	return strings.ReplaceAll(text, "+ -", "- ")
}

func (d *defining) equation(w builtin.Working, r presentation.Rule) string {
	return spell(w, d.names, r.Left) + " = " + spell(w, d.names, r.Right)
}

// sayChecked puts the images under f in each relation.
func (d *defining) sayChecked(w builtin.Working, f *maps.Map) error {
	from, to := w.In(f.From.Domain), w.In(f.To.Domain)
	images, texts := make([]perm.Perm, len(d.gens)), make([]string, len(d.gens))
	for i, x := range d.gens {
		y, err := f.Call(w.Ctx, []value.Value{f.From.Domain.Element(x)})
		if err == nil {
			images[i], _, err = f.To.ReadMember(w.Ctx, y)
		}
		if err != nil {
			return err
		}
		texts[i] = to.Factor(images[i])
		w.Step("%s goes to %s", d.naming(from, i), to.BriefPerm(images[i]))
	}
	worked := func(letters word.Word) string {
		text, result := spell(to, texts, letters), to.BriefPerm(presentation.Evaluate(asWritten(to, letters), images))
		if text == result {
			return text
		}
		return text + " = " + result
	}
	var rows [][]value.Value
	for _, r := range d.relations[:min(len(d.relations), builtin.MostSteps)] {
		check := worked(r.Left)
		if len(r.Right) > 0 {
			check += ", and " + worked(r.Right)
		}
		rows = append(rows, value.Texts([]string{d.equation(from, r), check}))
	}
	w.Table([]string{"relation in G", "with the images, in H"}, rows, len(d.relations))
	return nil
}

// naming says which element a generator is, unless it is written by its name.
func (d *defining) naming(w builtin.Working, i int) string {
	if text := w.BriefPerm(d.gens[i]); text != d.names[i] {
		return d.names[i] + " = " + text
	}
	return d.names[i]
}

// sayHomomorphism checks the arguments of hom. It returns the map, or nil if it has shown that there is none.
func sayHomomorphism(w builtin.Working) (f *maps.Map, complete bool, err error) {
	f, complete, err = makeMap(w.Call)
	byImages := value.Is[*value.List](w.Arg(3))
	if witness, refuted := errors.AsType[*maps.NoHomomorphismError](err); refuted {
		if byImages {
			w.Say("A homomorphism f keeps products, so every relation between the generators must hold between their images too.")
		} else {
			w.Say("A homomorphism f keeps products: the image of a product is the product of the images.")
		}
		w.Step("in G:  %s", witness.Holds)
		w.Step("in H:  %s", witness.Fails)
		return nil, true, nil
	} else if err != nil {
		return nil, false, err
	}
	if err := sayRelations(w, f); err != nil || byImages {
		return f, complete, err
	}
	if complete {
		w.Say("So one homomorphism has these images. The rule for f agrees with it on every element of G.")
	} else {
		w.Say("So one homomorphism has these images. G is too large to try every element, but the rule agrees with it on a sample.")
	}
	return f, complete, nil
}

func sayRelations(w builtin.Working, f *maps.Map) error {
	gens := f.From.Generators()
	if w.Has(2) {
		gens = nil
		for _, x := range w.Arg(2).(*value.List).Items() {
			p, _, err := f.From.ReadMember(w.Ctx, x)
			if err != nil {
				return err
			}
			gens = append(gens, p)
		}
	}
	d, err := define(w.In(f.From.Domain), f.From, gens)
	if err != nil {
		return err
	}
	w.Say("Images of the generators give a homomorphism exactly if they satisfy the relations that define G.")
	if d == nil {
		w.Say("Here the relations are too many to show. They are checked along a chain of subgroups, and all hold.")
		return nil
	}
	return d.sayChecked(w, f)
}

const noHomomorphism = "The two sides of one equation get different images, so this is not a homomorphism."

func explainIsHomomorphism(c *builtin.Call) (*value.Report, error) {
	w := builtin.NewWorking(c)
	switch f, complete, err := sayHomomorphism(w); {
	case err != nil:
		return nil, err
	case !complete:
		return nil, limit.CheckedFunction.Exceeded()
	case f == nil:
		return w.Conclude(noHomomorphism)
	}
	return w.Conclude("Every relation holds, so f is a homomorphism.")
}

func explainHom(c *builtin.Call) (*value.Report, error) {
	w := builtin.NewWorking(c)
	f, _, err := sayHomomorphism(w)
	if err != nil {
		return nil, err
	}
	if f == nil {
		return w.Conclude(noHomomorphism)
	}
	return explainTheorem(w, f)
}
