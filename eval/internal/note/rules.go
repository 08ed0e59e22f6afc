package note

import (
	"strings"
	"unicode"

	"permrepl/grammar"
	"permrepl/internal/value"
)

// Rules is what the record of a built-in says about notes.
type Rules struct {
	Name       string // of the built-in; the Host fills it in
	GroupFirst bool   // GAP's function of this name takes the group first

	watches   func(Call) bool
	look      Look // at the calls that it watches
	unlikeGAP Look // at the calls that spell its name as GAP does, where it has another meaning
	unequal   func(mismatch, string) finding
	unordered bool   // a reader may take its list for a set
	isType    bool   // but hardly asks for its subsets
	cycles    bool   // it gives the permutation that is written out in the call
	isSign    bool   // it gives 1 or -1
	noGroup   bool   // it gives a number, though its name is that of a group in books
	family    string // the letter of the groups that it gives
}

// The Rules that records name.
var (
	Unordered    = Rules{unordered: true}
	WrittenOut   = Rules{cycles: true}
	Order        = Rules{watches: func(c Call) bool { return strings.EqualFold(c.written(), "order") }, look: doubtOrderOf}
	Generators   = Rules{watches: Call.isShownWhole, look: doubtGenerators}
	AllPoints    = Rules{watches: Call.leavesOutPoints, look: func(c Answer) error { return doubtDegree(c, "G") }}
	Rank         = Rules{watches: Call.leavesOutPoints, look: doubtRank}
	CycleType    = Rules{watches: Call.leavesOutPoints, look: AllPoints.look, unordered: true, isType: true}
	Normal       = Rules{watches: func(c Call) bool { return len(c.Args) == 1 && !c.meansSymmetric() }, look: doubtNormal, GroupFirst: true}
	Conjugate    = Rules{watches: func(c Call) bool { return len(c.Args) == 2 && !c.meansSymmetric() }, look: doubtConjugate, GroupFirst: true}
	MovedPoints  = Rules{unlikeGAP: doubtFixedPoints}
	Orbits       = Rules{unlikeGAP: doubtFixedPoints, unordered: true}
	Product      = Rules{unlikeGAP: doubtFactors}
	Cosets       = Rules{unlikeGAP: doubtFactors, unordered: true}
	Subgroup     = Rules{unlikeGAP: doubtSubgroup}
	Structure    = Rules{unlikeGAP: doubtDihedral, unequal: mismatch.structure}
	Sign         = Rules{unequal: mismatch.sign, isSign: true}
	Homomorphism = Rules{watches: func(Call) bool { return true }, look: doubtSigns}
	OnPoints     = Rules{watches: func(c Call) bool { return len(c.Args) == 2 && !is[*grammar.Number](c.Args[1]) }, look: doubtVector}
	Rising       = Rules{unlikeGAP: doubtReversed}
	NoGroup      = Rules{noGroup: true}
)

// Family is for the built-in that gives the groups with a letter, such as C4.
func Family(letter string) Rules {
	isCentralizer := func(c Call) bool {
		numeral, ok := c.Args[0].(*grammar.Numeral)
		return ok && len(numeral.Digits) > 1 && c.written() == "C"
	}
	return Rules{family: letter, watches: isCentralizer, look: doubtCentralizer}
}

// Call is a call of a built-in as it is written.
type Call struct {
	Reader
	*grammar.Call
	Rules
	Nested bool // it stands in a block, a function or a comprehension
}

// Answer is a call that has given a result.
type Answer struct {
	Call
	Values []value.Value // of the arguments, as the built-in got them
	Domain *value.Domain // in which they met
	Result value.Value
}

// A Look gives the note that an answer earns, if any.
type Look func(Answer) error

// Watch returns nil for a call that earns no note, whatever its values.
func (c Call) Watch() Look {
	switch {
	case len(c.Args) == 0:
	case c.unlikeGAP != nil && c.IsLikeGAP():
		return c.unlikeGAP
	case c.watches != nil && c.watches(c):
		return c.look
	}
	return nil
}

func (c Call) written() string { return c.Callee.(*grammar.Name).Text }

// IsLikeGAP reports whether the name is spelled as in GAP.
func (c Call) IsLikeGAP() bool {
	return len(c.written()) > 3 && unicode.IsUpper(rune(c.written()[0])) && !strings.Contains(c.written(), "_")
}

func (c Call) isShownWhole() bool {
	return c.written() == c.Name && !c.Nested && !strings.HasPrefix(c.Source.Text[c.End:], "[")
}

func (c Call) leavesOutPoints() bool { return len(c.Args) == 1 && !c.startsWithCycles(c.Args[0]) }

func (r Reader) startsWithCycles(e grammar.Expr) bool {
	switch first := e.(type) {
	case *grammar.Binary:
		for is[*grammar.Binary](first.Left) {
			first = first.Left.(*grammar.Binary)
		}
		return !is[*grammar.Call](first.Left) && r.startsWithCycles(first.Left)
	case *grammar.Cycles, *grammar.Numeral, *grammar.OneLine, *grammar.Letters:
		return true
	}
	return r.rulesOf(e).cycles
}

// rulesOf returns the rules of the built-in that an expression calls, if it does.
func (r Reader) rulesOf(e grammar.Expr) Rules {
	if call, ok := e.(*grammar.Call); ok && is[*grammar.Name](call.Callee) {
		return r.RulesOf(call.Callee.(*grammar.Name).Text)
	}
	return Rules{}
}

func is[T grammar.Expr](e grammar.Expr) bool {
	_, ok := e.(T)
	return ok
}
