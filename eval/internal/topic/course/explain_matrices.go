package course

import (
	"math/big"
	"slices"
	"strings"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/topic/general"
	"permrepl/eval/internal/topic/groups"
	"permrepl/internal/value"
	"permrepl/internal/value/matrices"
)

// How many rows a matrix may have for its working to be shown.
const (
	mostExpanded = 3 // along a row
	mostInverted = 4
	mostReduced  = 8
)

// square is the rows of a square matrix. Modulo n its entries are integers, and are worked with as such.
type square [][]value.Value

func rowsOf(m *matrices.Matrix) (rows square) {
	for _, row := range m.Entries() {
		entries, _ := value.Listed(row)
		rows = append(rows, slices.Clone(entries))
	}
	return rows
}

func (rows square) value() value.Value { return value.Formula{Is: value.Array(rows)} }

// without returns the minor of an entry.
func (rows square) without(i, j int) (minor square) {
	for _, row := range slices.Concat(rows[:i], rows[i+1:]) {
		minor = append(minor, slices.Concat(row[:j], row[j+1:]))
	}
	return minor
}

// byHand is working with the entries of a matrix. It keeps the first error, and from then on gives 0.
type byHand struct {
	builtin.Working
	err error
}

func (h *byHand) do(a value.Value, op value.Op, b value.Value) (result value.Value) {
	if h.err == nil {
		result, h.err = value.Operate(h.Ctx, h.Style(), op, a, b)
	}
	if h.err != nil {
		return value.NewInt(0)
	}
	return result
}

func (h *byHand) isZero(x value.Value) bool {
	zero, _ := value.Alike(h.Ctx, x, value.NewInt(0)) // an interrupt is noticed by the work that follows
	return zero
}

func (h *byHand) factor(x value.Value) string { return builtin.Enclosed(h.Brief(x)) }

// cofactor returns the determinant of the minor of an entry, with its sign.
func (h *byHand) cofactor(rows square, i, j int) value.Value {
	return h.do(value.NewInt(1-(i+j)%2*2), value.Times, h.determinant(rows.without(i, j)))
}

// determinant is Laplace's expansion along the first row.
func (h *byHand) determinant(rows square) value.Value {
	if len(rows) == 0 {
		return value.NewInt(1)
	}
	var sum value.Value = value.NewInt(0)
	for j, entry := range rows[0] {
		sum = h.do(sum, value.Plus, h.do(entry, value.Times, h.cofactor(rows, 0, j)))
	}
	return sum
}

func (h *byHand) isTriangular(rows square) bool {
	above, below := true, true
	for i, row := range rows {
		for j := range i {
			above, below = above && h.isZero(rows[j][i]), below && h.isZero(row[j])
		}
	}
	return above || below
}

// sayDiagonal multiplies the diagonal, after a sign that is "" or "-".
func (h *byHand) sayDiagonal(rows square, sign string) value.Value {
	var product value.Value = value.NewInt(1 - 2*len(sign))
	var diagonal []value.Value
	for i, row := range rows {
		product, diagonal = h.do(product, value.Times, row[i]), append(diagonal, row[i])
	}
	h.Step("det = %s%s = %v", sign, builtin.JoinFirst(diagonal, " * ", h.factor), product)
	return product
}

func (h *byHand) crossText(rows square) string {
	return h.Sprintf("%s*%s - %s*%s", h.factor(rows[0][0]), h.factor(rows[1][1]), h.factor(rows[0][1]), h.factor(rows[1][0]))
}

// sayExpansion expands a determinant of three rows along the one with the most zeros.
func (h *byHand) sayExpansion(rows square) value.Value {
	zeros := func(i int) int { return len(rows) - len(slices.DeleteFunc(slices.Clone(rows[i]), h.isZero)) }
	i := 0
	for other := range rows {
		if zeros(other) > zeros(i) {
			i = other
		}
	}
	h.Say("Expand along row %d. Multiply each entry by its minor, the determinant without its row and column, and let the signs alternate.", i+1)
	var table [][]value.Value
	sum := ""
	for j, entry := range rows[i] {
		minor, sign := rows.without(i, j), []string{"+", "-"}[(i+j)%2]
		table = append(table, []value.Value{value.Text(sign), h.Cell("%v", entry), h.Cell("%v", minor.value()), h.Cell("%s = %v", h.crossText(minor), h.determinant(minor))})
		sum += h.Sprintf(" %s %s*%s", sign, h.factor(entry), h.factor(h.determinant(minor)))
	}
	h.Table([]string{"sign", "entry", "what is left", "minor"}, table, len(table))
	det := h.determinant(rows)
	h.Step("det = %s = %v", strings.Replace(strings.TrimPrefix(sum, " + "), " - ", "-", i%2), det)
	return det
}

