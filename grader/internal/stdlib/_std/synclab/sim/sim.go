// Package sim declares the machine's side of grader/internal/stress/runtime/sim.
package sim

func Begin()
func End()

type Queue struct{ _ int }

func (q *Queue) Sleep()
func (q *Queue) WakeOne() bool
func (q *Queue) WakeAll()
func (q *Queue) Len() int

type Semaphore struct{ Value int }

func (s *Semaphore) Acquire()
func (s *Semaphore) Release()

func Choose(n int) int
func FairChoose(n int) int
func Self() int
func SetPriority(goroutine, priority int)
func SetCPU(goroutine, cpu int)
func Note(text string)
