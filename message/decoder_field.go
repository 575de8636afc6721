package message

import (
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// Each method decodes one field of the current entry, or empties it and keeps its slices.

func (d *entryDecoder) srp(o *pcep.Optional[object.SRP]) {
	if o.Present = d.has(FieldSRP); o.Present {
		d.check(FieldSRP, o.Value.UnmarshalBinary(d.one(FieldSRP)))
	} else {
		clearSRP(o)
	}
}

func (d *entryDecoder) rp(o *pcep.Optional[object.RP]) {
	if o.Present = d.has(FieldRP); o.Present {
		d.check(FieldRP, o.Value.UnmarshalBinary(d.one(FieldRP)))
	} else {
		o.Value = object.RP{Extra: o.Value.Extra[:0]}
	}
}

func (d *entryDecoder) lsp(o *pcep.Optional[object.LSP]) {
	if o.Present = d.has(FieldLSP); o.Present {
		d.check(FieldLSP, o.Value.UnmarshalBinary(d.one(FieldLSP)))
	} else {
		o.Value = object.LSP{Name: o.Value.Name[:0], Extra: o.Value.Extra[:0]}
	}
}

func (d *entryDecoder) endPoints(o *pcep.Optional[object.EndPoints]) {
	if o.Present = d.has(FieldEndPoints); o.Present {
		d.check(FieldEndPoints, o.Value.UnmarshalBinary(d.one(FieldEndPoints)))
	} else {
		o.Value = object.EndPoints{}
	}
}

func (d *entryDecoder) ero(o *pcep.Optional[object.ERO]) {
	if o.Present = d.has(FieldERO); o.Present {
		d.check(FieldERO, o.Value.UnmarshalBinary(d.one(FieldERO)))
	} else {
		clearERO(o)
	}
}

func (d *entryDecoder) rro(o *pcep.Optional[object.RRO]) {
	if o.Present = d.has(FieldRRO); o.Present {
		d.check(FieldRRO, o.Value.UnmarshalBinary(d.one(FieldRRO)))
	} else {
		clearRRO(o)
	}
}

func (d *entryDecoder) iro(o *pcep.Optional[object.IRO]) {
	if o.Present = d.has(FieldIRO); o.Present {
		d.check(FieldIRO, o.Value.UnmarshalBinary(d.one(FieldIRO)))
	} else {
		clearIRO(o)
	}
}

func (d *entryDecoder) of(o *pcep.Optional[object.OF]) {
	if o.Present = d.has(FieldOF); o.Present {
		d.check(FieldOF, o.Value.UnmarshalBinary(d.one(FieldOF)))
	} else {
		clearOF(o)
	}
}

func (d *entryDecoder) lspa(o *pcep.Optional[object.LSPA]) {
	if o.Present = d.has(FieldLSPA); o.Present {
		d.check(FieldLSPA, o.Value.UnmarshalBinary(d.one(FieldLSPA)))
	} else {
		clearLSPA(o)
	}
}

func (d *entryDecoder) bandwidth(f Field, o *pcep.Optional[object.Bandwidth]) {
	if o.Present = d.has(f); o.Present {
		d.check(f, o.Value.UnmarshalBinary(d.one(f)))
	} else {
		o.Value = object.Bandwidth{}
	}
}

func (d *entryDecoder) metrics(f Field, list *[]object.Metric) {
	*list = wire.Resize(*list, d.count(f))
	offset := int(d.spans[f].offset)
	for i := range *list {
		obj := d.item(FieldMetrics, &offset)
		if err := (*list)[i].UnmarshalBinary(obj); err != nil {
			d.checkItem(f.String(), i, obj, offset, err)
		}
	}
}

func (d *entryDecoder) bus(list *[]object.BU) {
	*list = wire.Resize(*list, d.count(FieldBUs))
	offset := int(d.spans[FieldBUs].offset)
	for i := range *list {
		obj := d.item(FieldBUs, &offset)
		d.checkItem("BUs", i, obj, offset, (*list)[i].UnmarshalBinary(obj))
	}
}

// rps decodes the RPs of a PCNtf or a PCErr, where P should be clear.
func (d *entryDecoder) rps(list *[]object.RP) {
	*list = wire.Resize(*list, d.count(FieldRP))
	offset := int(d.spans[FieldRP].offset)
	for i := range *list {
		rp, obj := &(*list)[i], d.item(FieldRP, &offset)
		d.checkItem("RPs", i, obj, offset, rp.UnmarshalBinary(obj))
		rp.FlipP = !rp.FlipP
	}
}

func (d *entryDecoder) open(o *pcep.Optional[object.Open]) {
	if o.Present = d.has(FieldOpen); o.Present {
		d.check(FieldOpen, o.Value.UnmarshalBinary(d.one(FieldOpen)))
		return
	}
	old := o.Value.PathSetup.Value
	o.Value = object.Open{Extra: o.Value.Extra[:0]}
	setup := &o.Value.PathSetup.Value
	setup.Types, setup.SRv6.Value.MSDs, setup.Extra = old.Types[:0], old.SRv6.Value.MSDs[:0], old.Extra[:0]
}

// Each function makes a field absent and empty, and keeps the memory of its slices.

func clearSRP(o *pcep.Optional[object.SRP]) {
	extra := o.Value.Extra[:0]
	*o = pcep.Optional[object.SRP]{}
	o.Value.Extra = extra
}

func clearERO(o *pcep.Optional[object.ERO]) {
	o.Present, o.Value.P, o.Value.I, o.Value.Hops = false, false, false, o.Value.Hops[:0]
}

func clearRRO(o *pcep.Optional[object.RRO]) {
	o.Present, o.Value.P, o.Value.I, o.Value.Hops = false, false, false, o.Value.Hops[:0]
}

func clearIRO(o *pcep.Optional[object.IRO]) {
	o.Present, o.Value.P, o.Value.I, o.Value.Hops = false, false, false, o.Value.Hops[:0]
}

func clearOF(o *pcep.Optional[object.OF]) {
	o.Present, o.Value.P, o.Value.I, o.Value.Function, o.Value.Extra = false, false, false, 0, o.Value.Extra[:0]
}

func clearLSPA(o *pcep.Optional[object.LSPA]) {
	extra := o.Value.Extra[:0]
	*o = pcep.Optional[object.LSPA]{}
	o.Value.Extra = extra
}
