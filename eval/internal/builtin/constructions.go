package builtin

func constructionBuiltins() []Builtin { return nil }
