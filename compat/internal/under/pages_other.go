//go:build !linux

package under

func adviseHugePages([]uint64) {}
