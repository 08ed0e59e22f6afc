package character

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/algebra/cyclotomic"
	"permrepl/internal/core/group"
	"permrepl/internal/support/limit"
)

// shape is a partition, as its parts from the largest down, one to a byte.
type shape string

func shapeOf(parts []int) shape {
	rows := make([]byte, len(parts))
	for i, part := range parts {
		rows[i] = byte(part)
	}
	slices.Sort(rows)
	slices.Reverse(rows)
	return shape(rows)
}

func (s shape) transposed() shape {
	var columns []byte
	for i := len(s) - 1; i >= 0; i-- {
		for len(columns) < int(s[i]) {
			columns = append(columns, byte(i+1))
		}
	}
	return shape(columns)
}

// degree returns the degree of the character of a partition of n, by the hook length formula.
func (s shape) degree(n int) *big.Int {
	hooks, columns := big.NewInt(1), s.transposed()
	for i := range len(s) {
		for j := range int(s[i]) {
			hooks.Mul(hooks, big.NewInt(int64(int(s[i])-j+int(columns[j])-i-1)))
		}
	}
	return arith.Quo(new(big.Int).MulRange(1, int64(n)), hooks)
}

// PartitionDegree returns the degree of the character of a partition of n, which is at most 255.
func PartitionDegree(parts []int, n int) *big.Int { return shapeOf(parts).degree(n) }

// eachRemoval visits what is left when a rim hook of the given length is taken off, with -1 to the number of rows that
// the hook goes down.
func (s shape) eachRemoval(length int, visit func(rest shape, sign int64)) {
	for top := range len(s) {
		rows, bottom, left := []byte(s), top, int(s[top])-length
		for ; bottom+1 < len(s) && left < int(s[bottom+1])-1; bottom, left = bottom+1, left+1 {
			rows[bottom] = s[bottom+1] - 1
		}
		if left < 0 || bottom+1 < len(s) && left < int(s[bottom+1]) {
			continue
		}
		rows[bottom] = byte(left)
		if end := slices.Index(rows, 0); end >= 0 {
			rows = rows[:end]
		}
		visit(shape(rows), 1-int64(bottom-top)%2*2)
	}
}

// murnaghanNakayama evaluates some characters of a symmetric group. The value of a shape on a cycle type is the signed sum
// of the values, on the type without one cycle, of the shapes without a rim hook of that length. Sums may overflow on
// the way, which does no harm where the degrees fit.
type murnaghanNakayama struct {
	shapes   [][]shape // by size: those that lie inside the shapes wanted
	position map[shape]int32
	hooks    map[[2]int][]rimHook // by size and length

	cycles  []int     // the last type asked for, ascending
	columns [][]int64 // the values on each of its beginnings
}

type rimHook struct {
	from, rest int32
	sign       int64
}

func newMurnaghanNakayama(n int, wanted []shape) *murnaghanNakayama {
	m := &murnaghanNakayama{make([][]shape, n+1), map[shape]int32{}, map[[2]int][]rimHook{}, nil, [][]int64{{1}}}
	m.shapes[n] = wanted
	for size := n; size > 0; size-- {
		for _, s := range m.shapes[size] {
			s.eachRemoval(1, func(rest shape, _ int64) {
				if _, known := m.position[rest]; !known {
					m.position[rest], m.shapes[size-1] = int32(len(m.shapes[size-1])), append(m.shapes[size-1], rest)
				}
			})
		}
	}
	return m
}

func (m *murnaghanNakayama) rimHooks(size, length int) []rimHook {
	hooks, known := m.hooks[[2]int{size, length}]
	if !known {
		for i, s := range m.shapes[size] {
			s.eachRemoval(length, func(rest shape, sign int64) { hooks = append(hooks, rimHook{int32(i), m.position[rest], sign}) })
		}
		m.hooks[[2]int{size, length}] = hooks
	}
	return hooks
}

// column returns the values of the shapes wanted on an ascending cycle type. It is quickest for types in their order.
func (m *murnaghanNakayama) column(cycles []int) []int64 {
	size := 0
	for i, length := range cycles {
		if size += length; i < len(m.cycles) && m.cycles[i] == length {
			continue
		}
		column := make([]int64, len(m.shapes[size]))
		for _, h := range m.rimHooks(size, length) {
			column[h.from] += h.sign * m.columns[i][h.rest]
		}
		m.cycles, m.columns = append(m.cycles[:i], length), append(m.columns[:i+1], column)
	}
	return m.columns[len(cycles)]
}

