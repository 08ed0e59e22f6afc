package kernel

import (
	"context"
	"unicode/utf8"

	"permrepl/eval"
	"permrepl/internal/value"
	"permrepl/ui/internal/front"
)

// cursor returns the place of the cursor in bytes.
func (c codeRequest) cursor() int {
	points := 0
	for at := range c.Code {
		if points++; points > c.Cursor {
			return at
		}
	}
	return len(c.Code)
}

// aboutCode helps with code that is being typed.
func (k *kernel) aboutCode(ctx context.Context, r request, asked codeRequest) content {
	switch r.kind {
	case "complete_request":
		before := asked.Code[:asked.cursor()]
		offer := k.desk.Vocabulary().Complete(before)
		found := completeReply{reply: r.reply("ok"), Matches: []string{}}
		found.Start, found.End = utf8.RuneCountInString(before[:offer.Start]), utf8.RuneCountInString(before)
		for _, c := range offer.Candidates {
			found.Matches = append(found.Matches, c.Text)
		}
		return found
	case "inspect_request":
		data := k.inspect(ctx, asked)
		return inspectReply{reply: r.reply("ok"), Found: len(data) > 0, Data: data}
	}
	if front.Unfinished(asked.Code) {
		return isCompleteReply{r.reply("incomplete"), front.Indent(asked.Code)}
	}
	if _, err := front.Typed(k.desk.Session, asked.Code); err != nil {
		return r.reply("invalid")
	}
	return r.reply("complete")
}

// inspect tells of the name at the cursor, or else of the function in whose arguments it is.
func (k *kernel) inspect(ctx context.Context, asked codeRequest) bundle {
	call, _ := k.desk.Vocabulary().CallAt(asked.Code, asked.cursor())
	for _, word := range []string{front.WordAt(asked.Code, asked.cursor()), call.Name} {
		if v, bound := k.desk.Session.Lookup(word); bound {
			return bundle{"text/plain": word + " is " + v.Noun() + ": " + value.Summary(ctx, v, k.desk.Shown(v).Style)}
		}
		if _, builtIn := eval.SignatureOf(word); builtIn {
			page, err := front.Help(ctx, word)
			if err != nil {
				break
			}
			data, _ := bundleOf(ctx, k.desk.Shown(page)) // which fails only if the kernel is ending
			return data
		}
	}
	return bundle{}
}
