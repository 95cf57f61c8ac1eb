package tracer

// arm is a send or receive, alone or as a case of a select, without its element type.
// The compiler builds a struct in place, and not by a copy, only if it has at most four fields.
type arm struct {
	channel anyChannel
	shadow  *channel
	armState
}

type armState struct {
	send   bool
	locked bool // The shadow takes part in the protocol.

	// OK is false after a receive from a closed channel.
	OK bool
}

// attach finds the arm's shadow. A goroutine that has waited on so many arms may well be in
// a loop, so it keeps the answer for its next arm with this index.
//
//go:norace
func (a *arm) attach(g *goroutine, index int) {
	c := channelOf(a.channel)
	if c == nil {
		return
	}
	if index < len(g.waiters) {
		g.waiters[index].lastChannel.Set(uintptr(addressOf(a.channel)), c)
	}
	if a.shadow, a.locked = c, c.exact; !a.locked && a.send {
		c.lastSender.Store(g)
	}
}
