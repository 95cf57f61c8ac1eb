module chanclock/conformance

go 1.25
