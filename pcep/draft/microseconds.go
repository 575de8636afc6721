package draft

import "time"

// Microseconds is a delay or a delay variation, in the unit of RFC 7471.
type Microseconds uint32

// MaxDelay is the most that a [DelayMeasurement] holds. It means "at least this".
const MaxDelay Microseconds = 1<<24 - 1

// SaturatedDelay converts d to whole microseconds from 0 to [MaxDelay].
func SaturatedDelay(d time.Duration) Microseconds {
	return Microseconds(min(max(d.Microseconds(), 0), int64(MaxDelay)))
}

// Duration converts m to a time.Duration.
func (m Microseconds) Duration() time.Duration { return time.Duration(m) * time.Microsecond }

// String returns the delay with its unit, such as "1.5ms".
func (m Microseconds) String() string { return m.Duration().String() }
