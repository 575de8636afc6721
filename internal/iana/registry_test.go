package iana_test

import (
	"encoding/xml"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
)

// record is the columns of one row: a number and its name, or two of each.
type record []string

// records returns the rows of one of IANA's PCEP registries.
func records(t *testing.T, id string) []record {
	t.Helper()
	text, err := os.ReadFile(pceptest.Shared(t, "specs/iana-pcep.xml"))
	require.NoError(t, err)
	var file struct {
		Registries []struct {
			ID      string `xml:"id,attr"`
			Records []struct {
				Columns []struct {
					XMLName xml.Name
					Text    string `xml:",chardata"`
				} `xml:",any"`
			} `xml:"record"`
		} `xml:"registry"`
	}
	require.NoError(t, xml.Unmarshal(text, &file))
	var rows []record
	for _, registry := range file.Registries {
		if registry.ID != id {
			continue
		}
		for _, r := range registry.Records {
			var row record
			for _, column := range r.Columns {
				if column.XMLName.Local != "xref" {
					row = append(row, tidy(column.Text))
				}
			}
			rows = append(rows, row)
		}
	}
	require.NotEmpty(t, rows, id)
	return rows
}

var temporary = regexp.MustCompile(` ?\(TEMPORARY[^)]*\)`)

// tidy drops what is no part of a name: line breaks, a final stop and the
// dates of an early allocation.
func tidy(name string) string {
	return strings.TrimSuffix(temporary.ReplaceAllString(strings.Join(strings.Fields(name), " "), ""), ".")
}

// assigned returns the number in the given column, if the next column names it.
func (r record) assigned(column int) (int, bool) {
	if len(r) < column+2 {
		return 0, false
	}
	n, err := strconv.Atoi(r[column])
	name := r[column+1]
	return n, err == nil && name != "" && name != "Unassigned" && name != "Reserved"
}

// registered returns the assigned numbers of a registry with their names.
// The first row of a number counts: a later one of error type 31 is mislabelled.
func registered(t *testing.T, id string) map[int]string {
	t.Helper()
	all := map[int]string{}
	for _, r := range records(t, id) {
		if n, ok := r.assigned(0); ok && all[n] == "" {
			all[n] = r[1]
		}
	}
	return all
}
