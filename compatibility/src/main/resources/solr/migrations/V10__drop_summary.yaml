allow-destructive: true
changes:
  - delete-field: {name: summary}
  - replace-dynamic-field: {name: "*_code", type: strings}
