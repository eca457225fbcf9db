#!/usr/bin/env bash
# Fuzzes every target in the module, one after another, each for the given time.
# Further arguments go to go test.
#
#   fuzz/all.sh 5m
#   fuzz/all.sh 30s -parallel 1
set -euo pipefail
cd "$(dirname "$0")/.."
duration=${1:?usage: fuzz/all.sh DURATION [go test flags]}

log=$(mktemp)
trap 'rm -f "$log"' EXIT
targets=0
failed=()
while read -r package name lattigo; do
	echo "$package $name $lattigo"
	go=(go)
	[[ -z $lattigo ]] || go=(.ci/accelerate in "$lattigo" -probes)
	targets=$((targets + 1))
	# Shrinking each new input may otherwise take a minute. When the time is up, go
	# test sometimes reports its own deadline as the target's failure.
	"${go[@]}" test "$package" -run '^$' -fuzz "^$name\$" -fuzztime "$duration" -fuzzminimizetime 20x "${@:2}" </dev/null 2>&1 | tee "$log" ||
		[[ $(grep '^    ' "$log") == "    context deadline exceeded" ]] || failed+=("$package $name")
done < <(
	# The files come from go list, so build constraints hold.
	go list -f '{{range .TestGoFiles}}{{$.Dir}}/{{.}}{{"\n"}}{{end}}{{range .XTestGoFiles}}{{$.Dir}}/{{.}}{{"\n"}}{{end}}' ./... |
		while IFS= read -r file; do
			sed -n "s|^func \(Fuzz[A-Za-z0-9_]*\)(.*|.$(dirname "${file#"$PWD"}") \1|p" "$file"
		done
	# The guards' targets run inside lattigo: the last version that their file names, or the newest.
	find cmd/accelerate/_guards -name '*_test.go' -printf '%P\n' | sort | while IFS= read -r file; do
		lattigo=$(sed -n 's|^//accelerate:versions.*[ -]||p' "cmd/accelerate/_guards/$file")
		sed -n "s|^func \(Fuzz[A-Za-z0-9_]*\)(.*|./$(dirname "$file") \1 ${lattigo:-v6.2.0}|p" "cmd/accelerate/_guards/$file"
	done
)

echo "$targets targets fuzzed for $duration each"
if ((${#failed[@]} > 0)); then
	printf 'failed: %s\n' "${failed[@]}" >&2
	exit 1
fi
((targets > 0))
