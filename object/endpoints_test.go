package object_test

import (
	"testing"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/object"
)

func TestEndPoints(t *testing.T) {
	checkObject(t, object.EndPoints{Source: nearV4, Destination: farV4}, "0412000c"+nearV4Hex+farV4Hex, 12)
	checkObject(t, object.EndPoints{FlipP: true, I: true, Source: nearV6, Destination: farV6}, "04210024"+nearV6Hex+farV6Hex, 36)
	pceptest.Malformed(t, object.EndPoints{}, "04120024"+nearV6Hex+farV6Hex, "EndPoints", 0)

	pceptest.Unencodable(t, &object.EndPoints{Destination: farV4}, "EndPoints.Source")
	pceptest.Unencodable(t, &object.EndPoints{Source: nearV6.WithZone("eth0"), Destination: farV6}, "EndPoints.Source")
	pceptest.Unencodable(t, &object.EndPoints{Source: nearV4, Destination: farV6}, "EndPoints.Destination")
}
