changes:
  - add-field: {name: stock_i, type: plong}
