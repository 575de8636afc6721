package main

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/pcepwire/pcepwire/internal/cmd/pcepdump/framing"
)

// A format is a kind of file that its first bytes give away.
type format struct {
	name   string
	offset int
	magic  string
	reader formatReader
}

// A formatReader says how a format is read.
type formatReader int

const (
	asInput    formatReader = iota // as binary or text
	asStream                       // by tshark, even from a pipe
	asFile                         // by tshark, which must be able to seek
	compressed                     // by tshark, if it holds a capture
	gzipped                        // as whatever it holds
	archive                        // not at all
)

var formats = []format{
	{"pcap", 0, "\xd4\xc3\xb2\xa1", asStream},
	{"pcap", 0, "\xa1\xb2\xc3\xd4", asStream},
	{"pcap", 0, "\x4d\x3c\xb2\xa1", asStream},
	{"pcap", 0, "\xa1\xb2\x3c\x4d", asStream},
	{"pcapng", 0, "\n\r\r\n", asStream},
	{"modified pcap", 0, "\x34\xcd\xb2\xa1", asFile},
	{"modified pcap", 0, "\xa1\xb2\xcd\x34", asFile},
	{"snoop", 0, "snoop\x00\x00\x00", asFile},
	{"NetMon", 0, "GMBU", asFile},
	{"NetMon", 0, "RTSS\x01", asFile},
	{"Sniffer", 0, "TRSNIFF data    \x1a", asFile},
	{"NetXray", 0, "XCP\x00", asFile},
	{"Observer", 0, "ObserverPktBufferVersion", asFile},
	{"nettl", 0, "TR\x00d\x00\x00\x00", asFile},
	{"LANalyzer", 0, "\x01\x10\x4c\x00\x01\x05", asFile},
	{"Visual Networks", 0, "\x05VNF", asFile},
	{"5View", 0, "\xaa\xaa\xaa\xaa", asFile},
	{"K12 text", 0, "+---------+---------------+----------+", asFile},
	{"gzip", 0, "\x1f\x8b", gzipped},
	{"zstd", 0, "\x28\xb5\x2f\xfd", compressed},
	{"lz4", 0, "\x04\x22\x4d\x18", compressed},
	{"xz", 0, "\xfd7zXZ\x00", archive},
	{"bzip2", 4, "1AY&SY", archive},
	{"compress", 0, "\x1f\x9d", archive},
	{"zip", 0, "PK\x03\x04", archive},
	{"7z", 0, "7z\xbc\xaf\x27\x1c", archive},
	{"RAR", 0, "Rar!\x1a\x07", archive},
	{"tar", 257, "ustar\x00", archive},
	{"tar", 257, "ustar  \x00", archive},
}

// formatOf returns the format of a file that starts with head, or the zero value.
func formatOf(head []byte) format {
	i := slices.IndexFunc(formats, func(f format) bool { return bytes.HasPrefix(head[min(f.offset, len(head)):], []byte(f.magic)) })
	if i < 0 || framing.Starts(head) {
		return format{}
	}
	return formats[i]
}

// mayBeCapture reports whether head is neither PCEP nor text, so that only tshark can tell what it is.
func mayBeCapture(head []byte) bool {
	return !framing.Resembles(head[:min(len(head), 16)]) && bytes.Contains(head, []byte{0, 0})
}

// dumpFormat reads r in the way that its first bytes call for. If r comes from a regular file, that is file.
func (d *dumper) dumpFormat(r io.Reader, file *os.File, unzipped bool) error {
	in := bufio.NewReaderSize(r, 64<<10)
	if _, err := in.Peek(4); err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	head, _ := in.Peek(min(in.Buffered(), 512)) // more may be long in coming
	switch f := formatOf(head); {
	case f.reader == gzipped && !unzipped:
		content, err := gzip.NewReader(in)
		if err != nil {
			return fmt.Errorf("this gzip file is damaged: %w", err)
		}
		return d.dumpFormat(unzipping{content}, file, true)
	case f.reader == gzipped, f.reader == archive:
		return fmt.Errorf("this is an archive in the %s format: unpack it first", f.name)
	case f.reader == asStream && file == nil:
		d.dumpCapture(in, false)
	case f.reader == compressed:
		if found, err := d.dumpFile(file, in, true); found || err != nil {
			return err
		}
		return fmt.Errorf("this is compressed with %s, and tshark finds no PCEP in it: unpack it first", f.name)
	case f.reader != asInput:
		_, err := d.dumpFile(file, in, false)
		return err
	case file != nil && !unzipped && mayBeCapture(head):
		if found, err := d.dumpFile(file, in, true); found || err != nil {
			return err
		}
		if _, err := file.Seek(0, io.SeekStart); err != nil {
			return err
		}
		d.dumpInput(flushing{file, d.out})
	default:
		d.dumpInput(flushing{in, d.out})
	}
	return nil
}

// dumpFile is dumpCapture for a file, or else for a temporary copy of r.
func (d *dumper) dumpFile(file *os.File, r io.Reader, trial bool) (found bool, err error) {
	if file == nil {
		if file, err = os.CreateTemp("", "pcepdump"); err != nil {
			return false, err
		}
		// Where an open file can be removed, not even a signal leaves it behind.
		if os.Remove(file.Name()) != nil {
			defer func() { _ = os.Remove(file.Name()) }()
		}
		defer func() { _ = file.Close() }()
		_, err = io.Copy(file, r) // what has come before an error is still read
	}
	if _, err := file.Seek(0, io.SeekStart); err != nil {
		return false, err
	}
	return d.dumpCapture(file, trial), err
}

// regularFile returns r if it is a file that has not been read from, and else nil.
func regularFile(r io.Reader) *os.File {
	if file, ok := r.(*os.File); ok && modeOf(r).IsRegular() {
		if at, err := file.Seek(0, io.SeekCurrent); err == nil && at == 0 {
			return file
		}
	}
	return nil
}

// unzipping names gzip in its errors.
type unzipping struct{ r io.Reader }

func (u unzipping) Read(p []byte) (int, error) {
	n, err := u.r.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = fmt.Errorf("unpacking gzip: %w", err)
	}
	return n, err
}
