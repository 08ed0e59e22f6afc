package group

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"math/big"
	"slices"
	"strings"

	"permrepl/internal/core/chain"
	"permrepl/internal/core/perm"
)

// Equal groups with the same Generators may still choose other Sylow subgroups, or number their classes otherwise, because
// the algorithms work from the generators and the chain that each was found with. A state has those.

// state is as saved work holds it, so its fields stay.
type state struct {
	Shown uint32             `json:"shown"`          // a checksum of the Generators, which tells that the points are the same
	Gens  *[]perm.Perm       `json:"gens,omitempty"` // where those are not the Generators
	Full  *Full              `json:"full,omitempty"`
	Order *big.Int           `json:"order,omitempty"`
	Chain []chain.LevelState `json:"chain,omitempty"`
	Plain bool               `json:"plain,omitempty"` // with a Chain: the group is taken to have no shape
}

// given is the source of a group that came with its chain.
type given struct{ generators }

func (g *Group) checksum() uint32 {
	sum := crc32.NewIEEE()
	fmt.Fprint(sum, g.degree)
	for _, p := range g.Generators() {
		sum.Write([]byte(p.Key() + ";"))
	}
	return sum.Sum32()
}

// State returns what WithState needs to make the same choices as g, or "" if New would.
func (g *Group) State(ctx context.Context) (string, error) {
	shape, err := g.recognized(ctx)
	if err != nil || g.IsTrivial() {
		return "", err
	}
	s := state{Shown: g.checksum(), Full: shape.full}
	if gens := g.gens(); g.shown != nil {
		s.Gens = &gens
	}
	switch source := g.source.(type) {
	case generators:
		if s.Gens == nil && s.Full == nil {
			return "", nil
		}
	case knownOrder:
		if s.Full == nil {
			s.Order, err = source(ctx)
		}
	default:
		if s.Full == nil {
			var c *Chain
			if c, err = g.Chain(ctx); err == nil {
				s.Chain, s.Plain = c.State(), shape.cyclic == nil && shape.rotations == nil && shape.giants == nil
			}
		}
	}
	text, failure := json.Marshal(s)
	sealed := strings.ReplaceAll(string(text), `"`, "'") // so that it can stand in quotes as it is
	return fmt.Sprintf("%08x%s", crc32.ChecksumIEEE([]byte(sealed)), sealed), errors.Join(err, failure)
}

// WithState returns the group that had the given State, if it had the same Generators as g, and otherwise g. The state is
// believed, so one that has been damaged is an error.
func (g *Group) WithState(text string) (*Group, error) {
	const sumLength = 8
	var s state
	if len(text) < sumLength || text[:sumLength] != fmt.Sprintf("%08x", crc32.ChecksumIEEE([]byte(text[sumLength:]))) {
		return nil, errors.New("the state of a group is damaged")
	}
	if err := json.Unmarshal([]byte(strings.ReplaceAll(text[sumLength:], "'", `"`)), &s); err != nil || s.Shown != g.checksum() {
		return g, err
	}
	gens := g.Generators()
	if s.Gens != nil {
		gens = *s.Gens
	}
	same := New(g.degree, gens...)
	switch {
	case s.Full != nil:
		same.shape.Store(&shape{full: s.Full})
	case s.Order != nil:
		same = NewWithOrder(g.degree, s.Order, gens...)
	case s.Plain:
		same.withChain(chain.FromState(g.degree, s.Chain))
	case s.Chain != nil:
		same.source = given{}
		same.chain.Store(chain.FromState(g.degree, s.Chain))
	}
	if shown := slices.Clone(g.Generators()); s.Gens != nil {
		return same.Showing(func() []perm.Perm { return shown }), nil
	}
	return same, nil
}
