package p2mp_test

import (
	"encoding/hex"
	"fmt"
	"math"
	"net/netip"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/p2mp"
	"github.com/pcepwire/pcepwire/pcep/pathmetric"
)

// treeReport has an RRO by way of 192.0.2.9, an SRRO from there, and a bound of 5000 µs on the delay.
const treeReport = "200a00742010001c0000551100200010c000020100010001c000020100000007" +
	"0432001400000003c0000201c0000202c0000203291000080000000107100004" +
	"081000140108c000020920000108c000020220001e1000140108c000020920000108c00002032000" +
	"0610000c0000010f459c4000"

// printLeaves takes a valid report that has the P2MP flag. A session keeps one joiner for all its reports.
func printLeaves(joiner *p2mp.Joiner[message.Report], report *message.Report) error {
	tree, err := joiner.Add(report)
	if err != nil {
		return err
	}
	if tree == nil {
		return nil // more fragments are to come
	}
	leaves, err := tree.Leaves()
	if err != nil {
		return err
	}
	for leaf := range leaves {
		fmt.Println(leaf.Addr, leaf.Status.Value, leaf.Actual)
	}
	return nil
}

// A PCE prints the leaves of each tree that a router reports.
func ExampleJoiner() {
	frame, _ := hex.DecodeString(treeReport)
	var m message.PCRpt
	if err := m.UnmarshalBinary(frame); err != nil {
		fmt.Println(err)
		return
	}

	var joiner p2mp.Joiner[message.Report] // one for the session
	for i := range m.Reports {
		report := &m.Reports[i]
		err := report.Validate()
		if err != nil {
			joiner.Drop(report)
		} else if report.LSP.Value.Flags&object.LSPP2MP != 0 {
			err = printLeaves(&joiner, report)
		}
		if err != nil {
			fmt.Println(err) // and send message.AppendErrorReply(nil, err)
		}
	}
	// Output:
	// 192.0.2.2 Up [192.0.2.9/32 192.0.2.2/32]
	// 192.0.2.3 Up [192.0.2.9/32 192.0.2.3/32]
}

// A PCE learns a tree from a report, and checks it against a bound on the delay to the worst leaf.
func Example() {
	ip := netip.MustParseAddr
	type link struct{ from, to netip.Addr }
	ted := map[link]pathmetric.Link{
		{ip("192.0.2.1"), ip("192.0.2.9")}: {Delay: 3000},
		{ip("192.0.2.9"), ip("192.0.2.2")}: {Delay: 1000},
		{ip("192.0.2.9"), ip("192.0.2.3")}: {Delay: 2500},
	}
	frame, _ := hex.DecodeString(treeReport)
	var m message.PCRpt
	if err := m.UnmarshalBinary(frame); err != nil {
		fmt.Println(err)
		return
	}

	var joiner p2mp.Joiner[message.Report] // one for the session
	for i := range m.Reports {
		report := &m.Reports[i]
		if err := report.Validate(); err != nil {
			fmt.Println(err) // and send message.AppendErrorReply(nil, err)
			joiner.Drop(report)
			continue
		}
		if report.LSP.Value.Flags&object.LSPP2MP == 0 {
			continue
		}
		tree, err := joiner.Add(report)
		if err != nil {
			fmt.Println(err)
		}
		if tree == nil {
			continue // refused, or more fragments are to come
		}
		leaves, err := tree.Leaves()
		if err != nil {
			fmt.Println(err)
			continue
		}

		var paths pathmetric.Tree
		for leaf := range leaves {
			var path pathmetric.Path
			from := tree.Groups[0].Source
			for _, hop := range leaf.Actual {
				if hop.Type == object.HopLabel || hop.Addr == from {
					continue
				}
				figures, ok := ted[link{from, hop.Addr}]
				if !ok {
					figures.Delay = pcep.Float(math.NaN()) // unknown, which meets no bound
				}
				path, from = append(path, figures), hop.Addr
			}
			fmt.Println(leaf.Addr, leaf.Status.Value, leaf.Actual)
			paths = append(paths, path)
		}
		delay, _ := paths.Metric(object.MetricP2MPPathDelay)
		fmt.Println("worst delay:", delay, "µs; within the bound:", paths.MeetsWith(&tree.Attributes, nil))
	}
	// Output:
	// 192.0.2.2 Up [192.0.2.9/32 192.0.2.2/32]
	// 192.0.2.3 Up [192.0.2.9/32 192.0.2.3/32]
	// worst delay: 5500 µs; within the bound: false
}

// A PCE that computes trees says so when it validates a request.
func ExampleRead_request() {
	frame, _ := hex.DecodeString("20030024" + "0212000c0000100000000001" + "0432001400000001c0000201c0000202c0000203")
	var m message.PCReq
	if err := m.UnmarshalBinary(frame); err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println("refused by plain Validate:", m.Validate() != nil)
	var joiner p2mp.Joiner[message.Request]
	for i := range m.Requests {
		request := &m.Requests[i]
		if err := request.ValidateFor(message.SupportP2MP); err != nil {
			fmt.Println(err) // and send message.AppendErrorReply(nil, err)
			joiner.Drop(request)
			continue
		}
		if request.RP.Value.Flags&object.RPP2MP == 0 {
			continue
		}
		tree, err := joiner.Add(request)
		if err != nil {
			fmt.Println(err)
		}
		if tree != nil {
			fmt.Println(tree.Groups[0].Source, "to", tree.Groups[0].Leaves)
		}
	}
	// Output:
	// refused by plain Validate: true
	// 192.0.2.1 to [192.0.2.2 192.0.2.3]
}

// A PCE adds two leaves, which share the path to 192.0.2.9.
func ExampleTree_Append() {
	ip := netip.MustParseAddr
	root, branch, east, west := ip("192.0.2.1"), ip("192.0.2.9"), ip("192.0.2.2"), ip("192.0.2.3")
	tree := p2mp.Tree{
		Type: message.TypePCUpd,
		SRP:  pcep.Some(object.SRP{ID: 1}),
		LSP:  pcep.Some(object.LSP{PLSPID: 5, Flags: object.LSPDelegate | object.LSPAdministrative}),
		Groups: []p2mp.Group{{
			Type: object.LeafAdd, Source: root, Leaves: []netip.Addr{east, west},
			Intended: []p2mp.Route{
				{Hops: []object.Hop{object.IPHop(branch), object.IPHop(east)}},
				{Secondary: true, Hops: []object.Hop{object.IPHop(branch), object.IPHop(west)}},
			},
		}},
	}
	frames, err := tree.Append(nil, 0) // as many messages as it takes
	fmt.Printf("%x %v\n", frames, err)
	// Output:
	// 200b00542110000c000000000000000120100008000055090432001400000001c0000201c0000202c0000203071000140108c000020920000108c000020220001d1000140108c000020920000108c00002032000 <nil>
}
