package capture

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
)

// preferences are those of Wireshark's that the listing depends on. The user's others
// stay in force, since they may be what opens a tunnel or a private link type.
var preferences = []string{
	"frame.generate_epoch_time:TRUE", "frame.force_docsis_encap:FALSE",
	"ip.defragment:TRUE", "ip.tso_support:TRUE", "ip.check_checksum:FALSE", "ip.try_heuristic_first:FALSE",
	"ipv6.defragment:TRUE", "ipv6.tso_support:TRUE", "ipv6.try_heuristic_first:FALSE",
	"tcp.desegment_tcp_streams:FALSE", "tcp.analyze_sequence_numbers:FALSE", "tcp.relative_sequence_numbers:FALSE",
	"tcp.check_checksum:FALSE", "tcp.try_heuristic_first:FALSE",
}

// portsCut selects the segments whose ports a snap length has cut off, since any of them may be PCEP.
const portsCut = "(!tcp.port && frame.cap_len < frame.len && (ip.proto == 6 || ipv6.nxt == 6))"

// tshark reads standard input, so no file name can be taken for an option. With
// -n it looks up no names, and the last occurrence of a field is a tunnel's inside.
// The payload goes to Echo, which takes any bytes and does nothing with them: left
// unclaimed, each segment would be offered to some sixty heuristic dissectors.
func tshark(port uint16, live bool, preferences []string) *exec.Cmd {
	args := []string{
		"-r", "-", "-n", "-T", "fields", "-E", "occurrence=l",
		"-Y", fmt.Sprintf("(tcp.port == %d || %s) && !icmp && !icmpv6", port, portsCut),
		"-d", fmt.Sprintf("tcp.port==%d,echo", port),
	}
	if live {
		args = append(args, "-l") // a write for each packet, which is slow
	}
	for _, preference := range preferences {
		args = append(args, "-o", preference)
	}
	for _, field := range fields {
		args = append(args, "-e", field)
	}
	return exec.Command("tshark", args...)
}

// listSegments runs tshark on r, and passes on each segment for as long as add wants more.
func listSegments(r io.Reader, port uint16, idle func() error, add func(segment) bool) error {
	stdin, isFile := r.(*os.File)
	failure := make(chan error, 1)
	if !isFile {
		var err error
		if stdin, err = pipeFrom(r, failure); err != nil {
			return fmt.Errorf("starting tshark: %w", err)
		}
		defer func() { _ = stdin.Close() }() // only read
	}
	// tshark stops at a preference that its version lacks, before it reads anything.
	for set := slices.Clone(preferences); ; {
		cmd := tshark(port, !isFile, set)
		cmd.Stdin = stdin
		err := runTshark(cmd, idle, add)
		select {
		case err := <-failure:
			return err
		default:
		}
		refused := slices.IndexFunc(set, func(p string) bool { return err != nil && strings.Contains(err.Error(), p) })
		if refused < 0 {
			return err
		}
		set = slices.Delete(set, refused, refused+1)
	}
}

// pipeFrom returns a pipe that is fed from r, and sends r's error to failure. If exec
// did the feeding, Wait would wait for a stream that may never end.
func pipeFrom(r io.Reader, failure chan<- error) (*os.File, error) {
	out, in, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	go func() {
		_, _ = io.Copy(in, readerFunc(func(p []byte) (int, error) { // if tshark stops reading, it says why
			n, err := r.Read(p)
			if err != nil && !errors.Is(err, io.EOF) {
				failure <- err
			}
			return n, err
		}))
		_ = in.Close()
	}()
	return out, nil
}

func runTshark(cmd *exec.Cmd, idle func() error, add func(segment) bool) error {
	var stderr lastWords
	cmd.Stderr = &stderr
	stdout, err := cmd.StdoutPipe()
	if err := errors.Join(err, cmd.Start()); errors.Is(err, exec.ErrNotFound) {
		return errors.New("reading a capture needs tshark on the PATH: install the package tshark " +
			"(Debian, Ubuntu), wireshark-cli (Fedora, Arch) or wireshark (Homebrew), or Wireshark for Windows")
	} else if err != nil {
		return fmt.Errorf("starting tshark: %w", err)
	}
	finished, err := scanSegments(readerFunc(func(p []byte) (int, error) {
		if err := idle(); err != nil {
			return 0, err
		}
		return stdout.Read(p)
	}), add)
	if !finished {
		_ = cmd.Process.Kill() // it may have ended already
		_ = cmd.Wait()
		return err
	}
	if err := cmd.Wait(); err != nil {
		return fmt.Errorf("tshark failed (%w): %s", err, stderr.String())
	}
	return nil
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

// lastWords keeps the end of what tshark complains of.
type lastWords struct{ text []byte }

func (w *lastWords) Write(p []byte) (int, error) {
	w.text = append(w.text, p...)
	w.text = w.text[max(len(w.text)-1024, 0):]
	return len(p), nil
}

// String leaves out the warnings that come before tshark's error.
func (w *lastWords) String() string {
	_, after, found := bytes.Cut(w.text, []byte("tshark: "))
	if !found {
		after = w.text
	}
	return strings.NewReplacer("The standard input", "The capture", `The file "-"`, "The capture").Replace(strings.Join(strings.Fields(string(after)), " "))
}
