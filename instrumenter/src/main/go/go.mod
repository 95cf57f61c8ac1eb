module chanclock/facts

go 1.25
