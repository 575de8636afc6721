package pcep

import (
	"strconv"
	"time"
)

// Seconds is a time interval as PCEP carries it.
type Seconds uint32

// Duration converts s to a time.Duration.
func (s Seconds) Duration() time.Duration { return time.Duration(s) * time.Second }

// String returns the interval with its unit, such as "300 s".
func (s Seconds) String() string { return strconv.FormatUint(uint64(s), 10) + " s" }
