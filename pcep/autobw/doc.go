// Package autobw applies the rules of PCEP auto-bandwidth (RFC 8733), and those of
// delegation (RFC 8231) as far as they bear on it. The caller supplies decoded
// values, traffic samples and the time, and does the I/O.
//
// Keep one [Session] for each PCEP session: it knows whether the feature was
// negotiated and whether either side is overwhelmed. Keep one [LSP] for each
// LSP: it follows the LSP's messages and, at the head end, turns samples into
// adjustments. [Params] and [Adjuster] are the parts of an LSP, and also work
// without a session, as for replaying recorded traffic.
//
// An entry is one report, update or initiation, and every entry for an LSP passes
// through one call. A PCC uses [Session.ReceiveInitiation], [Session.ReceiveUpdate]
// and [Session.AddReport]; a PCE uses [Session.ReceiveReport],
// [Session.PrepareInitiation] and [Session.AddUpdate]. At both, [LSP.Update] makes
// a change and [Session.Poll] says when an entry is due. The recipes are in
// docs/auto-bandwidth.md.
//
// Every zero value is ready to use. None is safe for concurrent use.
//
// # States
//
// The setting of an LSP is its switch, which is on if its entries have the
// attributes TLV, and its parameters. The PCC's setting is the truth. A PCE takes
// the reported one, and lays its unanswered requests and its unsent change over it.
//
// An LSP is in one state of delegation. It is Fresh until its first entry shows
// which end it is at.
//
//	PCC  Kept        The PCC has not delegated the LSP to this PCE, and adjusts it itself.
//	     Delegated   The PCC asks this PCE for each adjustment.
//	PCE  Creating    The PCE has sent an initiation, and awaits the first report.
//	     Delegated   The PCE may update the LSP.
//	     Returning   The PCE has returned the delegation, and awaits the answer.
//	     Watching    The PCE has lost the delegation, and follows the reports.
//	     Expecting   The same, but the caller has just made a change.
//	     Claiming    The same, but the PCE has sent a takeover, and awaits the answer.
//	     Waiting     The PCE follows the reports, and has never had the delegation.
//
// Its unsent change is what this end has done to the setting and not yet told.
//
//	Unchanged     There is nothing to tell.
//	Modified      The next entry has the new values, unless the peer is overwhelmed.
//	SwitchedOn    The next entry has all parameters.
//	SwitchedOff   The next entry has no TLV.
//	Restarted     The next entry has no TLV, and leaves the change SwitchedOn.
//
// Its latest adjustment is absent, or in one of three states.
//
//	Held        Poll will hand it out, once no overwhelmed state forbids that.
//	HandedOut   The caller has it. At a PCC, the PCE has not granted it.
//	Unsure      A PCE holds it, but the report may only have stated what the LSP has.
//
// A PCE's last answered resize is in one of four states, since a PCC may answer
// before it has signalled.
//
//	Settled       The PCC has reported the requested bandwidth, or why it has another.
//	Signalling    It has reported another, with the status GoingUp.
//	Unexplained   It has reported another, for no reason.
//	Untracked     It has answered a request that the PCE has forgotten; a PCE keeps four.
//
// # Events
//
// The table has what each event does, and the sections of RFC 8231 and RFC 8733
// behind it. A star marks a choice of this package where the RFCs are silent. D is
// the Delegate flag. An unasked report has neither an SRP-ID nor the Sync flag.
//
//	Event                        State      Effect                                          8231    8733
//	---------------------------  ---------  ----------------------------------------------  ------  ------
//	AT THE PCC
//	Update is called             any        The setting changes, and the change is unsent.          6.1
//	A sample crosses a           any        The adjustment is Held, in place of an older            4.2
//	  threshold                             one. It ends after both adjustment intervals.*
//	Poll is called               Kept       A Held adjustment is clamped to the limits and          5.2.4
//	                                        HandedOut, for the PCC to signal and report.
//	                             Delegated  The same, for the PCC to ask for; but not while         5.3
//	                                        the PCE is overwhelmed or the change Restarted.         5.7
//	                             any        An unsent change is due. Modified waits for an          5.7
//	                                        overwhelmed PCE; a switch does not.*
//	It sends a report with D     any        Delegated.                                      5.7.1
//	It sends one without D       any        Kept. An adjustment not granted is Held.*       5.7.2
//	It sends one with Sync       any        The TLV has all parameters. Unchanged. An       5.6     5.2
//	                                        adjustment not granted is Held.*
//	It sends an answer           any        The TLV has all parameters if the request had   6.2
//	                                        some, or was not followed.* The PCC's own
//	                                        switch waits for the next unasked report.*
//	A creation arrives           any        Delegated, with the initiation's setting.               5.6
//	An update without D arrives  any        Kept. Setting and bandwidth stay as they are.   5.7.3
//	                                        An adjustment not granted is Held.*
//	An update with D arrives     Kept       The setting stays. The verdict is NotDelegated. 5.7.2
//	                             Delegated  The PCC takes its TLV, unless that is against           5.2
//	                                        an unsent switch.* It clamps the bandwidth to           5.2.4
//	                                        the limits, unless no adjustment is HandedOut   6.2
//	                                        and it is beyond all since the synchronisation.*
//	                                        The adjustment ends if the LSP then has it.
//	  and switches on            Delegated  If the TLV lacks a parameter with a default,            5.2
//	                                        the limits start as those from before the PCC's
//	                                        own off, or of an update that it did not take.*
//	  and is empty               Delegated  Nothing changes.                                5.7.1
//	  and the PCC is             Delegated  If the switch stays on, parameters and                  5.7
//	  overwhelmed                           bandwidth are ignored. If the bandwidth was
//	                                        new, an adjustment not granted is Held.*
//	The PCE says that it is      any        The values sent since the last TLV with all             5.7
//	  overwhelmed                           parameters are unsent again.*
//	                             Delegated  An adjustment not granted is Held.*
//
//	AT THE PCE
//	Update is called             Creating,  The setting changes, and the change is unsent.          6.1
//	                             Delegated
//	                             any other  The setting stays, and the change is unsent.    5.7.4
//	                                        Watching becomes Expecting, unless an older
//	                                        change is unsent.*
//	Poll is called               Delegated  A Held adjustment is clamped to the limits and          5.2.4
//	                                        HandedOut, unless an end is overwhelmed. If it          5.7
//	                                        is Unsure, or the resize Untracked, it also
//	                                        waits for all answers.* An unsent change is
//	                                        due, as at the PCC.
//	                             Expecting  Watching.* Nothing is due.
//	                             any other  Nothing is due.                                 5.7.2
//	It sends a creation          any        Creating. The TLV has all parameters.                   5.4
//	It sends a takeover          Watching,  Claiming (RFC 8281 section 6).
//	                             Expecting,
//	                             Waiting
//	It sends an update with D    Delegated  The unsent change and the bandwidth become an   5.8.3   5.5
//	                                        unanswered request. The TLV has all parameters
//	                                        if an ended request without it may yet count.*
//	  and it is empty            Delegated  SwitchedOff and Restarted stay unsent, unless   5.7.1
//	                                        the answer shows that the feature is off.*
//	It sends one without D       Delegated  Returning. The adjustment ends. The unsent      5.7.3
//	                                        change stops counting, and the verdict on the
//	                                        answer is Dropped.
//	A report with D arrives      Returning  It stays Returning, unless this is the answer.  5.7.3
//	                                        Then it is as in Watching.
//	                             Watching   Delegated. The unsent change ends, and the      5.7.1
//	                                        verdict is Dropped if there was one.
//	                             Expecting  The same, but a Modified change is kept.*
//	                             any other  Delegated. The unsent change is kept.           5.7.1
//	A report without D arrives   Fresh,     Waiting. The unsent change is kept.*            5.7.4
//	                             Waiting
//	                             Claiming   It stays Claiming, unless this is the answer or
//	                                        has Sync. Then it is as in any other state.
//	                             any other  Watching. The unsent change, the adjustment     5.7.2
//	                                        and the unanswered requests end. The verdict
//	                                        is Dropped if any of them had a change. A
//	                                        request counts after all if its answer comes.
//	A report with Sync arrives   any        It replaces the reported setting. Unanswered    5.6
//	                                        changes are unsent again.*
//	An answer arrives            any        The requests up to its SRP-ID count as taken,   7.2     5.2
//	                                        unless the PCC is overwhelmed or the answer
//	                                        shows otherwise.* Its bandwidth is the LSP's.
//	                                        The resize takes the state that fits; while     5.8.3
//	                                        Signalling, updates keep the requested one.
//	A PCErr answers a request    any        The request ends, and counts for nothing.       6.2
//	                             Claiming   Watching, if the request is the takeover.
//	An unasked report switches   Delegated  If a request or the unsent change would undo
//	                                        the switch, the PCE makes it its own change.*
//	An unasked report has new    any        The PCE takes them. If it is overwhelmed, it            5.2
//	  parameters                            notes them and puts them in force later.*               5.7
//	An unasked report has a new  Delegated  It is a Held adjustment, which the verdict              5.3
//	  bandwidth                             hands out as Poll would. An overwhelmed PCE             5.7
//	                                        ignores it. But it is the LSP's if the switch
//	                                        is off, or the resize is Signalling to it. It   6.2
//	                                        is the LSP's and Unsure if the resize to it is
//	                                        Unexplained, or the report is the first with D.*
//	                             without D  It is the LSP's.                                5.7.4
//	The PCC says that it is      any        The values of unanswered requests are unsent            5.7
//	  overwhelmed                           again.*
//
//	AT BOTH
//	The switch goes off          any        Parameters, samples and adjustment end.                 5.2
//	A builder refuses an entry   any        AddReport and AddUpdate undo what it did. So do
//	                                        PrepareReport and PrepareUpdate, if the entry
//	                                        has its ERO and fails Validate.
package autobw
