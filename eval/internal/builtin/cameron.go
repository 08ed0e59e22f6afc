package builtin

func cameronBuiltins() []Builtin { return nil }