// eachColumn visits each class of a symmetric or alternating group on n points, with the values of some shapes there.
func (on *Columns) eachColumn(ctx context.Context, n int, shapes []shape, visit func(class int, cycles []int, values []int64)) error {
	types, order := make([][]int, len(on.Classes)), make([]int, len(on.Classes))
	for c, class := range on.Classes {
		order[c], types[c] = c, class.Representative.CycleType(on.Group.Degree())[on.Group.Degree()-n:]
	}
	slices.SortStableFunc(order, func(a, b int) int { return slices.Compare(types[a], types[b]) })
	rule := newMurnaghanNakayama(n, shapes)
	for _, c := range order {
		if err := ctx.Err(); err != nil {
			return err
		}
		visit(c, types[c], rule.column(types[c]))
	}
	return nil
}

// addFull adds all the characters of a symmetric or alternating group. In the alternating group a shape and its
// transpose give the same character, and a shape that is its own transpose gives the sum of two.
func (d *draft) addFull(ctx context.Context) error {
	full, err := d.Group.AsFull(ctx)
	if full == nil || err != nil {
		return err
	}
	n := len(full.Points)
	var shapes []shape
	for parts := range arith.Partitions(n) {
		if s := shapeOf(parts); !full.Alternating || s >= s.transposed() {
			shapes = append(shapes, s)
		}
	}
	rows := make([][]int32, len(shapes))
	for i := range rows {
		rows[i] = make([]int32, len(d.Classes))
	}
	ofType := map[shape][]int{}
	if err := d.eachColumn(ctx, n, shapes, func(class int, cycles []int, values []int64) {
		ofType[shapeOf(cycles)] = append(ofType[shapeOf(cycles)], class)
		for i, value := range values {
			rows[i][class] = d.ofInteger(value)
		}
	}); err != nil {
		return err
	}
	for i, s := range shapes {
		if !full.Alternating || s != s.transposed() {
			d.add(rows[i])
		} else if err := d.addHalves(ctx, s, rows[i], ofType); err != nil {
			return err
		}
	}
	return nil
}

// addHalves adds the two constituents of the row of a shape that is its own transpose. Frobenius showed that they differ
// only on the two classes whose cycles are as long as the diagonal hooks. If the row has ε there, they have
// (ε ± sqrt(ε h))/2, where h is the product of those lengths.
func (d *draft) addHalves(ctx context.Context, s shape, row []int32, ofType map[shape][]int) error {
	var hooks []int
	product := int64(1)
	for i := 0; i < len(s) && int(s[i]) > i; i++ {
		hooks = append(hooks, 2*(int(s[i])-i)-1)
		product *= int64(hooks[i])
	}
	split := ofType[shapeOf(hooks)]
	epsilon := d.values[row[split[0]]]
	sign, _ := epsilon.Integer()
	root, err := cyclotomic.Sqrt(ctx, big.NewRat(sign.Int64()*product, 1))
	if err != nil {
		return err
	}
	for c, place := range row {
		value, _ := d.values[place].Integer()
		row[c] = d.ofInteger(value.Int64() / 2)
	}
	for i, x := range []*cyclotomic.Number{root, root.Neg()} {
		if x, err = x.Add(epsilon); err != nil {
			return err
		}
		row[split[i]] = d.of(x.Scale(big.NewRat(1, 2)))
	}
	d.add(slices.Clone(row))
	row[split[0]], row[split[1]] = row[split[1]], row[split[0]]
	d.add(row)
	return nil
}

// OfPartition returns the irreducible character of g that belongs to a partition of n, whose parts come in any order.
// g must be the symmetric group on all its n points.
func OfPartition(ctx context.Context, g *group.Group, parts []int) (*Function, error) {
	if slices.ContainsFunc(parts, func(part int) bool { return part < 1 }) {
		return nil, errors.New("the parts of a partition are positive")
	}
	on, err := ColumnsOf(ctx, g)
	if err != nil {
		return nil, err
	}
	s := shapeOf(parts)
	if err := limit.PartitionDegree.Check(len(s.degree(g.Degree()).String())); err != nil {
		return nil, err
	}
	f := &Function{on, make([]*cyclotomic.Number, len(on.Classes)), true}
	return f, on.eachColumn(ctx, g.Degree(), []shape{s}, func(class int, _ []int, values []int64) { f.Values[class] = cyclotomic.Int(values[0]) })
}
