reindex: true
changes:
  - replace-field: {name: category, type: text_general, multiValued: false}
