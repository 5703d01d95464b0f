// want: deadlock
//
// Closing a connection runs a callback that closes it again.
package main

import "sync"

const mended = false

type conn struct {
	once    sync.Once
	onClose func()
}

func (c *conn) close() {
	first := false
	c.once.Do(func() {
		if first = true; !mended {
			c.onClose()
		}
	})
	if first && mended {
		c.onClose()
	}
}

func main() {
	c := new(conn)
	c.onClose = c.close
	c.close()
}
