package patch

import (
	"fmt"
	"slices"
	"strings"
)

// Known lists the versions of lattigo that have fingerprints, oldest first.
var Known = []string{"v5.0.0", "v5.0.1", "v5.0.2", "v5.0.7", "v6.0.0", "v6.1.0", "v6.1.1", "v6.2.0"}

// Versions is a set, in which bit i stands for Known[i].
type Versions uint64

// Has reports whether Known[version] is in v.
func (v Versions) Has(version int) bool { return v>>version&1 != 0 }

// ParseVersions reads known versions and inclusive ranges, such as "v6.0.0-v6.1.1".
func ParseVersions(ranges []string) (v Versions, err error) {
	for _, text := range ranges {
		ends := strings.SplitN(text, "-", 2)
		first, last := slices.Index(Known, ends[0]), slices.Index(Known, ends[len(ends)-1])
		if first < 0 || last < first {
			return 0, fmt.Errorf("%s is not one of %v, or a range of them", text, Known)
		}
		v |= 2<<last - 1<<first
	}
	return v, nil
}

// String writes the ranges with commas between them.
func (v Versions) String() string {
	var ranges []string
	for i, name := range Known {
		switch {
		case !v.Has(i):
		case i == 0 || !v.Has(i-1):
			ranges = append(ranges, name)
		case !v.Has(i + 1):
			ranges[len(ranges)-1] += "-" + name
		}
	}
	return strings.Join(ranges, ",")
}
