package iana

import "github.com/pcepwire/pcepwire/internal/names"

// Metrics names the metric types.
var Metrics = names.Table{
	1:  "IGP metric",
	2:  "TE metric",
	3:  "Hop Counts",
	4:  "Aggregate bandwidth consumption",
	5:  "Load of the most loaded link",
	6:  "Cumulative IGP cost",
	7:  "Cumulative TE cost",
	8:  "P2MP IGP metric",
	9:  "P2MP TE metric",
	10: "P2MP hop count metric",
	11: "Segment-ID (SID) Depth",
	12: "Path Delay metric",
	13: "Path Delay Variation metric",
	14: "Path Loss metric",
	15: "P2MP Path Delay metric",
	16: "P2MP Path Delay variation metric",
	17: "P2MP Path Loss metric",
	18: "Number of adaptations on a path",
	19: "Number of layers on a path",
	20: "Domain Count metric",
	21: "Border Node Count metric",
	22: "Path Min Delay metric",
	23: "P2MP Path Min Delay metric",
	24: "Path Bandwidth metric",
	25: "P2MP Path Bandwidth metric",
}

// ObjectiveFunctions names the objective functions by their acronyms.
var ObjectiveFunctions = names.Table{
	1:  "MCP",
	2:  "MLP",
	3:  "MBP",
	4:  "MBC",
	5:  "MLL",
	6:  "MCC",
	7:  "SPT",
	8:  "MCT",
	9:  "MPLP",
	10: "MUP",
	11: "MRUP",
	12: "MTD",
	13: "MBN",
	14: "MCTD",
	15: "MSL",
	16: "MSS",
	17: "MSN",
}

// CloseReasons names the reasons in a CLOSE object.
var CloseReasons = names.Table{
	1: "No explanation provided",
	2: "DeadTimer expired",
	3: "Reception of a malformed PCEP message",
	4: "Reception of an unacceptable number of unknown requests/replies",
	5: "Reception of an unacceptable number of unrecognized PCEP messages",
}

// LSPErrors names the codes in an LSP-ERROR-CODE TLV.
var LSPErrors = names.Table{
	1:  "Unknown reason",
	2:  "Limit reached for PCE-controlled LSPs",
	3:  "Too many pending LSP update requests",
	4:  "Unacceptable parameters",
	5:  "Internal error",
	6:  "LSP administratively brought down",
	7:  "LSP preempted",
	8:  "RSVP signaling error",
	9:  "Deprecated (Unsupported Color)",
	10: "SID Verification fails",
}

// Notifications names the notification types and values.
var Notifications = names.Pairs{
	1: {Name: "Pending Request cancelled", Values: names.Table{
		1: "PCC cancels a set of pending requests",
		2: "PCE cancels a set of pending requests",
	}},
	2: {Name: "PCE Congestion", Values: names.Table{
		1: "PCE in congested state",
		2: "PCE no longer in congested state",
	}},
	4: {Name: "Stateful PCE resource limit exceeded", Values: names.Table{
		1: "Entering resource limit exceeded state",
		2: "Deprecated",
	}},
	5: {Name: "Auto-Bandwidth Overwhelm State", Values: names.Table{
		1: "Entering Auto-Bandwidth Overwhelm State",
		2: "Clearing Auto-Bandwidth Overwhelm State",
	}},
}
