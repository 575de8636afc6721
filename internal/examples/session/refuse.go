package session

import (
	"errors"
	"slices"
	"time"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/pcep"
)

// closingCodes are the errors after which the RFCs have a speaker close the session.
var closingCodes = []pcep.Code{
	pcep.CodeIdentifiersMissing,        // RFC 8231
	pcep.CodeReportNotOffered,          // RFC 8231
	pcep.CodeUpdateNotOffered,          // RFC 8231
	pcep.CodeBadDBVersion,              // RFC 8232
	pcep.CodeUnsupportedSetupType,      // RFC 8408
	pcep.CodeP2MPIdentifiersMissing,    // RFC 8623
	pcep.CodeP2MPReportNotOffered,      // RFC 8623
	pcep.CodeP2MPUpdateNotOffered,      // RFC 8623
	pcep.CodeP2MPInitiationNotOffered,  // RFC 8623
	pcep.CodeSRPolicyCapabilityMissing, // RFC 9862
}

// Refuse answers the error of a check, such as Validate, with its PCErr. It returns nil
// if the session goes on, so a Speaker can return the result.
func (s *Session) Refuse(fault error) error {
	if isMalformed(fault) {
		return fault // its answer is the Close
	}
	s.Log.Printf("refused: %v", fault)
	reply, ok := message.AppendErrorReply(nil, fault)
	if !ok {
		return fault
	}
	if err := s.Send(reply); err != nil {
		return err
	}
	for _, code := range closingCodes {
		if errors.Is(fault, code) {
			return fault
		}
	}
	return nil
}

// maxUnsupported is MAX-UNKNOWN-MESSAGES, which counts the messages of one minute.
const maxUnsupported = 5

// RefuseUnsupported answers a message of a type that the Speaker does not take
// (RFC 5440 section 6.9). Like Refuse, it returns nil if the session goes on.
func (s *Session) RefuseUnsupported() error {
	if err := s.Refuse(pcep.CodeCapabilityNotSupported); err != nil {
		return err
	}
	isOld := func(t time.Time) bool { return time.Since(t) > time.Minute }
	s.unsupported = slices.DeleteFunc(s.unsupported, isOld)
	s.unsupported = append(s.unsupported, time.Now())
	if len(s.unsupported) >= maxUnsupported {
		return errTooManyUnsupported
	}
	return nil
}

func isMalformed(err error) bool {
	return errors.Is(err, pcep.ErrMalformed) || errors.Is(err, pcep.CodeMalformedMessage)
}
