module github.com/negacyclic/negacyclic

go 1.26.0

// Each line raises that module in the programs that import this one, so each is the
// oldest that works. lattigo v6.0.0 sets the floor of testify and x/sys. Older x/arch
// decodes instructions wrongly for the trace checks.
require (
	github.com/stretchr/testify v1.8.0
	github.com/tuneinsight/lattigo/v5 v5.0.0
	github.com/tuneinsight/lattigo/v6 v6.0.0
	golang.org/x/arch v0.33.0
	golang.org/x/sys v0.16.0
)

require (
	github.com/ALTree/bigfloat v0.0.0-20220102081255-38c8b72a9924 // indirect
	github.com/davecgh/go-spew v1.1.1 // indirect
	github.com/google/go-cmp v0.5.8 // indirect
	github.com/kr/text v0.2.0 // indirect
	github.com/pmezard/go-difflib v1.0.0 // indirect
	golang.org/x/crypto v0.18.0 // indirect
	golang.org/x/exp v0.0.0-20230321023759-10a507213a29 // indirect
	gopkg.in/yaml.v3 v3.0.1 // indirect
)
