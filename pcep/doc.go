// Package pcep is the vocabulary that the other pcepwire packages share:
// optional values, units and errors.
//
// Most programs start at package message, which decodes and builds whole
// messages out of the types in packages object and tlv.
package pcep
