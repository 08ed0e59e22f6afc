package eval

import (
	"strconv"
	"strings"

	"permrepl/grammar"
	"permrepl/internal/core/perm"
	"permrepl/internal/value"
	"permrepl/internal/value/words"
)

// While G is dihedral, the free names r and s are its generators, as after G<r, s> = G.

// A letteredKey is a dihedral group, with the setting that decides how its words read.
type letteredKey struct {
	group *value.Group
	order perm.Composition
}

// isDihedral reports whether g is given by a rotation and then a reflection, which have no names yet.
func isDihedral(g *value.Group) bool {
	if g == nil || len(g.Generators()) != 2 || g.Names != nil || g.Domain.IsAdditive() {
		return false
	}
	r, s := g.Generators()[0], g.Generators()[1]
	return !s.IsIdentity() && !s.Equal(r) && s.Then(s).IsIdentity() && r.Then(s).Then(r).Then(s).IsIdentity()
}

// symmetry returns the rotation r or the reflection s of a dihedral G, or a rotation by its angle, as in R90. It returns nil
// for any other name.
func (f *frame) symmetry(n node, name string) value.Value {
	degrees, notAngle := strconv.Atoi(strings.TrimPrefix(name[1:], "_"))
	if name != "r" && name != "s" && (name[0] != 'R' || notAngle != nil || degrees >= 360) {
		return nil
	}
	key := letteredKey{f.ambient(n), f.Composition()}
	if f.lettered[key] == nil {
		if !isDihedral(key.group) {
			return nil
		}
		g, err := words.NameGenerators(f.ctx, key.group, []string{"r", "s"}, f.Style())
		if err != nil {
			return nil
		}
		if len(f.lettered) >= mostReady {
			clear(f.lettered)
		}
		f.lettered[key] = g
	}
	letters := f.lettered[key].Gens()
	if notAngle != nil {
		return letters[name[0]-'r']
	}
	order, _ := f.Builtin("order", letters[0])
	corners, _ := smallInt(order)
	if degrees*corners%360 != 0 {
		return nil
	}
	turn, _ := value.Operate(f.ctx, f.Style(), value.Op(grammar.Power), letters[0], value.NewInt(degrees*corners/360))
	return turn
}
