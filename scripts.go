// Package permrepl holds the scripts that are built into the program, so that they run from any folder.
package permrepl

import "embed"

// Scripts is the tour, examples.permrepl, and the lessons under lessons/.
//
//go:embed examples.permrepl lessons/*.permrepl
var Scripts embed.FS
