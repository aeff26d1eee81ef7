changes:
  - add-field: {name: year, type: pint}
