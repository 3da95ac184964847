name: EolHooks
description: Fails a pull request or a push that adds line-ending damage, with annotations and a job summary.

inputs:
  range:
    description: The commits to judge, as A..B. By default, what the pull request, the merge queue or the push brings.
    required: false
    default: ""

runs:
  using: composite
  steps:
    - id: has
      shell: bash
      run: |
        if [ -e .git ]; then echo checkout=true >>"$GITHUB_OUTPUT"; fi
        if command -v eolhooks >/dev/null; then echo command=true >>"$GITHUB_OUTPUT"; fi
    - if: steps.has.outputs.checkout != 'true'
      uses: actions/checkout@v4
      with:
        fetch-depth: 0
    - if: steps.has.outputs.command != 'true'
      uses: actions/setup-dotnet@v4
      with:
        dotnet-version: 10.0.x
    - shell: bash
      run: bash "$GITHUB_ACTION_PATH/check.sh"
      env:
        RANGE: ${{ inputs.range }}
        TIP: ${{ github.event.pull_request.head.sha || github.sha }}
        BEFORE: ${{ github.event.merge_group.base_sha || github.event.before }}
        DEFAULT_BRANCH: ${{ github.event.repository.default_branch }}
