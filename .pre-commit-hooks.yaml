# Each entry needs the eolhooks command on PATH. It asks git for the files itself.
- id: eolhooks
  name: eolhooks
  description: Blocks a commit that adds line-ending damage.
  entry: eolhooks hook pre-commit
  language: system
  pass_filenames: false
  always_run: true
  verbose: true
  stages: [commit]
- id: eolhooks-pre-merge-commit
  name: eolhooks
  description: Pauses a clean merge that would add line-ending damage.
  entry: eolhooks hook pre-merge-commit
  language: system
  pass_filenames: false
  always_run: true
  verbose: true
  stages: [merge-commit]
- id: eolhooks-post-merge
  name: eolhooks
  description: Reports the line-ending damage that a merge brought in.
  entry: eolhooks hook post-merge
  language: system
  pass_filenames: false
  always_run: true
  verbose: true
  stages: [post-merge]
- id: eolhooks-post-rewrite
  name: eolhooks
  description: Reports the line-ending damage that a rebase brought in.
  entry: eolhooks hook post-rewrite
  language: system
  pass_filenames: false
  always_run: true
  verbose: true
  stages: [post-rewrite]
- id: eolhooks-pre-push
  name: eolhooks
  description: Blocks a push that adds line-ending damage.
  entry: eolhooks hook pre-push
  language: system
  pass_filenames: false
  always_run: true
  verbose: true
  stages: [push]
