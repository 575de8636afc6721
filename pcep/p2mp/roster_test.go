package p2mp_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/p2mp"
)

// statuses returns "leaf:status:hops" for the actual path of each leaf.
func statuses(t *testing.T, tree *p2mp.Tree) string {
	t.Helper()
	var all []string
	for _, leaf := range leaves(t, tree) {
		all = append(all, fmt.Sprintf("%c:%v:%s", leaf.Addr.As4()[3], leaf.Status.Value, letters(leaf.Actual)))
	}
	return strings.Join(all, " ")
}

func TestStatusWithoutEndPoints(t *testing.T) {
	upC, upD, downD := xLeaves(3, "C")+xUp+xERO("BC"), xLeaves(3, "D")+xUp+xERO("BD"), xLeaves(4, "D")+xDown+xNoERO
	both := xLeaves(3, "CD") + xDown + xERO("BC") + xERO("BD")
	for name, c := range map[string]struct{ objects, want string }{
		"for an earlier group":    {upC + downD + xActive + xRRO("BC"), "C:Active:BC D:Down:"},
		"for two groups":          {upC + upD + xActive + xRRO("BC") + xSRRO("BD"), "C:Active:BC D:Active:BD"},
		"for all of a group":      {both + xUp + xRRO("BD") + xSRRO("BC"), "C:Up:BC D:Up:BD"},
		"for part of a group":     {both + xUp + xRRO("BD"), "C:Down: D:Up:BD"},
		"one for each leaf":       {both + xActive + xRRO("BC") + xUp + xSRRO("BD"), "C:Active:BC D:Up:BD"},
		"by index":                {both + xActive + xRRO("BX") + xUp + xSRRO("BY"), "C:Active:BX D:Up:BY"},
		"by index, in two groups": {upC + xActive + xRRO("X") + upD + xActive + xRRO("Y"), "C:Active:X D:Active:Y"},
		"an empty RRO":            {upC + upD + xUp + xRRO("BC") + xDown + xRRO(""), "C:Up:BC D:Down:"},
		"no route at all":         {upC + xDown, "C:Down:"},
		"among actual routes":     {xLeaves(3, "CD") + xUp + xRRO("BC") + xDown + xRRO(""), "C:Up:BC D:Down:"},
		"among intended routes":   {xLeaves(3, "CD") + xDown + xERO("BC") + xUp + xERO("BD"), "C:Down: D:Up:"},
		"an empty ERO":            {xLeaves(3, "CD") + xUp + xERO("BC") + xDown + xNoERO, "C:Up: D:Down:"},
		"an RRO that has none":    {xLeaves(3, "CD") + xUp + xERO("BC") + xDown + xERO("BD") + xRRO("BC"), "C:Up:BC D:Down:"},
		"after the routes":        {xLeaves(3, "C") + xERO("C") + xUp + xLeaves(3, "D") + xERO("D") + xDown, "C:Up: D:Down:"},
		"not the group's own":     {upC + xLeaves(3, "D") + xDown + xRRO("BC") + xActive + xRRO("BD"), "C:Up:BC D:Active:BD"},
	} {
		t.Run(name, func(t *testing.T) {
			tree := read(t, frame(t, message.TypePCRpt, xLSP, c.objects))
			assert.Equal(t, c.want, statuses(t, tree))
			again, err := tree.Append(nil, 0)
			require.NoError(t, err)
			assert.Equal(t, c.want, statuses(t, read(t, again)))
		})
	}
}

func TestStatusWithoutEndPointsGivesTheSameGroups(t *testing.T) {
	intended := xLSP + xLeaves(3, "CE") + xUp + xERO("BC") + xERO("BE") + xLeaves(3, "D") + xDown + xNoERO
	actual := xActive + xRRO("BC") + xSRRO("BE")
	pceptest.Equal(t, read(t, frame(t, message.TypePCRpt, intended, xLeaves(3, "CE"), actual)), read(t, frame(t, message.TypePCRpt, intended, actual)))
}

func TestStatusOfUnknownLeavesIsRefused(t *testing.T) {
	upAndDown := xLeaves(3, "C") + xUp + xERO("BX") + xLeaves(3, "D") + xDown + xNoERO
	for name, objects := range map[string]string{
		"a route of either group":    upAndDown + xUp + xRRO("BX"),
		"an empty RRO of either":     upAndDown + xUp + xRRO(""),
		"too few routes for indexes": xLeaves(3, "CDE") + xDown + xERO("X") + xUp + xERO("Y"),
		"two for the same leaves":    xLeaves(3, "CD") + xDown + xNoERO + xUp + xNoERO,
	} {
		t.Run(name, func(t *testing.T) {
			tree := read(t, frame(t, message.TypePCRpt, xLSP, objects))
			_, err := tree.Leaves()
			assert.ErrorIs(t, err, pcep.CodeInconsistentEndPoints)
			unencodable(t, tree, 0, fmt.Sprintf("Tree.Groups[%d].Source", len(tree.Groups)-1))
		})
	}
}
