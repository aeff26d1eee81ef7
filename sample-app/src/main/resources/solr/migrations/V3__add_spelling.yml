changes:
  - add-text-field: {name: spelling, language: en, multiValued: true, from: words}
