package lattice

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"permrepl/internal/group"
	"permrepl/internal/group/grouptest"
	"permrepl/internal/limit"
	"permrepl/internal/perm"
)

// table is a small group as a multiplication table, in which a subgroup is a string with a 1 for each element.
type table struct {
	elements []perm.Perm
	index    map[string]int
	product  [][]int
}

func newTable(g *group.Group) table {
	t := table{elements: grouptest.Closure(g.Degree(), g.Generators()), index: map[string]int{}}
	for i, p := range t.elements {
		t.index[p.Key()] = i
	}
	for _, p := range t.elements {
		var row []int
		for _, q := range t.elements {
			row = append(row, t.index[p.Then(q).Key()])
		}
		t.product = append(t.product, row)
	}
	return t
}

func (t table) span(gens []int) string {
	set := make([]byte, len(t.elements))
	set[0] = 1
	for queue := []int{0}; len(queue) > 0; queue = queue[1:] {
		for _, s := range gens {
			if x := t.product[queue[0]][s]; set[x] == 0 {
				set[x], queue = 1, append(queue, x)
			}
		}
	}
	return string(set)
}

func (t table) set(h *group.Group) string {
	var gens []int
	for _, p := range h.Generators() {
		gens = append(gens, t.index[p.Key()])
	}
	return t.span(gens)
}

// rounds joins subgroups two at a time, as the definition says. It returns them all, and how many each round found.
func (t table) rounds() (found map[string][]int, counts []int) {
	found = map[string][]int{}
	for x := range t.elements {
		found[t.span([]int{x})] = []int{x}
	}
	for before := 0; len(found) > before; {
		counts, before = append(counts, len(found)-before), len(found)
		old := slices.Collect(maps.Values(found))
		for i, a := range old {
			for _, b := range old[:i] {
				gens := slices.Concat(a, b)
				if set := t.span(gens); found[set] == nil {
					found[set] = gens
				}
			}
		}
	}
	return found, counts
}

func properSubset(a, b string) bool {
	for i := range len(a) {
		if a[i] > b[i] {
			return false
		}
	}
	return a != b
}

func covers(sets []string, from, to string) bool {
	return properSubset(from, to) &&
		!slices.ContainsFunc(sets, func(s string) bool { return properSubset(from, s) && properSubset(s, to) })
}

func cycles(degree int, gens ...[][]int) *group.Group {
	var perms []perm.Perm
	for _, c := range gens {
		perms = append(perms, grouptest.Must(perm.FromCycles(perm.LeftToRight, c...)))
	}
	return group.New(degree, perms...)
}

func elementaryAbelian(rank int) *group.Group {
	var gens [][][]int
	for i := range rank {
		gens = append(gens, [][]int{{2 * i, 2*i + 1}})
	}
	return cycles(2*rank, gens...)
}

func smallGroups(t *testing.T) []*group.Group {
	groups := []*group.Group{
		group.New(0), group.New(3), group.Symmetric(5), group.Cyclic(36), group.Dihedral(12), elementaryAbelian(4),
		// This needs three generators, though its abelian quotient is cyclic.
		cycles(6, [][]int{{0, 1, 2}}, [][]int{{3, 4, 5}}, [][]int{{0, 1}, {3, 4}}),
	}
	for rng := rand.New(rand.NewPCG(1, 1)); len(groups) < 60; {
		degree := 4 + rng.IntN(7)
		g := group.New(degree, grouptest.Generators(degree, rng)...)
		if order := grouptest.Must(g.Order(t.Context())).Int64(); order >= 6 && order <= 72 {
			groups = append(groups, g)
		}
	}
	return groups
}

func TestAgainstBruteForce(t *testing.T) {
	for _, g := range smallGroups(t) {
		table := newTable(g)
		want, wantRounds := table.rounds()
		d := grouptest.Must(Subgroups(t.Context(), g))
		var sets []string
		for _, node := range d.Nodes {
			sets = append(sets, table.set(node.Group))
		}
		if !slices.Equal(slices.Sorted(slices.Values(sets)), slices.Sorted(maps.Keys(want))) {
			t.Fatalf("%v: %d subgroups, want %d", g.Generators(), len(sets), len(want))
		}
		var rounds []int
		for _, r := range grouptest.Must(Rounds(t.Context(), g)) {
			rounds = append(rounds, r.Count)
		}
		if !slices.Equal(rounds, wantRounds) {
			t.Errorf("%v: rounds %v, want %v", g.Generators(), rounds, wantRounds)
		}
		checkClasses(t, g, table, d)
		checkEdges(t, g, sets, d)
	}
}

