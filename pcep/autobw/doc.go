// Package autobw applies the rules of PCEP auto-bandwidth (RFC 8733), and those of
// delegation (RFC 8231) as far as they bear on it. The caller supplies decoded
// values, traffic samples and the time, and does the I/O.
//
// # Rules
//
//   - The limits bind an adjustment where it is made: in what a PCC asks for or does
//     itself, and in what a PCE grants. A PCC obeys the bandwidth of an update as it is.
//   - Any resize that the PCC takes ends its request.
//   - An adjustment that is held or repeated is judged again by the samples since. It
//     never shrinks an LSP below one of them, unless the maximum demands it.
//   - At a PCE, only the LSP's current path says what it has or wants. A path that is
//     superseded, or that failed, says neither, and the [Verdict] marks its reports.
//   - After a failure the LSP has its old bandwidth. The same bandwidth can be granted
//     again, but not before a sample interval has passed.
//   - A change that a PCE makes without the delegation waits for the next delegation.
//     A change that the loss of a delegation overtakes is Dropped.
//
// Where messages cross, the ends agree again once the wire is quiet.
//
// # Use
//
// Keep one [Session] for each PCEP session: it knows whether the feature was
// negotiated and whether either side is overwhelmed. Keep one [LSP] for each
// LSP: it follows the LSP's messages and, at the head end, turns samples into
// adjustments. [Params] and [Adjuster] are the parts of an LSP, and also work
// without a session, as for replaying recorded traffic.
//
// Every report, update and initiation for an LSP passes through one call. A PCC uses
// [Session.ReceiveInitiation], [Session.ReceiveUpdate] and [Session.AddReport]; a PCE
// uses [Session.ReceiveReport], [Session.PrepareInitiation] and [Session.AddUpdate]. At
// both, [LSP.Update] makes a change and [Session.Poll] says when an entry is due.
// docs/auto-bandwidth.md has a whole PCC and PCE, and docs/rfc8733.md the rare cases.
//
// Every zero value is ready to use. None is safe for concurrent use.
//
// # Events
//
// The setting of an LSP is its switch, which is on if its entries have the attributes
// TLV, and its parameters. The PCC's setting is the truth. A PCE takes the reported one,
// and lays its unanswered requests and its unsent change over it. An adjustment is held
// until Poll or a verdict hands it out.
//
// In the table, D is the Delegate flag. An unasked report has neither an SRP-ID nor the
// Sync flag. A star marks a choice of this package where the RFCs are silent.
//
//	Event                           Effect                                            8231   8733
//	------------------------------  ------------------------------------------------  -----  -----
//	AT THE PCC
//	A sample crosses a threshold    The adjustment is held, in place of an older             4.2
//	                                one, for at most both adjustment intervals.*
//	Poll is called                  It hands the adjustment out, within the limits.          5.2.4
//	                                A delegated LSP waits for an overwhelmed PCE.            5.7
//	A session starts, the           A request that has had no answer is held again.*  5.6    5.7
//	  delegation ends, or the PCE                                                     5.7.2
//	  says that it is overwhelmed
//	It sends a report with Sync     The TLV has all parameters.                       5.6    5.2
//	It sends an answer              The TLV has all parameters if the update had      6.2
//	                                some.* Its own switch waits for the next report.*
//	An update with D arrives        The PCC takes its TLV, unless that is against     6.2    5.2
//	                                an unsent switch.* Its bandwidth answers a
//	                                request, even if the LSP has it already.*
//	  at an overwhelmed PCC         If the switch stays on, the parameters and the           5.7
//	                                bandwidth are ignored.
//	An update without D arrives     The delegation ends, and nothing else changes.    5.7.3
//
//	AT THE PCE
//	A new path is reported as up    It is the current path, and the LSP has its       6.2
//	                                bandwidth. The old path is superseded.
//	A new path is being signalled   Updates keep the bandwidth that was requested.*   5.8.3
//	A new path is removed, or a     The resize has failed.                            5.8.3
//	  report has an error
//	An unasked report of the        With D it is an adjustment, which the verdict            5.3
//	  current path has a new        hands out as Poll would. Without D, or as the     6.2
//	  bandwidth                     late result of a resize, it is the LSP's.
//	An unasked report has new       The PCE takes them. If it is overwhelmed, it             5.2
//	  parameters                    notes them and puts them in force later.*                5.7
//	An unasked report switches      If a request or the unsent change would undo
//	                                the switch, the PCE makes it its own change.*
//	A report with Sync arrives      It replaces the reported setting. Unanswered      5.6
//	                                changes are unsent again.*
//	An answer arrives               The requests up to its SRP-ID count as taken,     7.2    5.2
//	                                unless the PCC is overwhelmed.*
//	A PCErr answers a request       The request counts for nothing.                   6.2
//	The delegation ends             The unsent change, the adjustment and the         5.7.2
//	                                unanswered requests end.
//	Poll is called                  It hands out an adjustment that was held for an          5.2.4
//	                                overwhelmed PCC. Nothing is due without D.        5.7.2  5.7
//
//	AT BOTH
//	Update is called                The change is due. New values wait for an                5.7
//	                                overwhelmed peer, but a switch does not.*                6.1
//	The peer says that it is        The values that it may have ignored are due              5.7
//	  overwhelmed                   again.*
//	The switch goes off             Parameters, samples and adjustment end.                  5.2
//	A builder refuses an entry      What the entry carried is due again.
package autobw
