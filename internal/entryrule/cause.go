package entryrule

import (
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// CausedBySRP notes in err, a *pcep.Error or nil, that the PCErr for it quotes srp, if that is present.
func CausedBySRP(err error, srp *pcep.Optional[object.SRP]) error {
	if err != nil && srp.Present {
		wire.AsError(err).SRPID = pcep.Some(srp.Value.ID)
	}
	return err
}

// CausedByRP notes in err, a *pcep.Error or nil, that the PCErr for it quotes rp, if that is present.
func CausedByRP(err error, rp *pcep.Optional[object.RP]) error {
	if err != nil && rp.Present {
		wire.AsError(err).RequestID = pcep.Some(rp.Value.RequestID)
	}
	return err
}
