package ample

import (
	"example.com/synclab/grader/internal/explore/machine"
	"example.com/synclab/grader/internal/explore/reduce"
)

// Late: a goroutine whose send or receive would block doesn't park. It stays where it is until the
// operation can go through. So states no longer differ in the order of a channel's queue.
//
// Argument: nothing says how long a goroutine takes to get to its operation. So in any run it may as well
// arrive just as its turn in the queue comes, or never if that doesn't come. When no one else can move they
// do park, in one order: the run is over, or the idle clock is about to move.
//
// Conditions: on a channel with no buffer one side must park, for the other to find. Senders are the
// late side, unless receivers are seen to queue there. A select can see that a goroutine has yet to
// arrive, if it would go on without one, and a close races with a send that it would wake. No one can put off
// arriving until the idle clock has moved, so a queue of two or more that outlasts a tick has its order.
// Those are checked as the search goes, for all the channels made in one place.

// parking is what has been noticed of each class of channels.
type parking struct {
	notices map[machine.Channel]uint8 // a bit for each machine.Notice
	// consulted holds the classes that a choice has depended on, and changed says that one's late side has changed since.
	consulted map[machine.Channel]bool
	changed   bool
	// silent holds the classes that a step has taken to be so. If that is wrong, the pass is void too.
	silent map[machine.Channel]bool
}

func newParking() parking {
	return parking{notices: map[machine.Channel]uint8{}, consulted: map[machine.Channel]bool{}, silent: map[machine.Channel]bool{}}
}

// lateSides gives the modes, of Sends and Receives, that are late on a class of channels.
func (p *parking) lateSides(class machine.Channel) machine.Mode {
	noticed := func(n machine.Notice) bool { return p.notices[class]>>n&1 != 0 }
	if noticed(machine.QueueOutlasts) {
		return 0
	}
	var senders, receivers machine.Mode
	if !noticed(machine.SentOnClosed) && !noticed(machine.SelectsSend) && (class.Buffered || !noticed(machine.PollsForSender)) {
		senders = machine.Sends
	}
	if !noticed(machine.SelectsReceive) && (class.Buffered || !noticed(machine.SelectsSend)) {
		receivers = machine.Receives
	}
	switch {
	case class.Buffered:
		return senders | receivers
	case senders == 0 || receivers != 0 && noticed(machine.ReceiversQueue):
		return receivers
	}
	return senders
}

// Notice implements machine.Tracker.
func (c *Chooser) Notice(n machine.Notice, class machine.Channel) {
	if n == machine.Misused {
		c.futures.learned = c.futures.learned || !c.futures.misused
		c.futures.misused = true
		return
	}
	p := &c.parking
	if p.notices[class]>>n&1 != 0 {
		return
	}
	before := p.lateSides(class)
	p.notices[class] |= 1 << n
	p.changed = p.changed || p.consulted[class] && p.lateSides(class) != before || n == machine.SentOn && p.silent[class]
}

// Silent implements machine.Tracker.
func (c *Chooser) Silent(class machine.Channel) bool {
	c.parking.silent[class] = c.parking.notices[class]>>machine.SentOn&1 == 0
	return c.parking.silent[class]
}

func (c *Chooser) parksLate(s *machine.Stance) bool {
	if !s.Parks || !c.on(reduce.Late) {
		return false
	}
	c.parking.consulted[s.Channel] = true
	return c.parking.lateSides(s.Channel)&s.Awaits[0].Mode != 0
}

// lastToPark gives the late goroutine to move when no one else can, if there is one.
func (s *situation) lastToPark() []int {
	for id, p := range s.members {
		if p.standing == late {
			return []int{id}
		}
	}
	return nil
}
