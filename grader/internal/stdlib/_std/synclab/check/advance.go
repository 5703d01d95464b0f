//synclab:for Advance

package check

import (
	"synclab/vm"
	"time"
)

func Advance(d time.Duration) {
	time.Sleep(d)
	vm.Idle()
}