// sayElimination clears the entries under the diagonal, a column at a time.
func (h *byHand) sayElimination(rows square) value.Value {
	h.Say("Clear the entries under the diagonal. Subtracting a multiple of one row from another keeps the determinant, and exchanging two rows changes its sign.")
	sign := ""
	for j := range len(rows) - 1 {
		pivot := j + slices.IndexFunc(rows[j:], func(row []value.Value) bool { return !h.isZero(row[j]) })
		if pivot < j {
			continue
		}
		if pivot > j {
			rows[j], rows[pivot], sign = rows[pivot], rows[j], "-"[len(sign):]
			h.Step("exchange rows %d and %d", j+1, pivot+1)
		}
		for _, row := range rows[j+1:] {
			times := h.do(row[j], value.Over, rows[j][j])
			for k := range row {
				row[k] = h.do(row[k], value.Minus, h.do(times, value.Times, rows[j][k]))
			}
		}
		const longest = 400 // bytes
		h.Step("column %d:  %s", j+1, h.BriefTo(rows.value(), longest))
	}
	return h.sayDiagonal(rows, sign)
}

// sayDeterminant works out the determinant of m, and returns it.
func (h *byHand) sayDeterminant(m *matrices.Matrix) (value.Value, error) {
	det, err := m.Determinant(h.Ctx)
	if err != nil {
		return nil, err
	}
	var whole value.Value
	switch rows := rowsOf(m); {
	case len(rows) < 2:
		return det, nil
	case len(rows) == 2:
		whole = h.determinant(rows)
		h.Say("The determinant of [[a, b], [c, d]] is a*d - b*c.")
		h.Step("det = %s = %v", h.crossText(rows), whole)
	case h.isTriangular(rows):
		h.Say("The matrix is triangular, so its determinant is the product of its diagonal.")
		whole = h.sayDiagonal(rows, "")
	case len(rows) <= mostExpanded:
		whole = h.sayExpansion(rows)
	case len(rows) <= mostReduced:
		whole = h.sayElimination(rows)
	default:
		h.Say("Row operations make the matrix triangular, and the determinant is then the product of the diagonal, up to the sign of the exchanges.")
		return det, nil
	}
	if m.Modulus() > 0 && h.Brief(whole) != h.Brief(det) {
		h.Step("%v ≡ %v (mod %d)", whole, det, m.Modulus())
	}
	return det, h.err
}

func explainDeterminant(c *builtin.Call) (*value.Report, error) {
	h := byHand{Working: builtin.NewWorking(c)}
	det, err := h.sayDeterminant(c.Arg(0).(*matrices.Matrix))
	return groups.Concluding(h.Working, err, "The determinant is %v.", det)
}

// sayAdjugate works out the inverse of an invertible matrix.
func sayAdjugate(w builtin.Working, m *matrices.Matrix) error {
	h, rows := byHand{Working: w}, rowsOf(m)
	if len(rows) > mostInverted {
		w.Say("Write the identity matrix beside the matrix. The row operations that turn the matrix into the identity turn the identity into the inverse.")
		return nil
	}
	w.Say("The inverse of a matrix is its adjugate, divided by its determinant.")
	det, err := h.sayDeterminant(m)
	if err != nil {
		return err
	}
	adjugate := make(square, len(rows))
	for i := range rows {
		for j := range rows {
			adjugate[i] = append(adjugate[i], h.cofactor(rows, j, i))
		}
	}
	if len(rows) == 2 {
		w.Say("For the adjugate, exchange a and d, and change the signs of b and c.")
	} else {
		w.Say("The adjugate has in row i and column j the determinant without row j and column i, with the sign (-1)^(i+j).")
	}
	w.Step("adjugate = %v", adjugate.value())
	number, isInteger := value.AsInt(det)
	switch {
	case m.Modulus() == 0 || !isInteger:
		w.Say("Divide each entry by %v.", det)
	case value.IsOne(number):
		w.Say("The determinant is 1, so it remains to take each entry modulo %d.", m.Modulus())
	default:
		inverse, err := general.SayInverse(w, number.Big(), big.NewInt(int64(m.Modulus())))
		if err != nil {
			return err
		}
		w.Say("So multiply each entry by %v, modulo %d.", inverse, m.Modulus())
	}
	return h.err
}
