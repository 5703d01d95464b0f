// Package sync behaves as Go's does, with as few visible operations as that allows.
package sync

type Locker interface {
	Lock()
	Unlock()
}

type Mutex struct{ state int32 }

func (m *Mutex) Lock()
func (m *Mutex) Unlock()
func (m *Mutex) TryLock() bool

type Cond struct {
	L    Locker
	self *Cond // set by the machine at the first use
}

func NewCond(l Locker) *Cond { return &Cond{L: l} }

func (c *Cond) Signal()
func (c *Cond) Broadcast()

func (c *Cond) Wait() {
	if m, ok := c.L.(*Mutex); ok {
		c.unlockAndSleep(m)
	} else {
		c.enlist()
		c.L.Unlock()
		c.sleep()
	}
	c.L.Lock()
}

func (c *Cond) unlockAndSleep(m *Mutex)
func (c *Cond) enlist()
func (c *Cond) sleep()
