package builtin

func fileBuiltins() []Builtin { return nil }
