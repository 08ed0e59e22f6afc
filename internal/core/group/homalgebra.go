package group

import (
	"context"
	"slices"

	"permrepl/internal/core/perm"
	"permrepl/internal/support/task"
)

// Renaming returns the isomorphism that conjugates by c, onto a group of the given degree. It needs no chain.
func Renaming(source *Group, c perm.Perm, degree int) *Hom {
	step := renamed{degree: degree, by: c}
	return &Hom{source: source, image: source.Conjugate(c).WithDegree(degree), renaming: &step}
}

// ApplyAll returns the image of each of some elements of the source.
func (h *Hom) ApplyAll(ctx context.Context, elements []perm.Perm) ([]perm.Perm, error) {
	return task.Map(ctx, elements, h.Apply)
}

// PreimageAll returns the Preimage of each of some elements of the image.
func (h *Hom) PreimageAll(ctx context.Context, elements []perm.Perm) ([]perm.Perm, error) {
	return task.Map(ctx, elements, h.Preimage)
}

// On returns the restriction to a subgroup of the source, or the same map given by other generators of the source.
func (h *Hom) On(ctx context.Context, sub *Group) (*Hom, error) {
	switch {
	case sub == h.source:
		return h, nil
	case h.renaming != nil:
		return Renaming(sub, h.renaming.by, h.image.degree), nil
	}
	images, err := h.ApplyAll(ctx, sub.Generators())
	if err != nil {
		return nil, err
	}
	return NewHom(sub, h.image.degree, images), nil
}

// Then returns the map that applies h first and next second. The image of h must lie in the source of next.
func (h *Hom) Then(ctx context.Context, next *Hom) (*Hom, error) {
	if h.renaming != nil && next.renaming != nil {
		return Renaming(h.source, h.renaming.by.Then(next.renaming.by), next.image.degree), nil
	}
	images, err := next.ApplyAll(ctx, h.image.Generators())
	if err != nil {
		return nil, err
	}
	return NewHom(h.source, next.image.degree, images), nil
}

// Inverse returns the inverse of an injective map. It starts from the image.
func (h *Hom) Inverse() *Hom {
	if h.renaming != nil {
		return Renaming(h.image, h.renaming.by.Inverse(), h.source.degree)
	}
	image := New(h.image.degree, h.image.Generators()...)
	image.source = knownOrder(h.source.Order)
	return NewHom(image, h.source.degree, h.source.Generators())
}

// IsInjective reports whether the kernel is trivial.
func (h *Hom) IsInjective(ctx context.Context) (bool, error) {
	kernel, err := h.Kernel(ctx)
	return err == nil && kernel.IsTrivial(), err
}

// Equal reports whether two maps have equal sources and agree on them.
func (h *Hom) Equal(ctx context.Context, other *Hom) (bool, error) {
	if same, err := h.source.Equal(ctx, other.source); !same || err != nil {
		return false, err
	}
	other, err := other.On(ctx, h.source)
	return err == nil && slices.EqualFunc(h.image.Generators(), other.image.Generators(), perm.Perm.Equal), err
}

// applyAtOnce is Apply for the maps that need no graph, which for a large symmetric group would be costly: renamings,
// trivial maps and the sign. It reports whether h is one.
func (h *Hom) applyAtOnce(ctx context.Context, p perm.Perm) (image perm.Perm, done bool, err error) {
	var odd perm.Perm
	if h.renaming == nil && !h.image.IsTrivial() {
		if h.source.degree <= smallDegree {
			return nil, false, nil
		}
		if s, err := h.source.recognized(ctx); err != nil || s.full == nil {
			return nil, false, err
		}
		if odd, done = signImage(h.source.Generators(), h.image.Generators()); !done {
			return nil, false, nil
		}
	}
	switch in, err := h.source.Contains(ctx, p); {
	case err != nil:
		return nil, false, err
	case !in:
		return nil, false, errNotInSource
	case h.renaming != nil:
		return h.renaming.element(p), true, nil
	case odd != nil && !p.IsEven():
		return odd, true, nil
	}
	return perm.Identity(h.image.degree), true, nil
}

// preimageAtOnce is Preimage for a renaming, or where the source is a large symmetric group and p the image of a generator.
func (h *Hom) preimageAtOnce(ctx context.Context, p perm.Perm) (preimage perm.Perm, done bool, err error) {
	if h.renaming != nil {
		if in, err := h.image.Contains(ctx, p); err != nil {
			return nil, false, err
		} else if !in {
			return nil, false, ErrNotInImage
		}
		return p.Conjugate(h.renaming.by.Inverse()).Resize(h.source.degree), true, nil
	}
	const slowChain = 300 // points; below this, elements are lifted in the same way as for any group
	if s, err := h.source.recognized(ctx); err != nil || s.full == nil || len(s.full.Points) < slowChain {
		return nil, false, err
	}
	if p.IsIdentity() {
		return perm.Identity(h.source.degree), true, nil
	}
	if i := slices.IndexFunc(h.image.Generators(), p.Equal); i >= 0 {
		return h.source.Generators()[i], true, nil
	}
	return nil, false, nil
}
