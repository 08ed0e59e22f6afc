package eval

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"time"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/help"
	"permrepl/grammar"
	"permrepl/internal/value"
	"permrepl/session"
)

func (r *run) command(c *grammar.Command) error {
	if known := help.FindCommand(c.Name); known != nil && known.Argument == "" && c.Argument != "" {
		return builtin.Failf(":%s takes no argument", known.Name)
	}
	switch c.Name {
	case "help", "h":
		return r.help(c.Argument)
	case "set":
		return r.set(strings.Fields(strings.ReplaceAll(c.Argument, `"`, "")))
	case "vars":
		return r.vars()
	case "load":
		return r.load(c.Argument)
	case "save":
		return r.save(c.Argument)
	case "reset":
		r.session.Reset()
		return r.notice("the session is empty again")
	case "time":
		return r.time(c.Argument)
	case "quit", "q", "exit":
		return ErrQuit
	}
	return builtin.Failf("unknown command :%s", c.Name).WithHint("%s", help.SuggestCommand(c.Name))
}

// runsStatements reports whether a command does its work by running other statements.
func runsStatements(command string) bool { return command == "load" || command == "time" }

func (r *run) help(query string) error {
	page, err := help.Page(strings.Trim(query, `"`))
	if err != nil {
		return err
	}
	return r.emit(Output{Kind: Result, Value: page})
}

func (r *run) set(words []string) error {
	words = slices.DeleteFunc(words, func(word string) bool { return word == "=" })
	settings := session.AllSettings()
	if len(words) > 0 {
		settings = slices.DeleteFunc(settings, func(s session.Setting) bool { return s.Name != words[0] })
	}
	switch {
	case len(settings) == 0:
		return builtin.Failf("there is no setting %s", words[0]).WithHint("%s", help.SuggestSetting(words[0]))
	case len(words) > 1:
		if err := r.session.Set(words[0], strings.Join(words[1:], " ")); err != nil {
			return err
		}
		return r.notice("%s is now %s", words[0], r.session.Settings().Get(words[0]))
	}
	var rows [][]value.Value
	for _, s := range settings {
		rows = append(rows, value.Texts([]string{s.Name, r.session.Settings().Get(s.Name), help.Choices(s)}))
	}
	return r.emit(Output{Kind: Result, Value: value.NewTable("", []string{"setting", "now", "choices"}, rows)})
}

// setSeed takes an integer of any size, by its remainder modulo the greatest prime that fits.
func (r *run) setSeed(v value.Value) error {
	const modulus = 1<<63 - 25
	n, ok := value.AsInt(v)
	if !ok {
		return builtin.Failf("the seed is an integer, and this is %s", v.Noun())
	}
	seed := n.Big()
	if !seed.IsInt64() {
		seed = new(big.Int).Mod(seed, big.NewInt(modulus))
	}
	return r.set([]string{"seed", seed.String()})
}

func (r *run) vars() error {
	var rows [][]value.Value
	for _, name := range r.session.Names() {
		if err := r.ctx.Err(); err != nil {
			return err
		}
		v, _ := r.session.Lookup(name)
		rows = append(rows, value.Texts([]string{name, value.Summary(r.ctx, v, r.Style())}))
	}
	if len(rows) == 0 {
		return r.notice("no names are bound yet")
	}
	return r.emit(Output{Kind: Result, Value: value.NewTable("", []string{"name", "value"}, rows)})
}

// time times one statement, or switches the timing of all statements.
func (r *run) time(argument string) error {
	switch argument {
	case "", "on", "off":
		r.timing = argument == "on" || argument == "" && !r.timing
		return r.notice("timing is %s", map[bool]string{true: "on", false: "off"}[r.timing])
	}
	start := time.Now()
	if err := r.runText(":time", argument); err != nil || r.timing {
		return err
	}
	return r.reportTime(start)
}

func (r *run) reportTime(start time.Time) error {
	elapsed := time.Since(start)
	text := fmt.Sprintf("time: %.3f s", elapsed.Seconds())
	if elapsed < time.Second {
		text = fmt.Sprintf("time: %.1f ms", elapsed.Seconds()*1000)
	}
	return r.emit(Output{Kind: Warning, Text: text})
}

// fileArgument returns the file that a command names, with or without quotes.
func fileArgument(command, argument string) (string, error) {
	if argument == "" {
		return "", builtin.Failf(":%s needs the name of a file", command).WithHint("write :%s work.permrepl", command)
	}
	if script, err := grammar.Parse(&grammar.Source{Text: argument}); err == nil && len(script.Statements) == 1 {
		if show, ok := script.Statements[0].(*grammar.Show); ok {
			if text, ok := show.Value.(*grammar.Text); ok {
				return text.Value, nil
			}
		}
	}
	return argument, nil
}
