package message

func clone[T any, P visitable[T]](original P) P {
	if original == nil {
		return nil
	}
	c := P(new(T))
	*c = *original
	c.visit(&visitor{job: cloning})
	return c
}

// Clone returns a copy that shares no memory with m.
func (m *Open) Clone() *Open { return clone(m) }

// Clone returns a copy that shares no memory with m.
func (m *Keepalive) Clone() *Keepalive { return clone(m) }

// Clone returns a copy that shares no memory with m.
func (m *PCReq) Clone() *PCReq { return clone(m) }

// Clone returns a copy that shares no memory with m.
func (m *PCRep) Clone() *PCRep { return clone(m) }

// Clone returns a copy that shares no memory with m.
func (m *PCNtf) Clone() *PCNtf { return clone(m) }

// Clone returns a copy that shares no memory with m.
func (m *PCErr) Clone() *PCErr { return clone(m) }

// Clone returns a copy that shares no memory with m.
func (m *Close) Clone() *Close { return clone(m) }

// Clone returns a copy that shares no memory with m.
func (m *PCRpt) Clone() *PCRpt { return clone(m) }

// Clone returns a copy that shares no memory with m.
func (m *PCUpd) Clone() *PCUpd { return clone(m) }

// Clone returns a copy that shares no memory with m.
func (m *PCInitiate) Clone() *PCInitiate { return clone(m) }

// Clone returns a copy that shares no memory with m.
func (m *StartTLS) Clone() *StartTLS { return clone(m) }

// Clone returns a copy that shares no memory with m.
func (m *Unknown) Clone() *Unknown { return clone(m) }

// Clone returns a copy that shares no memory with g.
func (g *SyncGroup) Clone() *SyncGroup { return clone(g) }

// Clone returns a copy that shares no memory with r.
func (r *Request) Clone() *Request { return clone(r) }

// Clone returns a copy that shares no memory with r.
func (r *Response) Clone() *Response { return clone(r) }

// Clone returns a copy that shares no memory with p.
func (p *Path) Clone() *Path { return clone(p) }

// Clone returns a copy that shares no memory with n.
func (n *Notice) Clone() *Notice { return clone(n) }

// Clone returns a copy that shares no memory with f.
func (f *Fault) Clone() *Fault { return clone(f) }

// Clone returns a copy that shares no memory with r. For a table of LSPs, use
// [Report.CopyFrom], which reuses the memory of the report that it replaces.
func (r *Report) Clone() *Report { return clone(r) }

// Clone returns a copy that shares no memory with u.
func (u *Update) Clone() *Update { return clone(u) }

// Clone returns a copy that shares no memory with n.
func (n *Initiation) Clone() *Initiation { return clone(n) }

// Clone returns a copy of m that shares no memory with it, whatever its type.
// A nil pointer, and a Message that is not of this package, comes back as it is.
func Clone(m Message) Message {
	switch m := m.(type) {
	case *Open:
		return m.Clone()
	case *Keepalive:
		return m.Clone()
	case *PCReq:
		return m.Clone()
	case *PCRep:
		return m.Clone()
	case *PCNtf:
		return m.Clone()
	case *PCErr:
		return m.Clone()
	case *Close:
		return m.Clone()
	case *PCMonReq:
		return m.Clone()
	case *PCMonRep:
		return m.Clone()
	case *PCRpt:
		return m.Clone()
	case *PCUpd:
		return m.Clone()
	case *PCInitiate:
		return m.Clone()
	case *StartTLS:
		return m.Clone()
	case *Unknown:
		return m.Clone()
	default:
		return m
	}
}
