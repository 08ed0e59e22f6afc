package lattices

import (
	"context"
	"fmt"
	"strings"

	"permrepl/eval/internal/builtin"

	"permrepl/internal/catalog/naming"
	"permrepl/internal/structure/lattice"
	"permrepl/internal/support/limit"
	"permrepl/internal/support/task"
	"permrepl/internal/value"
)

func subgroupLattice(c *builtin.Call) (value.Value, error) {
	d, err := ask(c, lattice.Subgroups, lattice.CyclicProduct.Subgroups)
	if err != nil {
		return nil, err
	}
	graph, names, err := hasseGraph(c, d)
	if err != nil {
		return nil, err
	}
	graph.Title = fmt.Sprintf("%s of %s", value.Count(len(d.Nodes), "subgroup"), names[len(names)-1].long())
	return graph, nil
}

func classLattice(c *builtin.Call) (value.Value, error) {
	d, err := ask(c, lattice.ClassDiagram, lattice.CyclicProduct.Subgroups)
	if err != nil {
		return nil, advising(err, limit.Lattice, "ask for subgroup_classes(G) instead")
	}
	graph, names, err := hasseGraph(c, d)
	if err != nil {
		return nil, err
	}
	graph.Title = fmt.Sprintf("%s of subgroups of %s", value.Count(len(d.Nodes), "class"), names[len(names)-1].long())
	legend := ""
	for i, class := range d.Classes {
		if class.Size > 1 {
			graph.Nodes[i].Label += fmt.Sprintf(" (%d)", class.Size)
			graph.Nodes[i].Count = class.Size
			legend = ", with their sizes in parentheses"
		}
	}
	graph.Title += legend
	return graph, nil
}

// hasseGraph draws up a diagram with a level for each order. It also returns the name of each class.
func hasseGraph(c *builtin.Call, d lattice.Diagram) (*value.Graph, []className, error) {
	names, err := nameClasses(c.Ctx, c.Style(), d.Classes)
	if err != nil {
		return nil, nil, err
	}
	for i := 0; i < len(names) && c.Style().Workbench; i++ {
		names[i].name = c.Domain.StructureName(value.Style{}, names[i].name) // the style has had its say
	}
	graph := &value.Graph{Hasse: true, Mark: "normal"}
	looks := make([]value.Node, len(d.Classes))
	for i, class := range d.Classes {
		if i == 0 || class.Order != d.Classes[i-1].Order {
			graph.Levels = append(graph.Levels, fmt.Sprintf("order %d", class.Order))
		}
		note := fmt.Sprintf("order %d, normal", class.Order)
		if class.Size > 1 {
			note = fmt.Sprintf("order %d, one of %d conjugates", class.Order, class.Size)
		}
		if names[i].name != "" {
			note = names[i].name + ", " + note
		}
		looks[i] = value.Node{Label: names[i].short(), Note: note, Level: len(graph.Levels) - 1, Marked: class.Size == 1, Class: i + 1}
	}
	for _, node := range d.Nodes {
		look := looks[node.Class]
		look.Value = value.NewGroup(node.Group)
		graph.Nodes = append(graph.Nodes, look)
	}
	for _, e := range d.Edges {
		graph.Edges = append(graph.Edges, value.Edge{From: e.From, To: e.To})
	}
	return graph, names, nil
}

// className is what a class of subgroups is called.
type className struct {
	name  string // of its structure; empty if that has none
	order int
}

func (n className) long() string {
	if n.name == "" {
		return fmt.Sprintf("a group of order %d", n.order)
	}
	return n.name
}

func (n className) short() string {
	const longest = 16
	if label := strings.ReplaceAll(n.name, " ", ""); label != "" && len(label) <= longest {
		return label
	}
	return fmt.Sprintf("|%d|", n.order)
}

// nameClasses names classes that come by rising order. A name can take far longer to prove than its class took to
// find, so of very many classes only the small, the abelian and the last few get one.
func nameClasses(ctx context.Context, style value.Style, classes []lattice.Class) ([]className, error) {
	const many, small, last = 600, 31, 30
	meter := task.Start(ctx, "naming subgroups", int64(len(classes)))
	defer meter.Finish()
	names := make([]className, len(classes))
	err := task.Each(ctx, len(classes), func(_, i int) error {
		defer meter.Advance(1)
		h := classes[i]
		names[i].order = h.Order
		if len(classes) > many && h.Order > small && i < len(classes)-last {
			if abelian, err := h.Representative.IsAbelian(ctx); !abelian {
				return err
			}
		}
		name, known, err := naming.Known(ctx, h.Representative)
		if known {
			names[i].name = style.GroupName(name)
		}
		return err
	})
	return names, err
}
