changes:
  - add-field: {name: shelf, type: string}
