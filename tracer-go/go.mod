module chanclock/tracer

go 1.25
