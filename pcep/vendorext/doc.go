// Package vendorext reads and writes the forms that Cisco, Juniper and FRR used
// for SR policies before the standards had them, and still send.
//
// [PolicyOf] gives an LSP's colour, preference and binding label, whichever
// form carried them. [Detect] says which forms a peer expects; to send one, add
// it to the Extra of its object or entry. [UpgradeSRHops] and [DowngradeSRHops]
// deal with SR hops under their pre-standard type.
//
// No specification defines these forms, and their numbers are in ranges that
// anyone may use. Standard decoding therefore leaves them raw.
package vendorext
