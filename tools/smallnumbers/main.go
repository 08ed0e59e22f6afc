// Smallnumbers asks GAP for the standard number of each of our groups of order up to 255, and writes the table that
// internal/catalog/small embeds. It needs GAP with its package SmallGrp. Only the numbers come from there.
//
//	go run ./tools/smallnumbers internal/catalog/small/standard.txt
package main

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"math/big"
	"os"
	"os/exec"
	"strings"

	"permrepl/internal/catalog/small"
	"permrepl/internal/catalog/small/table"
	"permrepl/internal/core/perm"
)

const heading = `# For each order, the standard numbers of groups(n)[1], groups(n)[2], … Written by tools/smallnumbers.
# The numbering is that of the Small Groups library by H. U. Besche, B. Eick and E. A. O'Brien.
`

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: smallnumbers FILE")
	}
	lines, err := ask(context.Background())
	if err == nil {
		err = os.WriteFile(os.Args[1], append([]byte(heading), lines...), 0o644)
	}
	if err != nil {
		log.Fatal(err)
	}
}

// ask returns a line for each order, such as "6: 2 1".
func ask(ctx context.Context) ([]byte, error) {
	script, err := questions(ctx)
	if err != nil {
		return nil, err
	}
	gap := exec.CommandContext(ctx, "gap", "-q", "--quitonbreak")
	gap.Stdin, gap.Stderr = strings.NewReader(script), os.Stderr
	lines, err := gap.Output()
	if count := bytes.Count(lines, []byte("\n")); err == nil && count != table.MostElements {
		err = fmt.Errorf("GAP gave %d lines for %d orders", count, table.MostElements)
	}
	return lines, err
}

func questions(ctx context.Context) (string, error) {
	var script strings.Builder
	script.WriteString(`SetPrintFormattingStatus("*stdout*", false);` + "\n")
	for n := 1; n <= table.MostElements; n++ {
		groups, err := small.Groups(ctx, big.NewInt(int64(n)))
		if err != nil {
			return "", err
		}
		fmt.Fprintf(&script, "Print(\"%d:\");\n", n)
		for _, g := range groups {
			gens := []string{"()"}
			for _, p := range g.Generators() {
				gens = append(gens, perm.GAP.Format(p))
			}
			fmt.Fprintf(&script, "Print(\" \", IdGroup(Group(%s))[2]);\n", strings.Join(gens, ", "))
		}
		script.WriteString(`Print("\n");` + "\n")
	}
	return script.String() + "QUIT;\n", nil
}
