package main

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/examples/peertest"
	"github.com/pcepwire/pcepwire/internal/examples/session"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/srpolicy"
	"github.com/pcepwire/pcepwire/tlv"
)

// play moves the clock on, and describes the reports that the router sends meanwhile.
func (m *mock) play(length time.Duration) (reports []string) {
	m.t.Helper()
	for range length / step {
		require.NoError(m.t, m.session.Do(m.Tick))
	}
	for _, report := range reportsIn(m.t, m.exchange()) {
		line := fmt.Sprint(string(report.LSP.Value.Name), " ", report.Bandwidth.Value.Value)
		if report.AutoBandwidth() == nil {
			line += " without the TLV"
		}
		reports = append(reports, line)
	}
	return reports
}

// The first four hours peak at 20 % of 900 and of 200 Mbit/s, and the minimum is 50 Mbit/s.
func TestDelegatedLSPOnlyAsks(t *testing.T) {
	m := connect(t, fullPCE(t))
	assert.Equal(t, []string{"video 180 Mbit/s", "web 50 Mbit/s"}, m.play(4*time.Hour))
	assert.NotContains(t, m.out.String(), `"video" goes`)

	grant := update(video, delegatedUp, 16002, 16007)
	grant.Updates[0].SetAutoBandwidth(&tlv.AutoBandwidthAttributes{})
	grant.Updates[0].Bandwidth = pcep.Some(object.Bandwidth{Value: 2 * pcep.Gbps})
	assert.Equal(t, 2*pcep.Gbps, m.answer(grant).Bandwidth.Value.Value, "the router obeys, even beyond the maximum")
	assert.Contains(t, m.out.String(), `04:00 "video" goes from 100 Mbit/s to 2 Gbit/s, set by the PCE`)
}

func TestAdjustsAloneWithAPlainPCE(t *testing.T) {
	m := connect(t, plainPCE())
	assert.Equal(t, []string{"video 180 Mbit/s without the TLV", "web 50 Mbit/s without the TLV"}, m.play(4*time.Hour))
	assert.Contains(t, m.out.String(), `04:00 "video" goes from 100 Mbit/s to 180 Mbit/s, set by the router`)
	assert.Len(t, m.play(20*time.Hour-step), 8)
	assert.ErrorIs(t, m.session.Do(m.Tick), session.ErrFinished)
}

func TestHoldsBackFromAnOverwhelmedPCE(t *testing.T) {
	m := connect(t, fullPCE(t))
	require.Empty(t, m.Exchange(peertest.ProbeForPCC, message.AppendOverwhelmed(nil, 0)))
	assert.NotContains(t, m.play(4*time.Hour), "video 180 Mbit/s")
	require.Empty(t, m.Exchange(peertest.ProbeForPCC, message.AppendOverwhelmCleared(nil)))
	assert.Contains(t, m.play(step), "video 180 Mbit/s")
}

func TestFollowsThePCEsParameters(t *testing.T) {
	m := connect(t, fullPCE(t))
	gold := creation(t, "gold", newPolicy(100), srpolicy.FormStandard)
	gold.Initiations[0].SetAutoBandwidth(&tlv.AutoBandwidthAttributes{
		SampleInterval:     pcep.Some[pcep.Seconds](100),
		AdjustmentInterval: pcep.Some[pcep.Seconds](600),
	})
	assert.NotNil(t, m.answer(gold).AutoBandwidth())
	assert.Empty(t, m.play(step))
	assert.Equal(t, []string{"gold 20 Mbit/s"}, m.play(step))
}

func TestAskingForAnAdjustmentAllocatesNothing(t *testing.T) {
	m := connect(t, fullPCE(t))
	require.NoError(t, m.session.Do(func() error {
		l, rate := m.find(video), 200*pcep.Mbps
		l.auto.Update(&tlv.AutoBandwidthAttributes{AdjustmentInterval: pcep.Some[pcep.Seconds](300)})
		allocations := testing.AllocsPerRun(10, func() {
			rate += 20 * pcep.Mbps
			l.auto.Sample(rate, l.reserved)
			assert.NoError(t, m.adjust(l))
		})
		assert.Zero(t, allocations)
		assert.Equal(t, rate, m.report.Bandwidth.Value.Value)
		assert.EqualValues(t, 4, m.report.LSPA.Value.SetupPriority)
		assert.NotNil(t, m.report.AutoBandwidth())
		return nil
	}))
}