func checkClasses(t *testing.T, g *group.Group, table table, d Diagram) {
	t.Helper()
	conjugates := make([]map[string]bool, len(d.Classes))
	for i, class := range d.Classes {
		conjugates[i] = map[string]bool{}
		for _, p := range table.elements {
			conjugates[i][table.set(class.Representative.Conjugate(p))] = true
		}
		if len(conjugates[i]) != class.Size {
			t.Errorf("%v: class %d has size %d, want %d", g.Generators(), i, class.Size, len(conjugates[i]))
		}
	}
	last := big.NewInt(1)
	for _, node := range d.Nodes {
		order := grouptest.Must(node.Group.Order(t.Context()))
		size := len(grouptest.Closure(g.Degree(), node.Group.Generators()))
		if !conjugates[node.Class][table.set(node.Group)] || order.Int64() != int64(size) || order.Cmp(last) < 0 {
			t.Errorf("%v: %v has the wrong class, order or place", g.Generators(), node.Group.Generators())
		}
		last = order
	}
}

func checkEdges(t *testing.T, g *group.Group, sets []string, d Diagram) {
	t.Helper()
	var want []Edge
	wantClassEdges, wantMaximal := map[Edge]bool{}, 0
	for i, from := range sets {
		for j, to := range sets {
			if covers(sets, from, to) {
				want = append(want, Edge{i, j})
				wantClassEdges[Edge{d.Nodes[i].Class, d.Nodes[j].Class}] = true
			}
		}
		if covers(sets, from, sets[len(sets)-1]) {
			wantMaximal++
		}
	}
	if !slices.Equal(d.Edges, want) {
		t.Errorf("%v: edges %v, want %v", g.Generators(), d.Edges, want)
	}
	classEdges := grouptest.Must(ClassDiagram(t.Context(), g)).Edges
	if len(classEdges) != len(wantClassEdges) || slices.ContainsFunc(classEdges, func(e Edge) bool { return !wantClassEdges[e] }) {
		t.Errorf("%v: class edges %v, want %v", g.Generators(), classEdges, wantClassEdges)
	}
	if got := len(grouptest.Must(Maximal(t.Context(), g))); got != wantMaximal {
		t.Errorf("%v: %d maximal subgroups, want %d", g.Generators(), got, wantMaximal)
	}
}

func TestKnownCounts(t *testing.T) {
	for _, c := range []struct {
		name               string
		group              *group.Group
		classes, subgroups int
	}{
		{"S6", group.Symmetric(6), 56, 1455},
		{"S7", group.Symmetric(7), 96, 11300},
		{"S8", group.Symmetric(8), 296, 151221},
		{"S9", group.Symmetric(9), 554, 1694723},
		{"S10", group.Symmetric(10), 1593, 29594446},
		{"2^6", elementaryAbelian(6), 2825, 2825},
		{"C10000", group.Cyclic(10000), 25, 25},
		// D(n) has a cyclic subgroup for each divisor d of n, and d dihedral ones, in two classes if d is even.
		{"D1000", group.Dihedral(1000), 16 + 16 + 12, 16 + 2340},
	} {
		classes, total := grouptest.Must(Classes(t.Context(), c.group)), 0
		for _, class := range classes {
			total += class.Size
		}
		if len(classes) != c.classes || total != c.subgroups {
			t.Errorf("%s: %d subgroups in %d classes, want %d in %d", c.name, total, len(classes), c.subgroups, c.classes)
		}
	}
}

func TestSameOnAnyNumberOfThreads(t *testing.T) {
	printed := func(threads int) (text string) {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(threads))
		for _, class := range grouptest.Must(Classes(t.Context(), group.Symmetric(8))) {
			text += fmt.Sprint(class.Representative.Generators())
		}
		return text
	}
	if printed(1) != printed(8) {
		t.Error("the representatives depend on the number of threads")
	}
}

func TestRefusals(t *testing.T) {
	for _, g := range []*group.Group{group.Symmetric(50), elementaryAbelian(12)} {
		var refusal *limit.Error
		if _, err := Count(t.Context(), g); !errors.As(err, &refusal) {
			t.Errorf("degree %d: got %v, want a refusal", g.Degree(), err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Count(ctx, group.Symmetric(12)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after cancelling", err)
	}
}
