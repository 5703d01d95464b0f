package context

import (
	"fmt"
	"sync"
	"time"
)

// node is a context that can end.
type node struct {
	parent   Context
	owner    *node      // the nearest ancestor that is a node, if parent ends when that does
	deadline *time.Time // nil if it is the parent's
	ended    func()     // if set, is called once the node has ended, with no lock held
	done     chan struct{}

	mu         sync.Mutex
	detach     func() bool // undoes the AfterFunc of a parent that has one
	children   map[*node]bool
	err, cause error // are set before done is closed
}

// nodeKey asks a context for its nearest node.
type nodeKey struct{}

func newNode(parent Context) *node {
	if parent == nil {
		panic("cannot create context from nil parent")
	}
	n := &node{parent: parent, done: make(chan struct{})}
	if owner, ok := parent.Value(nodeKey{}).(*node); ok && owner.Done() == parent.Done() {
		n.owner = owner
	}
	return n
}

// attach has the node end when its parent does.
func (n *node) attach() {
	if n.parent.Done() == nil || n.owner != nil && n.owner.adopt(n) {
		return
	}
	follow := func() { n.finish(n.parent.Err(), Cause(n.parent)) }
	if n.parent.Err() != nil {
		follow()
		return
	}
	if parent, ok := n.parent.(interface{ AfterFunc(func()) func() bool }); ok {
		detach := parent.AfterFunc(follow)
		n.mu.Lock()
		n.detach = detach
		n.mu.Unlock()
		return
	}
	start(func() {
		select {
		case <-n.parent.Done():
			follow()
		case <-n.done:
		}
	})
}

// adopt reports false if the node has ended already.
func (n *node) adopt(child *node) bool {
	n.mu.Lock()
	defer n.mu.Unlock()
	if n.err != nil {
		return false
	}
	if n.children == nil {
		n.children = map[*node]bool{}
	}
	n.children[child] = true
	return true
}

// cancel ends the node of its own accord, and has its parent forget it.
func (n *node) cancel(err, cause error) {
	if !n.finish(err, cause) {
		return
	}
	if n.owner != nil {
		n.owner.mu.Lock()
		delete(n.owner.children, n)
		n.owner.mu.Unlock()
	}
	n.mu.Lock()
	detach := n.detach
	n.mu.Unlock()
	if detach != nil {
		detach()
	}
}

// finish reports whether it was this call that ended the node.
func (n *node) finish(err, cause error) bool {
	if cause == nil {
		cause = err
	}
	ended := n.end(err, cause, nil)
	// These wait for the harness's turn, which a scenario may hold while it waits for one of the locks.
	for _, each := range ended {
		if each.ended != nil {
			each.ended()
		}
	}
	return len(ended) > 0
}

// end ends the node and all beneath it, and appends to the list those that had not ended before.
func (n *node) end(err, cause error, ended []*node) []*node {
	n.mu.Lock()
	defer n.mu.Unlock()
	if n.err != nil {
		return ended
	}
	n.err, n.cause = err, cause
	close(n.done)
	for child := range n.children {
		ended = child.end(err, cause, ended)
	}
	n.children = nil
	return append(ended, n)
}

func (n *node) Deadline() (time.Time, bool) {
	if n.deadline != nil {
		return *n.deadline, true
	}
	return n.parent.Deadline()
}

func (n *node) Done() <-chan struct{} { return n.done }

func (n *node) Err() error {
	select {
	case <-n.done:
		return n.err
	default:
		return nil
	}
}

func (n *node) Value(key any) any {
	if key == (nodeKey{}) {
		return n
	}
	return n.parent.Value(key)
}

// String keeps package fmt from reading the fields, which would be a race.
func (n *node) String() string {
	name := fmt.Sprintf("%T", n.parent)
	if parent, ok := n.parent.(fmt.Stringer); ok {
		name = parent.String()
	}
	if n.deadline != nil {
		return name + ".WithDeadline(" + n.deadline.String() + ")"
	}
	return name + ".WithCancel"
}
