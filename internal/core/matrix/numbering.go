package matrix

import "encoding/binary"

// numbering numbers keys from 0 as they come. No key is the start of another. Most fit a word, which is quicker to look up.
type numbering struct {
	short map[uint64]int32
	long  map[string]int32
}

func newNumbering() *numbering { return &numbering{map[uint64]int32{}, map[string]int32{}} }

func asWord(key []byte) (word uint64, fits bool) {
	var padded [8]byte
	fits = copy(padded[:], key) == len(key)
	return binary.LittleEndian.Uint64(padded[:]), fits
}

func (n *numbering) find(key []byte) (x int32, found bool) {
	if word, fits := asWord(key); fits {
		x, found = n.short[word]
	} else {
		x, found = n.long[string(key)]
	}
	return x, found
}

func (n *numbering) add(key []byte) (x int32, fresh bool) {
	if x, found := n.find(key); found {
		return x, false
	}
	x = int32(len(n.short) + len(n.long))
	if word, fits := asWord(key); fits {
		n.short[word] = x
	} else {
		n.long[string(key)] = x
	}
	return x, true
}
