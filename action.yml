name: Check GEOS disks
description: Fails the job if a Commodore or GEOS disk image is damaged.
inputs:
  paths:
    description: Images, folders or archives, one on each line. Wildcards are expanded.
    default: .
  strict:
    description: Fail on warnings too (true or false).
    default: 'false'
  junit:
    description: Where to write a JUnit XML report. Empty for none.
    default: ''
runs:
  using: composite
  steps:
    - shell: bash
      run: '"$GITHUB_ACTION_PATH/integrations/github-action"'
      env:
        INPUT_PATHS: ${{ inputs.paths }}
        INPUT_STRICT: ${{ inputs.strict }}
        INPUT_JUNIT: ${{ inputs.junit }}
