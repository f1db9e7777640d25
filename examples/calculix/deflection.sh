#!/bin/sh
# Runs CalculiX on the filled-in template, and prints the tip's deflection as JSON.
set -e
ccx -i cantilever >&2
awk 'NF == 4 && $1 == 21 { printf "{\"w\": %s}\n", $4 }' cantilever.dat
