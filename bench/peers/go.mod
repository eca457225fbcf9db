module github.com/negacyclic/negacyclic/bench/peers

go 1.26.0

require (
	github.com/cloudflare/circl v1.6.5
	github.com/negacyclic/negacyclic v0.0.0
	github.com/stretchr/testify v1.8.0
)

require (
	github.com/davecgh/go-spew v1.1.1 // indirect
	github.com/pmezard/go-difflib v1.0.0 // indirect
	golang.org/x/sys v0.47.0 // indirect
	gopkg.in/yaml.v3 v3.0.1 // indirect
)

replace github.com/negacyclic/negacyclic => ../..
