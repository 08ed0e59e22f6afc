package kernel

// The contents of messages, as Jupyter's protocol names them.

// bundle is one thing in several MIME types.
type bundle map[string]string

// nothing is an empty JSON object.
type nothing struct{}

// reply is the part that all replies share.
type reply struct {
	Type   string `json:"-"`
	Status string `json:"status"`
}

func (r reply) kind() string { return r.Type }

type kernelInfo struct {
	reply
	Protocol       string   `json:"protocol_version"`
	Implementation string   `json:"implementation"`
	Version        string   `json:"implementation_version"`
	Language       language `json:"language_info"`
	Banner         string   `json:"banner"`
	HelpLinks      []bundle `json:"help_links"`
}

type language struct {
	Name       string `json:"name"`
	Version    string `json:"version"`
	MIMEType   string `json:"mimetype"`
	Extension  string `json:"file_extension"`
	CodeMirror string `json:"codemirror_mode"`
	Pygments   string `json:"pygments_lexer"`
}

type executeRequest struct {
	Code         string `json:"code"`
	Silent       bool   `json:"silent"`
	StoreHistory bool   `json:"store_history"`
	StopOnError  bool   `json:"stop_on_error"`
}

type executeReply struct {
	reply
	*failure
	Count       int       `json:"execution_count"`
	Payload     []askExit `json:"payload"`
	Expressions nothing   `json:"user_expressions"`
}

// askExit tells a console to leave.
type askExit struct {
	Source     string `json:"source"`
	KeepKernel bool   `json:"keepkernel"`
}

// codeRequest asks about the code at a cursor, which counts code points.
type codeRequest struct {
	Code   string `json:"code"`
	Cursor int    `json:"cursor_pos"`
}

type completeReply struct {
	reply
	Matches  []string `json:"matches"`
	Start    int      `json:"cursor_start"`
	End      int      `json:"cursor_end"`
	Metadata nothing  `json:"metadata"`
}

type inspectReply struct {
	reply
	Found    bool    `json:"found"`
	Data     bundle  `json:"data"`
	Metadata nothing `json:"metadata"`
}

type isCompleteReply struct {
	reply
	Indent string `json:"indent"`
}

// historyReply is empty: a notebook is its own history, and a console keeps that of its session.
type historyReply struct {
	reply
	History []string `json:"history"`
}

type commInfoReply struct {
	reply
	Comms nothing `json:"comms"`
}

type shutdownReply struct {
	reply
	Restart bool `json:"restart"`
}

type commClose struct {
	ID   string  `json:"comm_id"`
	Data nothing `json:"data"`
}

type status struct {
	State string `json:"execution_state"`
}

type executeInput struct {
	Code  string `json:"code"`
	Count int    `json:"execution_count"`
}

type stream struct {
	Name string `json:"name"`
	Text string `json:"text"`
}

// display is an execute_result, a display_data or an update_display_data.
type display struct {
	Type      string  `json:"-"`
	Data      bundle  `json:"data"`
	Metadata  nothing `json:"metadata"`
	Count     *int    `json:"execution_count,omitempty"`
	Transient bundle  `json:"transient,omitempty"`
}

type failure struct {
	Name      string   `json:"ename"`
	Value     string   `json:"evalue"`
	Traceback []string `json:"traceback"`
}

// published is a failure as a message of its own.
type published struct{ *failure }

func (commClose) kind() string    { return "comm_close" }
func (status) kind() string       { return "status" }
func (executeInput) kind() string { return "execute_input" }
func (stream) kind() string       { return "stream" }
func (d display) kind() string    { return d.Type }
func (published) kind() string    { return "error" }
