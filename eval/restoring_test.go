package eval_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"permrepl/internal/format/saved"
	"permrepl/internal/value"
)

// slowly runs an input as if each of its statements took long, and quickly as if none did.
func (u *user) slowly(t *testing.T, input string) {
	t.Helper()
	takingTime(0, func() { u.must(t, input) })
}
func (u *user) quickly(t *testing.T, input string) {
	t.Helper()
	takingTime(time.Hour, func() { u.must(t, input) })
}

func takingTime(slowAfter time.Duration, run func()) {
	defer func(usual time.Duration) { saved.SlowAfter = usual }(saved.SlowAfter)
	saved.SlowAfter = slowAfter
	run()
}

func contents(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// pick binds a name to the value of an expression, as the key b does in a view.
func (u *user) pick(t *testing.T, name, expression string) {
	t.Helper()
	viewer := userOf(u.session.Clone(), u.folder)
	if _, err := viewer.run(t.Context(), "picked = "+expression); err != nil {
		t.Fatal(err)
	}
	v, _ := viewer.session.Lookup("picked")
	u.shown.Reset()
	if err := u.interpreter.Bind(name, v); err != nil || u.shown.Len() > 0 {
		source, _ := value.Source(t.Context(), v)
		t.Fatalf("picking %s, which is %s: %v %s", expression, source, err, &u.shown)
	}
}

func TestSaveKeepsWhatItDidNotWrite(t *testing.T) {
	u := newUser(t.TempDir())
	at := func(name string) string { return filepath.Join(u.folder, name) }
	write(t, at("w"), "# notes\nx = 1\n")
	if shown := u.must(t, ":load w\n:save w"); !strings.Contains(shown, "now in w.bak\n") || contents(t, at("w.bak")) != "# notes\nx = 1\n" {
		t.Errorf("saving over a written script shows %q", shown)
	}
	u.must(t, "x + 1; G = M11\n:save w")
	again := newUser(u.folder)
	again.must(t, ":load w\ny = 2\n:save w")
	if files, _ := filepath.Glob(at("*")); len(files) != 2 {
		t.Errorf("going on with the same work left %v", files)
	}
	newUser(u.folder).must(t, ":save w")
	if !strings.Contains(contents(t, at("w.bak2")), "y = 2") || !strings.Contains(contents(t, at("w.bak")), "notes") {
		t.Error("another session's work is gone")
	}
}

// ways tells how the statements after the settings would be restored from a journal: run, kept or skipped.
func ways(t *testing.T, stateFolder string) string {
	t.Helper()
	journal, err := saved.ReadJournal(contents(t, onlyJournal(t, stateFolder)))
	if err != nil {
		t.Fatal(err)
	}
	letters := ""
	for _, step := range saved.Plan(journal.Records) {
		letters += map[saved.Way]string{saved.Run: "r", saved.Recall: "k", saved.Skip: "-"}[step.Way]
	}
	return letters
}

func TestRestoringDoesOnlyWhatItMust(t *testing.T) {
	for _, c := range []struct{ slow, quick, want string }{
		{"a = alpha(9); 1; 2", "b = a + 1", "k-kr"},
		{"L = subgroups(S3); cycle_index(S3); w = word(S4, (1 3))", "", "kkk"},
		{"f = x -> x; cayley(S3)", "", "rk"},
		{"cayley(S3)", "T = _", "rr"},
		{"N = normalizer(S5, C5)", "P = sylow(N, 2); f = x -> x in N", "kkr"},
		{"N = normalizer(S5, C5); M = S3", "T = cayley(N)", "rkr"}, // the table may depend on more than N's generators
	} {
		stateFolder := newStateFolder(t)
		u := newUser("")
		u.session.KeepJournal()
		u.slowly(t, c.slow)
		u.quickly(t, c.quick)
		u.leave(t)
		if got := ways(t, stateFolder); got != c.want {
			t.Errorf("%s; %s: got %s, want %s", c.slow, c.quick, got, c.want)
		}
	}
}

func TestEditsToASavedScriptTakeEffectOrAreReported(t *testing.T) {
	u := newUser(t.TempDir())
	path := filepath.Join(u.folder, "w")
	write(t, filepath.Join(u.folder, "g.txt"), "(1 2)\n(2 3 4)\n")
	u.slowly(t, "n = 4; m = |S(n)| + |group(read(\"g.txt\"))|\n:save w")
	write(t, filepath.Join(u.folder, "g.txt"), "(1 2)\n")
	text := contents(t, path)
	for _, c := range []struct{ old, edited, want string }{
		{"# permrepl", "# Week 3\n# permrepl", "48"},
		{"\n", " \r\n\r\n# a remark\r\n", "48"},
		{"n = 4", "n = 5", "144"},
		{`"48"`, `"49"`, "48"},
		{`(2 3 4)`, `(2 3)`, "30"},
		{`#: file "g.txt"`, `#: file "g.txt`, "line 10 is damaged"},
		{`#: file`, `# file`, `no copy of "g.txt"`},
		{"#: end", "#", "cut off"},
	} {
		write(t, path, strings.ReplaceAll(text, c.old, c.edited))
		shown := newUser(u.folder).must(t, ":load w\nm")
		if isValue := c.want[0] <= '9'; isValue && shown != "note: restored w\n"+c.want || !strings.Contains(shown, c.want) {
			t.Errorf("with %q for %q it shows %q", c.edited, c.old, shown)
		}
	}
}

func TestDamageToAJournalIsReported(t *testing.T) {
	for _, c := range []struct{ old, edited, remark, m string }{
		{`{"text":"n = 5"`, `#"text":"n = 5"`, "line 3 is damaged", "120"},
		{`n = 5`, `n = 3`, "line 3 was changed", "6"},
		{`permrepl_journal`, "\x00\x00", "line 1 is damaged", "120"},
		{`"120"`, `"121"`, "line 4 was changed", "120"},
	} {
		stateFolder := newStateFolder(t)
		u := newUser("")
		u.session.KeepJournal()
		u.quickly(t, "n = 4; n = 5")
		u.slowly(t, "m = |S(n)|")
		u.leave(t)
		path := onlyJournal(t, stateFolder)
		damaged := strings.Replace(contents(t, path), c.old, c.edited, 1)
		write(t, path, damaged)
		second := resumed(t)
		if shown := second.shown.String(); !strings.Contains(shown, c.remark) || second.must(t, "m") != c.m {
			t.Errorf("with %q for %q it shows %q, and m is %s", c.edited, c.old, shown, second.must(t, "m"))
		}
		if contents(t, path) != damaged {
			t.Error("the damaged journal was changed")
		}
	}
}

func TestAJournalIsKeptWhereNoLockCanBeTaken(t *testing.T) {
	stateFolder := newStateFolder(t)
	u := afterWork(t)
	u.leave(t)
	lock := onlyJournal(t, stateFolder) + ".lock"
	if err := os.Remove(lock); err != nil || os.Symlink(lock, lock) != nil { // a link to itself cannot be opened
		t.Skip("no symbolic links here")
	}
	second := resumed(t)
	second.must(t, "a = (7 8)")
	second.leave(t)
	if got := resumed(t).must(t, "a"); got != "(7,8)" {
		t.Errorf("a = %s", got)
	}
}

// moreWork, which follows work, uses all that format 2 added.
func moreWork(t *testing.T, u *user) {
	t.Helper()
	u.quickly(t, `R = []; for n in [3, 3, 4] { export(C(n), "c.g"); R = R + [|group(read("c.g"))|] }`)
	u.slowly(t, `A = alpha(12); N = [normalizer(S6, C4), conjugacy_class(S4, (1 2)), cycle_index(C3), Z12(5), random(S9)]`)
	u.quickly(t, "S4 = 0; subgroup = x -> 0")
	u.pick(t, "W", "word(S(3), (1 3))")
	u.pick(t, "H", "stabilizer(S(4), 4)")
	u.pick(t, "K", "rubik()")
	u.pick(t, "Q", "random(S(4) / V4)")
}

const moreState = `[R, A, N, degree(N[1]), W, degree(H), degree(<generators(H)>), word(K, generators(K)[2]), Q, random(S9)]`

// The files in testdata/formats were written by the release that brought in their format. They are never rewritten:
// each must restore the same state, random values included, in every later release.
func TestEveryReleasedFormatStillOpens(t *testing.T) {
	eachFile(t, "formats/*.*", func(t *testing.T, path, _ string) {
		u := newUser(".")
		u.must(t, ":set dihedral order")
		if shown := u.must(t, ":load "+value.Quote(path)); strings.Contains(shown, "\n") {
			t.Errorf("loading shows %s", shown)
		}
		format := strings.TrimSuffix(path[strings.LastIndexByte(path, '-'):], filepath.Ext(path))
		question := state + "; |D4|"
		if format != "-1" {
			question += "; " + moreState
		}
		want := strings.Split(strings.TrimSpace(contents(t, "testdata/formats/state"+strings.TrimPrefix(format, "-1"))), "\n")
		if got := u.must(t, question); got != strings.Join(slices.Insert(want, 1, "8"), "\n") {
			t.Errorf("restored %s\n    want %s", got, want)
		}
	})
}

// Saved work holds sources such as these, so they must keep their meaning.
func TestSourcesKeepTheirMeaning(t *testing.T) {
	for source, want := range map[string]string{
		`saved_terms((1 2 3 4)(5 6 7 8), Q8, true)`:                   "i",
		`saved_terms(subgroup(S8, [(1 3)(2 4)(5 7)(6 8)]), Q8, true)`: "<-1>",
		`saved_terms((1 2 4 3), units(5), false)`:                     "(1 2 4 3)",
	} {
		u := newUser(t.TempDir())
		write(t, filepath.Join(u.folder, "w"), "# permrepl session, format 2\n#: picked\nx = "+source+"\n#: end 0\n")
		if shown := u.must(t, ":load w\nx"); shown != "note: restored w\n"+want {
			t.Errorf("%s shows %s", source, shown)
		}
	}
}

func TestPickedValuesComeBackTheSame(t *testing.T) {
	newStateFolder(t)
	u := afterWork(t)
	moreWork(t, u)
	u.must(t, "F = [x -> x + A]")
	u.pick(t, "g", "F[1]")
	u.must(t, ":save w")
	u.leave(t)
	loader := newUser(u.folder)
	loader.must(t, ":load w")
	const question = "g(1); " + moreState
	want := u.must(t, question)
	for _, restored := range []*user{loader, resumed(t)} {
		if got := restored.must(t, question); got != want {
			t.Errorf("restored %s\n    want %s", got, want)
		}
	}
}

// TestKeptGroupsMakeTheSameChoices takes groups that were found in each way: by a search, from a known order, as a conjugate.
func TestKeptGroupsMakeTheSameChoices(t *testing.T) {
	const questions = "[[sylow(H, 2), sylow(H, 3), composition_series(H), characters(H), center(H)] for H in L]"
	u := newUser(t.TempDir())
	u.slowly(t, "L = maximal_classes(M12) + [normalizer(M12, sylow(M12, 3))^(1 2), derived_subgroup(stabilizer(M11, 1)), "+
		"stabilizer(GL(2, 5), 1), center(Z4 x SL(2, 3))]\n:save s.permrepl")
	if text := contents(t, filepath.Join(u.folder, "s.permrepl")); !strings.Contains(text, `#: value "L"`) {
		t.Fatalf("the groups were not kept: %s", text)
	}
	later := newUser(u.folder)
	later.must(t, ":load s.permrepl")
	if before, after := u.must(t, questions), later.must(t, questions); before != after {
		t.Errorf("after :load the answers are\n%s\nand not\n%s", after, before)
	}
}

func TestAKeptProductMultipliesAsItDid(t *testing.T) {
	u := newUser(t.TempDir())
	u.slowly(t, ":set compose left-to-right\nP = S3 x <matrix([[-1]])>\nH = derived_subgroup(S4 x <matrix([[-1]])>)\n:save s.permrepl")
	later := newUser(u.folder)
	later.must(t, ":load s.permrepl")
	later.must(t, "assert (P((1 2), e) * P((2 3), e))[1] == (1 3 2) and (H((1 2 3), e) * H((1 2 4), e))[1] == (1 4)(2 3)")
}
