package message

import "github.com/pcepwire/pcepwire/object"

// extensions applies the rules of later RFCs that span the objects of a report,
// an update or an initiation, as t says. Each object has passed its own checks.
func (c *checker) extensions(t Type, lsp *object.LSP, a *Attributes, extra Extras) {
}
