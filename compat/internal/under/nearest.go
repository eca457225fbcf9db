package under

// quarter is of the last place of 1. A variable keeps the compiler from doing the sums.
var quarter = 0x1p-54

// RoundsToNearest reports whether this thread's float64 rounds as big.Float does. A host in
// another language may have left it otherwise.
func RoundsToNearest() bool { return 1+quarter == 1 && 1+3*quarter > 1 }
