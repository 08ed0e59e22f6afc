package session

// A record is an accepted statement, with all that is needed to run it again.
type record struct {
	Text  string            `json:"text"`
	Files map[string]string `json:"files,omitempty"` // the text of each file it read, by the name it used

	Changes   bool `json:"changes,omitempty"`    // it changed more than Last
	SetsLast  bool `json:"sets_last,omitempty"`  // it bound Last
	ReadsLast bool `json:"reads_last,omitempty"` // it looked Last up
	Resets    bool `json:"resets,omitempty"`     // it emptied the session
}

// A transaction holds what is needed to undo the work since it began.
type transaction struct {
	outer     *transaction
	before    map[string]binding // of each name that changed; the zero binding for one that was unbound
	settings  Settings
	draws     uint64
	logged    int
	statement record
}

// willChange notes the old binding of a name. Outside a transaction, t is nil and there is nothing to note.
func (t *transaction) willChange(name string, old binding) {
	if t == nil {
		return
	}
	if _, noted := t.before[name]; noted {
		return
	}
	if t.before == nil {
		t.before = map[string]binding{}
	}
	t.before[name] = old
	if name == Last {
		t.statement.SetsLast = true
	} else {
		t.statement.Changes = true
	}
}

// Atomically calls run and, if it fails, puts the session back as it was. Calls may nest.
func (s *Session) Atomically(run func() error) error {
	_, err := s.transact(run)
	return err
}

// Accept is Atomically for one statement, which is then recorded for Save and for the journal. A command that turns
// out to change nothing is not recorded.
func (s *Session) Accept(text string, run func() error) error {
	statement, err := s.transact(run)
	idleCommand := len(text) > 0 && text[0] == ':' && !statement.Changes && !statement.SetsLast && !statement.Resets
	if err == nil && !idleCommand {
		statement.Text = text
		s.log = append(s.log, statement)
	}
	return err
}

// NoteFile records that the running statement read a file, so that it can run again once the file is gone.
func (s *Session) NoteFile(name, text string) {
	if s.open == nil {
		return
	}
	if s.open.statement.Files == nil {
		s.open.statement.Files = map[string]string{}
	}
	s.open.statement.Files[name] = text
}

func (s *Session) transact(run func() error) (record, error) {
	t := &transaction{outer: s.open, settings: s.settings, draws: s.draws, logged: len(s.log)}
	s.open = t
	err := run()
	s.open = t.outer
	if err != nil {
		s.undo(t)
		return record{}, err
	}
	for name, old := range t.before {
		t.outer.willChange(name, old)
	}
	t.statement.Changes = t.statement.Changes || t.statement.Resets || s.settings != t.settings || s.draws != t.draws
	return t.statement, nil
}

func (s *Session) undo(t *transaction) {
	for name, old := range t.before {
		if old.value == nil {
			delete(s.bindings, name)
		} else {
			s.bindings[name] = old
		}
	}
	s.settings, s.draws, s.perms = t.settings, t.draws, nil
	if len(s.log) > t.logged {
		s.log = s.log[:t.logged:t.logged] // a Clone may share what follows, so the next statement copies the log
	}
}
