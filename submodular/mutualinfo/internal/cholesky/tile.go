package cholesky

// solveTilePortably sets a tile T of eight rows and four columns to (T - left·aboveᵀ)·triangle⁻ᵀ. Each of
// the four starts within a panel. Left has eight rows, and above has four rows of as many columns.
func solveTilePortably(tile, left, above, triangle []float64) {
	for j := range tileColumns {
		column := (*[panelRows]float64)(tile[j*panelRows:])
		subtract(column, left, above[j:])
		subtract(column, tile[:j*panelRows], triangle[j:])
		for i := range column {
			column[i] = flushed(column[i] * triangle[j*panelRows+j])
		}
	}
}

// subtract takes the product of a panel and a row from a column. Eight sums of their own keep the processor busy.
func subtract(column *[panelRows]float64, panel, row []float64) {
	s0, s1, s2, s3, s4, s5, s6, s7 := column[0], column[1], column[2], column[3], column[4], column[5], column[6], column[7]
	for k := 0; k < len(panel); k += panelRows {
		x, y := (*[panelRows]float64)(panel[k:]), row[k]
		s0 -= x[0] * y
		s1 -= x[1] * y
		s2 -= x[2] * y
		s3 -= x[3] * y
		s4 -= x[4] * y
		s5 -= x[5] * y
		s6 -= x[6] * y
		s7 -= x[7] * y
	}
	*column = [panelRows]float64{s0, s1, s2, s3, s4, s5, s6, s7}
}
