#!/bin/sh
# Draws resources/icons from the logo. It needs rsvg-convert, from librsvg2-bin.
set -eu
cd "$(dirname "$0")/.."
for size in 16 32 48 64 128 256 512 1024; do
  rsvg-convert --width $size --height $size --output "resources/icons/${size}x$size.png" src-renderer/ui/logo.svg
done
# macOS draws its icons with a margin of a tenth.
rsvg-convert --page-width 1024 --page-height 1024 --left 100 --top 100 --width 824 --height 824 \
  --output resources/icons/macos.png src-renderer/ui/logo.svg
