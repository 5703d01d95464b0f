#!/usr/bin/env bash
# Gradescope runs this once, to build the autograder's image.
set -euo pipefail
source_dir=$(cd "$(dirname "$0")" && pwd)

if ! command -v gcc >/dev/null || ! echo '#include <stdlib.h>' | gcc -E - >/dev/null 2>&1; then
  # The race detector needs a C compiler.
  export DEBIAN_FRONTEND=noninteractive
  apt-get update
  apt-get install -y --no-install-recommends gcc libc6-dev
fi

export GOTOOLCHAIN=local GOWORK=off
have=$(go -C / env GOVERSION 2>/dev/null) || have=
if [ "$(printf '%s\n' "go«.GoVersion»" "$have" | sort -V | head -n 1)" != "go«.GoVersion»" ]; then
  command -v curl >/dev/null || { apt-get update && apt-get install -y --no-install-recommends curl ca-certificates; }
  case $(uname -m) in aarch64) arch=arm64 ;; *) arch=amd64 ;; esac
  url=https://dl.google.com/go/«.GoRelease».linux-$arch.tar.gz
  curl -fsSL --retry 3 -o "$source_dir/go.tar.gz" "$url"
  echo "$(curl -fsSL --retry 3 "$url.sha256")  $source_dir/go.tar.gz" | sha256sum -c -
  tar -C "$source_dir" -xzf "$source_dir/go.tar.gz"
  rm "$source_dir/go.tar.gz"
  unset GOROOT
  export PATH=$source_dir/go/bin:$PATH
fi

# run_autograder starts in another environment, and must find the same Go and its cache.
export HOME=${HOME:-$source_dir}
GOCACHE=$(go env GOCACHE)
printf 'export PATH=%q GOCACHE=%q HOME=%q GOTOOLCHAIN=local\n' "$PATH" "$GOCACHE" "$HOME" >"$source_dir/environment"

go build -C "$source_dir/grader" -trimpath -buildvcs=false -o "$source_dir/synclab" ./cmd/synclab
"$source_dir/synclab" warm
