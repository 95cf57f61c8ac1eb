module chanclock/samples

go 1.25

require (
	github.com/htcat/htcat v1.0.2
	github.com/klauspost/pgzip v1.3.0
	github.com/mjibson/go-dsp v0.0.0-20180508042940-11479a337f12
)

require github.com/klauspost/compress v1.20.5 // indirect
