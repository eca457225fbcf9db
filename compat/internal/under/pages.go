package under

// NewRows returns count rows of n zeros, each an allocation of its own, or nil if they are
// too short to gain from huge pages.
func NewRows(count, n int) Rows {
	if count < 1 || n < 1024 {
		return nil
	}
	rows := make(Rows, count)
	for i := range rows {
		rows[i] = make([]uint64, n)
		adviseHugePages(rows[i])
	}
	return rows
}
