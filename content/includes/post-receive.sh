#!/bin/sh
set -eu
site=/srv/site
while read -r _old new ref; do
  [ "$ref" = refs/heads/main ] && git cat-file -e "$new" || continue
  previous=$(readlink "$site/current" || true)
  mkdir -p "$site/$new"
  git archive "$new" | tar -x -C "$site/$new"
  ln -sfn "$new" "$site/next"
  mv -T "$site/next" "$site/current"
  # The previous tree stays until the next push, for the requests under way.
  find "$site" -mindepth 1 -maxdepth 1 -type d -regex '.*/[0-9a-f]+' ! -name "$new" ! -name "$previous" -exec rm -r {} +
done
