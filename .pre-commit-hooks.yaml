- id: odeaudit
  name: odeaudit check
  description: Fail unless every claim in claims/ is as expected.
  language: python
  entry: odeaudit check --quiet
  # The whole folder, since an edited table changes the verdict of a claim file that was not edited.
  args: [claims]
  pass_filenames: false
  files: (?i)\.(ya?ml|csv|tsv|xlsx)$
