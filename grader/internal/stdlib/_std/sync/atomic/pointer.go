//synclab:for Pointer

package atomic

type Pointer[T any] struct{ v *T }

func (x *Pointer[T]) Load() (val *T)                            { panic("intrinsic") }
func (x *Pointer[T]) Store(val *T)                              { panic("intrinsic") }
func (x *Pointer[T]) Swap(new *T) (old *T)                      { panic("intrinsic") }
func (x *Pointer[T]) CompareAndSwap(old, new *T) (swapped bool) { panic("intrinsic") }
