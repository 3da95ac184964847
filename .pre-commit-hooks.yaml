# Each entry needs the eolhooks command on PATH.
# Three entries name no stage, since pre-commit 3.0 knows only names that pre-commit 4 warns of. Each idles at the stages of the others.
- id: eolhooks
  name: eolhooks
  description: Blocks a commit that adds line-ending damage. With "run", judges the files or the range that was asked for.
  entry: eolhooks hook pre-commit --any-stage
  language: system
  require_serial: true
  always_run: true
  verbose: true
- id: eolhooks-pre-merge-commit
  name: eolhooks (merge)
  description: Pauses a clean merge that would add line-ending damage.
  entry: eolhooks hook pre-merge-commit --any-stage
  language: system
  require_serial: true
  always_run: true
  verbose: true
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
  name: eolhooks (push)
  description: Blocks a push that adds line-ending damage.
  entry: eolhooks hook pre-push --any-stage
  language: system
  pass_filenames: false
  always_run: true
  verbose: true
