package textio

import (
	"bytes"
	"fmt"
)

// foreignFormats are not read. Each is known by its first bytes, and comes with a way to text.
var foreignFormats = []struct{ magic, name, conversion string }{
	{"PK\x03\x04", "a zip archive, such as an .xlsx spreadsheet or an .npz", "unpack it, or save the sheet as CSV"},
	{"\xd0\xcf\x11\xe0", "an .xls spreadsheet", "save the sheet as CSV"},
	{"\x28\xb5\x2f\xfd", "compressed with zstd", "pipe it through zstd -dc"},
	{"MATLAB 5.0 MAT-", "a MATLAB .mat file", "convert its matrix in Python with scipy.io.mmwrite(OUT, scipy.io.loadmat(FILE)[NAME])"},
	{"MATLAB 7.3 MAT-", "a MATLAB .mat file", "save its matrix in MATLAB with writematrix"},
	{"\x89HDF\r\n", "in HDF5", "convert its matrix in Python with numpy.savetxt(OUT, h5py.File(FILE)[NAME])"},
	{"PAR1\x15", "in Parquet", "convert it in Python with pandas.read_parquet(FILE).to_csv(OUT, index=False)"},
	{"ARROW1\x00", "in Arrow or Feather", "convert it in Python with pandas.read_feather(FILE).to_csv(OUT, index=False)"},
	{"SQLite format 3\x00", "an SQLite database", "export its table with sqlite3 -csv -header"},
}

func refuseForeign(start []byte) error {
	for _, format := range foreignFormats {
		if bytes.HasPrefix(start, []byte(format.magic)) {
			return fmt.Errorf("the file is %s; %s", format.name, format.conversion)
		}
	}
	return nil
}
