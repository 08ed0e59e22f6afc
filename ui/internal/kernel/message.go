package kernel

import (
	"bytes"
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"slices"
	"sync"
	"time"
)

const (
	protocolVersion = "5.3"
	delimiter       = "<IDS|MSG>"
)

type header struct {
	ID       string `json:"msg_id"`
	Type     string `json:"msg_type"`
	Session  string `json:"session"`
	Username string `json:"username"`
	Date     string `json:"date"`
	Version  string `json:"version"`
}

// request is a message from a client, whose signature is good.
type request struct {
	route   [][]byte // back to the client
	kind    string
	header  []byte // as it came, to be the parent of the answers
	content []byte
}

// content is what a message from the kernel holds. It is written as JSON.
type content interface{ kind() string }

// remembered is how many of the latest signatures are refused a second time, at least.
const remembered = 1 << 15

// signer signs messages, and checks them.
type signer struct {
	key     []byte
	session string

	mu           sync.Mutex
	seen, before map[string]bool
}

func newSigner(key string) *signer {
	return &signer{key: []byte(key), session: rand.Text(), seen: map[string]bool{}}
}

func (s *signer) signature(parts [][]byte) []byte {
	mac := hmac.New(sha256.New, s.key)
	for _, part := range parts {
		mac.Write(part)
	}
	return hex.AppendEncode(nil, mac.Sum(nil))
}

// open returns the request in some frames. Nothing in them is parsed until the signature has been checked.
func (s *signer) open(frames [][]byte) (request, error) {
	const signed = 4 // the header, the parent's header, the metadata and the content
	at := slices.IndexFunc(frames, func(frame []byte) bool { return bytes.Equal(frame, []byte(delimiter)) })
	if at < 1 || len(frames) < at+2+signed {
		return request{}, errors.New("it is not a Jupyter message")
	}
	signature, parts := frames[at+1], frames[at+2:at+2+signed]
	if !hmac.Equal(signature, s.signature(parts)) {
		return request{}, errors.New("its signature is wrong")
	}
	if !s.isNew(string(signature)) {
		return request{}, errors.New("it was sent before")
	}
	var h header
	err := json.Unmarshal(parts[0], &h)
	return request{route: frames[:at], kind: h.Type, header: parts[0], content: parts[3]}, err
}

func (s *signer) isNew(signature string) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.seen[signature] || s.before[signature] {
		return false
	}
	if len(s.seen) == remembered {
		s.seen, s.before = map[string]bool{}, s.seen
	}
	s.seen[signature] = true
	return true
}

// seal returns the frames of a message that follows from a request.
func (s *signer) seal(route [][]byte, parent []byte, c content) ([][]byte, error) {
	now := time.Now().UTC().Format("2006-01-02T15:04:05.000000Z")
	head, headErr := json.Marshal(header{rand.Text(), c.kind(), s.session, "kernel", now, protocolVersion})
	body, bodyErr := json.Marshal(c)
	parts := [][]byte{head, parent, []byte("{}"), body}
	return slices.Concat(route, [][]byte{[]byte(delimiter), s.signature(parts)}, parts), errors.Join(headErr, bodyErr)
}
