package main

import (
	"cmp"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// computePaths is the place for your path computation. This one finds no path.
// It runs on the session's goroutine, so the router gets no Keepalive until it returns.
func computePaths(*message.Request) []message.Path {
	return nil
}

func (r *router) onRequests(m *message.PCReq) error {
	if len(m.Requests) == 0 {
		return r.session.Refuse(m.Validate())
	}
	for i := range m.SyncGroups { // their constraints bind the requests
		if err := m.SyncGroups[i].Validate(); err != nil {
			return r.session.Refuse(err)
		}
	}
	for i := range m.Requests {
		if err := r.onRequest(&m.Requests[i]); err != nil {
			return err
		}
	}
	return nil
}

// onRequest sends each response in a PCRep of its own, because FRR takes only one.
//
// The PCErr for an invalid request starts with its RP (RFC 5440 section 6.7). FRR reads
// nothing more after that, and comes back with a new session when our dead time is over.
func (r *router) onRequest(request *message.Request) error {
	if err := cmp.Or(request.Validate(), r.session.Agreed.CheckRequest(request)); err != nil {
		return r.session.Refuse(err)
	}
	reply := message.PCRep{Responses: []message.Response{r.respond(request)}}
	frame, err := reply.MarshalBinary()
	if err != nil {
		return err
	}
	return r.session.Send(frame)
}

func (r *router) respond(request *message.Request) message.Response {
	id := request.RP.Value.RequestID
	rp := pcep.Some(object.RP{
		RequestID:     id,
		PathSetupType: request.RP.Value.PathSetupType, // FRR needs this TLV back
	})
	noPath := message.Response{RP: rp, NoPath: pcep.Some(object.NoPath{})}

	found := message.Response{RP: rp, Paths: r.computePaths(request)}
	if len(found.Paths) == 0 {
		r.log.Printf("request %d: no path", id)
		return noPath
	}
	agreed := r.session.Agreed.ForLSP(&request.LSP.Value)
	endpoint := request.EndPoints.Value.Destination
	if err := cmp.Or(found.Validate(), agreed.CheckResponse(&found), r.checkEndpoint(endpoint)); err != nil {
		r.log.Printf("request %d: no path that the router can take: %v", id, err)
		return noPath
	}
	r.log.Printf("request %d: a path is found", id)
	return found
}
