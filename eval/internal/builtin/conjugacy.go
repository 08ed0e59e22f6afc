package builtin

func conjugacyBuiltins() []Builtin { return nil }
