// Api prints the module's exported API, a feature to a line, for .ci/api.
package main

import (
	"fmt"
	"log"

	"github.com/negacyclic/negacyclic/fuzz/internal/api"
)

func main() {
	features, err := api.Load()
	if err != nil {
		log.Fatal(err)
	}
	for _, feature := range features {
		fmt.Println(feature)
	}
}
