package limit

// Answer is the limit on a text that parse reads in a group. Such a text may be a student's.
var Answer = declare("an answer in a group", 20_000, "bytes", "give a subgroup by its generators, as in <r, s>")
