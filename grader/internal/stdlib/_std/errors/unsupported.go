//synclab:for ErrUnsupported

package errors

var ErrUnsupported = New("unsupported operation")
