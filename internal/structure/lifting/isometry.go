package lifting

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"

	"permrepl/internal/algebra/module"
	"permrepl/internal/core/chain"
	points "permrepl/internal/core/orbit"
	"permrepl/internal/core/perm"
)

// isometries is the group of the linear maps that preserve the colours of a form, and that a linear map on Z accompanies. It
// contains all that the automorphisms of the whole group induce, and often no more. It is found by a backtrack search over the
// images of a basis.
type isometries struct {
	*form
	model     frame           // the basis
	relations []module.Matrix // by vector of the basis: its products in Z, in terms of the independent ones so far
	chain     *chain.Chain    // on the numbered vectors
}

// frame is a list of independent vectors of a form.
type frame struct {
	chosen   []int
	span     []int // the combinations of the chosen, in the order of their Digits
	products module.Span
}

func emptyFrame(f *form) frame { return frame{span: []int{0}, products: module.Span{Field: f.Field}} }

// spanWith returns the span with one more vector, or false as soon as a vector of it is not as wanted.
func (f *form) spanWith(old []int, x int, wanted func(place, vector int) bool) ([]int, bool) {
	span := old
	for i := range len(old) * (int(f.Field) - 1) {
		y := f.sum(span[i], x)
		if !wanted(len(span), y) {
			return nil, false
		}
		span = append(span, y)
	}
	return span, true
}

// productsOf returns the power of x and its commutators with the chosen vectors.
func (f *form) productsOf(x int, chosen []int) module.Matrix {
	products := module.Matrix{f.power[x]}
	for _, y := range chosen {
		products = append(products, f.Apply(f.Digits(y, f.dimension), f.adjoint[x]))
	}
	return products
}

func newIsometries(ctx context.Context, f *form) (_ *isometries, err error) {
	s := &isometries{form: f, model: emptyFrame(f)}
	s.chooseBasis()
	var gens []perm.Perm
	order, orbits := big.NewInt(1), points.NewPartition(len(f.colours))
	for level, b := range slices.Backward(s.model.chosen) {
		start := emptyFrame(f)
		for _, x := range s.model.chosen[:level] {
			start, _ = s.extended(f, start, x)
		}
		var failed []int
		for y := range f.colours {
			together := func(x int) bool { return orbits.Find(x) == orbits.Find(y) }
			if f.colours[y] != f.colours[b] || together(b) || slices.ContainsFunc(failed, together) {
				continue
			}
			if image, found := s.complete(ctx, f, start, y); found {
				gens = append(gens, s.permutation(image))
				orbits.JoinCycles(gens[len(gens)-1])
			} else {
				failed = append(failed, y)
			}
		}
		order.Mul(order, big.NewInt(int64(orbits.Size(b))))
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	s.chain, err = chain.Build(ctx, len(f.colours), gens, order)
	return s, err
}

// chooseBasis takes vectors of the rarest colours, which leave the fewest images to try. Those that commute with all come
// last, since their images constrain no others.
func (s *isometries) chooseBasis() {
	counts := map[uint64]int{}
	for x, colour := range s.colours {
		counts[colour]++
		if !slices.ContainsFunc(s.adjoint[x], func(z module.Vector) bool { return !z.IsZero() }) {
			counts[colour] += len(s.colours)
		}
	}
	for inside := make([]bool, len(s.colours)); len(s.model.chosen) < s.dimension; {
		best := 0
		for x := 1; x < len(s.colours); x++ {
			if !inside[x] && (best == 0 || counts[s.colours[x]] < counts[s.colours[best]]) {
				best = x
			}
		}
		var relations module.Matrix
		for _, z := range s.productsOf(best, s.model.chosen) {
			coordinates, _ := s.model.products.Add(z)
			relations = append(relations, coordinates)
		}
		s.model.span, _ = s.spanWith(s.model.span, best, func(_, y int) bool {
			inside[y] = true
			return true
		})
		s.model.chosen, s.relations = append(s.model.chosen, best), append(s.relations, relations)
	}
}

// extended returns a frame of the form f with y chosen too, and whether that is still like the start of the model. The
// result shares memory with the other extensions of the same frame.
func (s *isometries) extended(f *form, old frame, y int) (frame, bool) {
	span, like := f.spanWith(old.span, y, func(place, x int) bool { return x != 0 && f.colours[x] == s.colours[s.model.span[place]] })
	if !like {
		return old, false
	}
	next := frame{append(old.chosen, y), span, old.products}
	for i, z := range f.productsOf(y, old.chosen) {
		if coordinates, _ := next.products.Add(z); !slices.Equal(coordinates, s.relations[len(old.chosen)][i]) {
			return old, false
		}
	}
	return next, true
}

// complete looks for an image of the whole model that starts with the frame and y.
func (s *isometries) complete(ctx context.Context, f *form, start frame, y int) (frame, bool) {
	next, like := s.extended(f, start, y)
	if !like || len(next.chosen) == s.dimension {
		return next, like
	}
	return s.completeAnyhow(ctx, f, next)
}

func (s *isometries) completeAnyhow(ctx context.Context, f *form, start frame) (frame, bool) {
	wanted := s.colours[s.model.chosen[len(start.chosen)]]
	for y, colour := range f.colours {
		if colour == wanted && ctx.Err() == nil {
			if image, found := s.complete(ctx, f, start, y); found {
				return image, true
			}
		}
	}
	return start, false
}

// permutation returns the linear map that takes the model to a whole frame, on the numbered vectors.
func (s *isometries) permutation(image frame) perm.Perm {
	p := make(perm.Perm, len(image.span))
	for i, x := range s.model.span {
		p[x] = int32(image.span[i])
	}
	return p
}

func (s *isometries) matrix(p perm.Perm) module.Matrix {
	var m module.Matrix
	for unit := 1; unit < len(p); unit *= int(s.Field) {
		m = append(m, s.Digits(int(p[unit]), s.dimension))
	}
	return m
}

func (s *isometries) random(rng *rand.Rand) module.Matrix { return s.matrix(s.chain.Random(rng)) }

// onto returns an isometry onto the form of a layer in another series, and whether there is one.
func (s *isometries) onto(ctx context.Context, t *characteristicSeries, depth int) (module.Matrix, bool, error) {
	f, err := newForm(ctx, t, depth)
	if err != nil || !slices.Equal(slices.Sorted(slices.Values(f.colours)), slices.Sorted(slices.Values(s.colours))) {
		return nil, false, err
	}
	image, found := s.completeAnyhow(ctx, f, emptyFrame(f))
	if !found {
		return nil, false, ctx.Err()
	}
	return s.matrix(s.permutation(image)), true, nil
}
