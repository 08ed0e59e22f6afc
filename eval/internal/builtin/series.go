package builtin

func seriesBuiltins() []Builtin { return nil }
